import type { Editor, ListEditing, ModelElement, ModelNode, ModelWriter } from 'ckeditor5';

export function listAttributeNames( editor: Editor ): ReadonlyArray<string> {
	return editor.plugins.has( 'ListEditing' ) ? ( editor.plugins.get( 'ListEditing' ) as ListEditing ).getListAttributeNames() : [];
}

/** Whether the block is the only one of its list item. */
export function isSoleBlockOfItem( block: ModelElement ): boolean {
	const indent = indentOf( block );

	const continues = ( step: 'previousSibling' | 'nextSibling' ): boolean => {
		let sibling = block[ step ];

		while ( sibling && indentOf( sibling ) > indent ) {
			sibling = sibling[ step ];
		}

		return sibling?.getAttribute( 'listItemId' ) === block.getAttribute( 'listItemId' );
	};

	return indent >= 0 && !continues( 'previousSibling' ) && !continues( 'nextSibling' );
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
