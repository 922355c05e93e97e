import type { ModelDocumentFragment, ModelElement, ModelNode, ModelSchema } from 'ckeditor5';

/* The roles of `html-structure.ts` in the document package, told from the schema. */

type Parent = ModelNode | ModelDocumentFragment | null | undefined;

export function isInlineNode( schema: ModelSchema, node: ModelNode ): boolean {
	return node.is( '$text' ) || schema.isInline( node );
}

export function isTextBlock( schema: ModelSchema, node: Parent ): boolean {
	return !!node?.is( 'element' ) && !schema.isLimit( node ) && !schema.isInline( node ) && schema.checkChild( node.name, '$text' );
}

/** A block quote or the like: it groups blocks, and they can join across its edge. So can the title, which stands around its one block. */
export function isContainer( schema: ModelSchema, node: Parent ): boolean {
	return !!node?.is( 'element' ) && !!node.parent && !schema.isLimit( node ) && !schema.isInline( node ) &&
		!schema.checkChild( node.name, '$text' ) && ( schema.checkChild( node.name, '$block' ) || node.name === 'title' );
}

/** The containers around a block, outermost first, up to its root or table cell. */
export function containersOf( schema: ModelSchema, block: ModelNode ): Array<ModelElement> {
	const parent = block.parent as ModelElement;

	return isContainer( schema, parent ) ? [ ...containersOf( schema, parent ), parent ] : [];
}

/** The text block or widget after a block, in the same root or table cell. */
export function nextBlock( schema: ModelSchema, block: ModelNode ): ModelElement | undefined {
	return neighbourOf( schema, block, 'nextSibling' );
}

export function previousBlock( schema: ModelSchema, block: ModelNode ): ModelElement | undefined {
	return neighbourOf( schema, block, 'previousSibling' );
}

function neighbourOf( schema: ModelSchema, block: ModelNode, side: 'nextSibling' | 'previousSibling' ): ModelElement | undefined {
	let neighbour = block[ side ] as ModelElement | null;

	if ( !neighbour ) {
		return isContainer( schema, block.parent ) ? neighbourOf( schema, block.parent as ModelElement, side ) : undefined;
	}

	while ( isContainer( schema, neighbour ) && !neighbour.isEmpty ) {
		neighbour = neighbour.getChild( side === 'nextSibling' ? 0 : neighbour.childCount - 1 ) as ModelElement;
	}

	return neighbour.is( 'element' ) ? neighbour : undefined;
}
