import type { Editor, ListEditing, ModelElement, ModelNode, ModelWriter } from 'ckeditor5';

export function listAttributeNames( editor: Editor ): ReadonlyArray<string> {
	return editor.plugins.has( 'ListEditing' ) ? ( editor.plugins.get( 'ListEditing' ) as ListEditing ).getListAttributeNames() : [];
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
