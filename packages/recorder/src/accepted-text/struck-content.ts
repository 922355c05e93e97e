import { isBreakMark, isMarkedAs, isTextBlock, marksOf, nextBlock, previousBlock } from '@ckeditor5-redline/core';
import type { Model, ModelDocumentFragment, ModelElement, ModelItem, ModelNode, ModelPosition, ModelSchema } from 'ckeditor5';

export const isStruck = ( node: ModelItem ): boolean => isMarkedAs( node, 'delete' );

/** Whether a node is deleted, or stands in something that is. */
export function liesInStruck( node: ModelNode | ModelDocumentFragment ): boolean {
	return ( node as ModelNode ).getAncestors( { includeSelf: true } ).some( own => isStruck( own as ModelNode ) );
}

/** A text block, or a box with text directly in it, such as a caption. */
export function holdsText( schema: ModelSchema, parent: ModelElement | ModelDocumentFragment ): boolean {
	return parent.is( 'element' ) && schema.checkChild( parent.name, '$text' );
}

/** The furthest position that is the same place in the accepted text. */
export function pastStruck( model: Model, from: ModelPosition, isBackward: boolean ): ModelPosition {
	for ( let position = from; ; ) {
		const node = position.textNode ?? ( isBackward ? position.nodeBefore : position.nodeAfter );
		const block = !node && acrossStruckBreak( model.schema, position.parent as ModelElement, isBackward );

		if ( node && isStruck( node ) && holdsText( model.schema, position.parent ) ) {
			position = isBackward ? model.createPositionBefore( node ) : model.createPositionAfter( node );
		} else if ( block ) {
			position = model.createPositionAt( block, isBackward ? 'end' : 0 );
		} else {
			return position;
		}
	}
}

/** The text block on the other side of a deleted break. */
export function acrossStruckBreak( schema: ModelSchema, block: ModelElement, isBackward: boolean ): ModelElement | undefined {
	const step = isBackward ? previousBlock : nextBlock;
	let other = step( schema, block );

	// A break reaches past deleted boxes, and past deleted blocks that have a marked break of their own.
	while ( other && isStruck( other ) && ( !isTextBlock( schema, other ) || !isStruck( block ) && marksOf( other ).some( isBreakMark ) ) ) {
		other = step( schema, other );
	}

	const isAcross = other && isTextBlock( schema, other ) && isMarkedAs( isBackward ? other : block, 'join' );

	return isAcross && isStruck( other! ) === isStruck( block ) ? other : undefined;
}
