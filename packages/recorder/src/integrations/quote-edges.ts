import { isContainer, isTextBlock } from '@ckeditor5-redline/core';
import type { Editor, ModelSelection } from 'ckeditor5';

/**
 * Where one end of a deleted selection is in text and the other is beside a table in a quote, CKEditor merges the text block with
 * the quote. That breaks its own schema, and no change can describe it, so while recording the two stay apart.
 */
export function setUpQuoteEdges( { model }: Editor, isRecording: () => boolean ): void {
	model.on( 'deleteContent', ( _event, args: [ ModelSelection, object? ] ) => {
		const [ start, end ] = [ args[ 0 ].getFirstPosition(), args[ 0 ].getLastPosition() ];
		const isMixed = [ isContainer, isTextBlock ].every( is => [ start, end ].some( position => is( model.schema, position?.parent ) ) );

		// A quote that is selected from its start to beyond its end simply goes.
		const isWhole = isMixed && isContainer( model.schema, start!.parent ) && start!.isAtStart && !end!.getAncestors().includes( start!.parent );

		if ( isRecording() && isMixed && !isWhole ) {
			args[ 1 ] = { ...args[ 1 ], leaveUnmerged: true };
		}
	}, { priority: 'high' } );
}
