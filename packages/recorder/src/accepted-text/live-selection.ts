import { FILLER, isTextBlock, nextBlock, previousBlock } from '@ckeditor5-redline/core';
import type { Model, ModelDocumentSelection, ModelElement, ModelPosition, ModelRange, ModelSelection } from 'ckeditor5';
import { holdsText, isStruck, liesInStruck, pastStruck } from './struck-content.js';

/*
 * The live part of a selection is what it covers of the accepted text. With "two" struck, that of `[one t]wo` is `[one ]two`.
 */

export type Selection = ModelSelection | ModelDocumentSelection;

/**
 * The ranges of the live part. No end lies inside struck content, so they survive its being taken out. A caret, and a selection
 * of struck text, give a caret. There is none for a selection that lies in deleted blocks or cells.
 */
export function liveRanges( model: Model, selection: Selection ): Array<ModelRange> {
	return [ ...selection.getRanges() ].flatMap( range => {
		const trimmed = withoutStruckBlocks( model, withoutBreakOfStruckLine( model, range ) );

		return trimmed ? model.createRange( outsideStruckText( model, trimmed.start ), outsideStruckText( model, trimmed.end ) ) : [];
	} );
}

/** Whether something is selected, and all of it is struck. */
export function selectsOnlyStruck( model: Model, selection: Selection ): boolean {
	return !selection.isCollapsed && liveRanges( model, selection ).every( ( { start, end } ) => !pastStruck( model, start, false ).isBefore( end ) );
}

/** The text block or widget at each end of a range. A caption is both. */
export function endBlocks( model: Model, { start, end }: ModelRange ): [ first: ModelElement | null, last: ModelElement | null ] {
	const blockAt = ( position: ModelPosition, side: 'nodeAfter' | 'nodeBefore' ): ModelElement | null =>
		( holdsText( model.schema, position.parent ) ? position.parent : position[ side ] ) as ModelElement | null;

	return [ blockAt( start, 'nodeAfter' ), blockAt( end, 'nodeBefore' ) ];
}

/** The nearest block on one side that is not deleted, in the same root or cell. */
export function liveBlockBeside( { schema }: Model, block: ModelElement, isBackward: boolean ): ModelElement | undefined {
	const step = isBackward ? previousBlock : nextBlock;
	let other = step( schema, block );

	while ( other && isStruck( other ) ) {
		other = step( schema, other );
	}

	return other;
}

/** A triple click selects a line up to the start of the next. An editor leaves that break alone if the line has text, as this one shows. */
function withoutBreakOfStruckLine( model: Model, range: ModelRange ): ModelRange {
	const { start, end } = range;
	const line = start.parent as ModelElement;
	const isOneLine = start.isAtStart && end.isAtStart && isTextBlock( model.schema, line ) && nextBlock( model.schema, line ) === end.parent;

	return isOneLine && !line.isEmpty && [ ...line.getChildren() ].every( isStruck ) ? model.createRangeIn( line ) : range;
}

function withoutStruckBlocks( model: Model, range: ModelRange ): ModelRange | undefined {
	const [ first, last ] = endBlocks( model, range );

	if ( !first || !last || !liesInStruck( first ) && !liesInStruck( last ) ) {
		return first?.hasAttribute( FILLER ) && !range.isCollapsed ? undefined : range;
	}

	const [ head, tail ] = [ first, last ].map( ( block, index ) => isStruck( block ) ? liveBlockBeside( model, block, !!index ) : block );

	if ( first === last || !head || !tail || liesInStruck( head ) || tail.isBefore( head ) ) {
		return undefined;
	}

	return model.createRange(
		head === first ? range.start : model.createPositionAt( head, isTextBlock( model.schema, head ) ? 0 : 'before' ),
		tail === last ? range.end : model.createPositionAt( tail, isTextBlock( model.schema, tail ) ? 'end' : 'after' )
	);
}

export function outsideStruckText( model: Model, position: ModelPosition ): ModelPosition {
	return position.textNode && isStruck( position.textNode ) ? model.createPositionBefore( position.textNode ) : position;
}
