import type { Editor, ListEditing, ModelDocumentFragment, ModelElement, ModelNode, ModelWriter } from 'ckeditor5';
import { marksOf } from '../model/model-marks.js';

export function listAttributeNames( editor: Editor ): ReadonlyArray<string> {
	return editor.plugins.has( 'ListEditing' ) ? ( editor.plugins.get( 'ListEditing' ) as ListEditing ).getListAttributeNames() : [];
}

/**
 * `AdjacentListsSupport` loads a separator between any two lists. Where they are two only by a pending change, it would keep them
 * apart after that change is rejected.
 */
export function dropPendingSeparators( writer: ModelWriter, parent: ModelElement | ModelDocumentFragment ): void {
	const isPending = ( node: ModelNode | null ): boolean => !!node && marksOf( node ).some( mark => mark.type !== 'note' );

	for ( const node of [ ...parent.getChildren() ].filter( child => child.is( 'element' ) ) ) {
		const { previousSibling: above, nextSibling: below } = node;

		if ( node.name !== 'listSeparator' ) {
			dropPendingSeparators( writer, node );
		} else if ( above && below && ( isPending( above ) || isPending( below ) ) && listTypeOf( above ) !== below.getAttribute( 'listType' ) ) {
			writer.remove( node );
		}
	}
}

/** The type of the outermost list that a block is in. */
function listTypeOf( block: ModelNode ): unknown {
	return indentOf( block ) > 0 && block.previousSibling ? listTypeOf( block.previousSibling ) : block.getAttribute( 'listType' );
}

/** Whether the block is the only one of its list item. */
export function isSoleBlockOfItem( block: ModelElement ): boolean {
	return isFirstBlockOfItem( block ) && !itemContinues( block, 'nextSibling' );
}

export function isFirstBlockOfItem( block: ModelElement ): boolean {
	return indentOf( block ) >= 0 && !itemContinues( block, 'previousSibling' );
}

function itemContinues( block: ModelElement, step: 'previousSibling' | 'nextSibling' ): boolean {
	let sibling = block[ step ];

	while ( sibling && indentOf( sibling ) > indentOf( block ) ) {
		sibling = sibling[ step ];
	}

	return sibling?.getAttribute( 'listItemId' ) === block.getAttribute( 'listItemId' );
}

/** -1 outside a list. */
export function indentOf( node: ModelNode ): number {
	return node.hasAttribute( 'listItemId' ) ? node.getAttribute( 'listIndent' ) as number : -1;
}

/**
 * Lifts the items that have lost the item above them. In a document the list feature's post-fixer does this; no
 * post-fixer runs on a detached copy.
 */
export function liftOrphanItems( writer: ModelWriter, siblings: Iterable<ModelNode> ): void {
	let above: Array<number> = [];

	for ( const node of siblings ) {
		const indent = indentOf( node );

		above = above.filter( level => level < indent );

		if ( indent >= 0 ) {
			writer.setAttribute( 'listIndent', above.length, node );
			above.push( indent );
		}
	}
}
