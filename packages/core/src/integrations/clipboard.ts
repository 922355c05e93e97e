import { serialize } from '@ckeditor5-redline/document';
import { toHtml } from '@ckeditor5-redline/vocabularies';
import type { ClipboardOutputTransformationEvent, Editor, ViewDocumentClipboardInputEvent } from 'ckeditor5';
import { decideFragment } from '../decide/decide-fragment.js';
import type { RedlineData } from '../redline-data.js';

/** The clipboard carries the accepted version, both ways: no id is duplicated, and no deleted text comes alive. */
export function setUpClipboard( editor: Editor, data: RedlineData ): void {
	if ( !editor.plugins.has( 'ClipboardPipeline' ) ) {
		return;
	}

	data.listenTo<ClipboardOutputTransformationEvent>( editor.plugins.get( 'ClipboardPipeline' ), 'outputTransformation', ( _event, { content } ) => {
		editor.model.change( writer => decideFragment( editor, writer, content, 'accept' ) );
	}, { priority: 'high' } );

	data.listenTo<ViewDocumentClipboardInputEvent>( editor.editing.view.document, 'clipboardInput', ( _event, input ) => {
		const document = data.formats.recognize( input.dataTransfer.getData( 'text/html' ) ?? '' );

		if ( document ) {
			const { content } = toHtml( document.version( 'accept' ), data.vocabularies );

			input.content = editor.data.htmlProcessor.toView( serialize( content, 'html' ) );
		}
	}, { priority: 'high' } );
}
