import { LINE, isBlank, isBlock, roleOf, type ElementNode, type Leaf, type Node } from '@ckeditor5-redline/document';
import type { Comparison } from '../comparison.js';
import type { Path } from '../nesting.js';

/**
 * Two runs of text with no tags of their own become paragraphs when a decision brings them together. No version has them
 * together, so the changes that could do that are made one.
 */
export function tieLines( nodes: ReadonlyArray<Node>, comparison: Comparison ): void {
	// The changes on the last line and on the blocks after it, for as long as all of those may go.
	let changes: Array<string> | undefined;

	for ( const node of nodes.filter( other => !isBlank( other ) ) ) {
		const isLine = !isBlock( node ) || isLineInSomeVersion( node );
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

/** Like `tieLines()`, for the lines that a rejection would bring back from another container. */
export function tieReturningLines( entries: ReadonlyArray<Leaf & { oldPath?: Path }>, comparison: Comparison ): void {
	const lines = entries.filter( ( { node } ) => isLineInSomeVersion( node ) );
	const homes = new Map<ElementNode | undefined, Array<Node>>();

	for ( const { path, oldPath = path } of lines ) {
		if ( oldPath.at( -1 ) !== path.at( -1 ) ) {
			homes.set( oldPath.at( -1 ), [] );
		}
	}

	for ( const { node, path, oldPath = path } of lines ) {
		new Set( [ path.at( -1 ), oldPath.at( -1 ) ] ).forEach( home => homes.get( home )?.push( node ) );
	}

	// Paragraphs that were made list items are no lines where they return to.
	for ( const nodes of homes.values() ) {
		if ( nodes.some( node => node.marks.some( mark => mark.type === 'place' ) && wasLine( node ) ) ) {
			comparison.tie( nodes.flatMap( node => node.marks.map( mark => mark.change ) ) );
		}
	}
}

function wasLine( node: Node ): boolean {
	return ( node.marks.find( mark => mark.type === 'format' )?.name ?? ( node as ElementNode ).name ) === LINE;
}

export function isLineInSomeVersion( node: Node ): boolean {
	return node.type === 'element' && node.name === LINE || node.marks.some( mark => mark.type === 'format' && mark.name === LINE );
}

/** Nothing for a block that is there whatever is decided. */
function changesThatRemove( node: Node, isLine: boolean ): Array<string> | undefined {
	const own = node.marks.filter( mark => isLine || mark.type !== 'format' ).map( mark => mark.change );

	if ( own.length || node.type !== 'element' || roleOf( node ) !== 'container' ) {
		return own.length ? own : undefined;
	}

	const inner = node.children.filter( child => !isBlank( child ) ).map( child => isBlock( child ) ? changesThatRemove( child, false ) : undefined );

	return inner.length && inner.every( changes => !!changes ) ? inner.flat() : undefined;
}
