import { LINE, isBlank, isBlock, roleOf, type Node } from '@ckeditor5-redline/document';
import type { Comparison } from '../comparison.js';

/**
 * Two runs of text with no tags of their own become paragraphs when a decision brings them together. No version has them
 * together, so the changes that could do that are made one.
 */
export function tieLines( nodes: ReadonlyArray<Node>, comparison: Comparison ): void {
	// The changes on the last line and on the blocks after it, for as long as all of those may go.
	let changes: Array<string> | undefined;

	for ( const node of nodes.filter( other => !isBlank( other ) ) ) {
		const isLine = !isBlock( node ) || node.type === 'element' && node.name === LINE;
		const own = isBlock( node ) ? changesThatRemove( node, isLine ) : [];

		if ( isLine ) {
			comparison.tie( changes ? [ ...changes, ...own ?? [] ] : [] );
			changes = own ?? [];
		} else if ( own ) {
			own.forEach( change => changes?.push( change ) );
		} else {
			changes = undefined;
		}

		if ( node.type === 'element' && roleOf( node ) === 'container' ) {
			tieLines( node.children, comparison );
		}
	}
}

/** Nothing for a block that is there whatever is decided. */
function changesThatRemove( node: Node, isLine: boolean ): Array<string> | undefined {
	const own = node.marks.filter( mark => isLine || mark.type !== 'format' || mark.name === LINE ).map( mark => mark.change );

	if ( own.length || node.type !== 'element' || roleOf( node ) !== 'container' ) {
		return own.length ? own : undefined;
	}

	const inner = node.children.filter( child => !isBlank( child ) ).map( child => isBlock( child ) ? changesThatRemove( child, false ) : undefined );

	return inner.length && inner.every( changes => !!changes ) ? inner.flat() : undefined;
}
