import { isContainer, isTextBlock } from '@ckeditor5-redline/core';
import type { Editor, ModelSelection } from 'ckeditor5';

/**
 * Where one end of a deleted selection is in text and the other is beside a table in a quote, CKEditor merges the text block with
 * the quote. That breaks its own schema, and no change can describe it, so while recording the two stay apart.
 */
export function setUpQuoteEdges( { model }: Editor, isRecording: () => boolean ): void {
	model.on( 'deleteContent', ( _event, args: [ ModelSelection, object? ] ) => {
		const parents = [ args[ 0 ].anchor?.parent, args[ 0 ].focus?.parent ];

		if ( isRecording() && [ isContainer, isTextBlock ].every( is => parents.some( parent => is( model.schema, parent ) ) ) ) {
			args[ 1 ] = { ...args[ 1 ], leaveUnmerged: true };
		}
	}, { priority: 'high' } );
}
