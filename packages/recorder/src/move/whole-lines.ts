import { isTextBlock } from '@ckeditor5-redline/core';
import type { Editor, ModelElement } from 'ckeditor5';
import { acrossStruckBreak } from '../accepted-text/struck-content.js';

/**
 * A drag takes whole blocks when the selection covers one, or touches several. Blocks with a deleted break between them are one in
 * the accepted text, so this extends such a selection to all of them before the drag starts.
 */
export function selectWholeLines( { model }: Editor ): void {
	const { schema, document: { selection } } = model;
	const blocks = [ ...selection.getSelectedBlocks() ];

	if ( !blocks.length || blocks.length === 1 && !selection.containsEntireContent( blocks[ 0 ] ) ) {
		return;
	}

	const endOfLine = ( block: ModelElement, isBackward: boolean ): ModelElement => {
		const next = isTextBlock( schema, block ) && acrossStruckBreak( schema, block, isBackward );

		return next ? endOfLine( next, isBackward ) : block;
	};

	const [ first, last ] = [ endOfLine( blocks[ 0 ], true ), endOfLine( blocks.at( -1 )!, false ) ];

	if ( first !== blocks[ 0 ] || last !== blocks.at( -1 ) ) {
		const lines = model.createRange( model.createPositionBefore( first ), model.createPositionAfter( last ) );

		model.change( writer => writer.setSelection( lines ) );
	}
}
