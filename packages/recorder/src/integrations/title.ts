import { priorities, type Editor, type ModelDeleteContentEvent } from 'ckeditor5';

/**
 * Deleting everything leaves one new paragraph, which the title feature makes a new title of. The old title could then not come
 * back, since a document has only one. So while recording, the title is emptied instead.
 */
export function setUpTitle( editor: Editor, isRecording: () => boolean ): void {
	if ( editor.plugins.has( 'Title' ) ) {
		editor.model.on<ModelDeleteContentEvent>( 'deleteContent', ( _event, args ) => {
			if ( isRecording() && args[ 0 ].getFirstPosition()?.findAncestor( 'title' ) ) {
				args[ 1 ] = { ...args[ 1 ], doNotResetEntireContent: true };
			}
		}, { priority: priorities.high } );
	}
}
