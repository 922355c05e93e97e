import { element, isElement, nameSet, withChildren, type ElementNode, type Node, type Tag } from '@ckeditor5-redline/document';
import type { Prefixes } from '../prefixes.js';

/*
 * Word keeps properties in child elements, and their old values in a revision inside those. A `format` mark speaks of
 * attributes. So the owner of the properties gets a mark whose old state is one attribute, which says "this revision is
 * undone", and whoever reads the properties of one version of the owner calls `undoRevisions()`.
 */

/** What a property revision does not record, because it is not formatting or has revisions of its own. */
const UNRECORDED_FIRST = nameSet( 'w:headerReference w:footerReference' );
const FLAGS = nameSet( 'w:ins w:del w:moveFrom w:moveTo w:cellIns w:cellDel w:cellMerge w14:conflictIns w14:conflictDel' );
const UNRECORDED_LAST = nameSet( 'w:rPr w:sectPr' );

/** The elements that precede `w:vMerge` in a cell's properties. */
const BEFORE_MERGE = nameSet( 'w:cnfStyle w:tcW w:gridSpan w:hMerge' );

/** The owner's attribute that is empty until the revision with this name, inside these properties, is undone. */
export function undoneAttribute( properties: string, revision: string ): string {
	return `#undone-${ properties.slice( 2 ) }-${ revision.slice( 2 ) }`;
}

/** The properties as they are in one version of their owner. Revisions that are undone are gone from them. */
export function undoRevisions( properties: ElementNode, owner: Tag, names: Prefixes ): ElementNode {
	if ( !Object.keys( owner.attributes ).some( name => name.startsWith( '#undone' ) && owner.attributes[ name ] ) ) {
		return properties;
	}

	const name = names.of( properties );
	const undone = ( parent: ElementNode | undefined, revision: string ): ElementNode | undefined =>
		parent && owner.attributes[ undoneAttribute( names.of( parent ), revision ) ] ? names.child( parent, revision ) : undefined;

	const change = undone( properties, `${ name }Change` );
	const merge = undone( properties, 'w:cellMerge' );
	const restored = change ? withChildren( properties, oldChildren( properties, change, names ) ) : properties;
	const children = restored.children
		.filter( child => child !== merge && !( names.of( child ) === 'w:numPr' && undone( child as ElementNode, 'w:ins' ) ) )
		.map( child => UNRECORDED_LAST.has( names.of( child ) ) ? undoRevisions( child as ElementNode, owner, names ) : child );

	return withChildren( properties, merge ? withMerge( children, names.attribute( merge, 'w:vMergeOrig' ), names ) : children );
}

function oldChildren( properties: ElementNode, change: ElementNode, names: Prefixes ): Array<Node> {
	const name = names.of( properties );
	const current = ( wanted: ReadonlySet<string> ): Array<Node> => properties.children.filter( child => wanted.has( names.of( child ) ) );

	// Old properties hold copies of the revisions that they had, which are no changes of their own.
	const withoutRevisions = ( nodes: ReadonlyArray<Node> ): Array<Node> => nodes
		.filter( node => !FLAGS.has( names.of( node ) ) && !names.of( node ).endsWith( 'Change' ) )
		.map( node => isElement( node ) ? withChildren( node, withoutRevisions( node.children ) ) : node );

	const old = withoutRevisions( names.child( change, name )?.children ?? [] )
		.filter( child => !UNRECORDED_FIRST.has( names.of( child ) ) && !UNRECORDED_LAST.has( names.of( child ) ) );

	return name === 'w:rPr' ?
			[ ...current( FLAGS ), ...old ] :
			[ ...current( UNRECORDED_FIRST ), ...old, ...current( FLAGS ), ...current( UNRECORDED_LAST ) ];
}

/** A cell's properties with its vertical merge set to a value of `w:cellMerge`: `rest`, `cont` or none. */
export function withMerge( children: ReadonlyArray<Node>, value: string | undefined, names: Prefixes ): Array<Node> {
	const others = children.filter( child => names.of( child ) !== 'w:vMerge' );
	const index = others.findLastIndex( child => isElement( child ) && BEFORE_MERGE.has( names.of( child ) ) ) + 1;
	const merge = element( names.spell( 'w:vMerge' ), value === 'rest' ? { [ names.spell( 'w:val' ) ]: 'restart' } : {} );

	return value ? [ ...others.slice( 0, index ), merge, ...others.slice( index ) ] : others;
}
