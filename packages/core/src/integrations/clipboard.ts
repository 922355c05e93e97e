import { serialize } from '@ckeditor5-redline/document';
import { toHtml } from '@ckeditor5-redline/vocabularies';
import {
	viewToPlainText, type ClipboardOutputTransformationEvent, type Editor, type ModelDocumentFragment, type ViewDataTransfer,
	type ViewDocumentClipboardInputEvent
} from 'ckeditor5';
import { decideFragment } from '../decide/decide-fragment.js';
import type { RedlineData } from '../redline-data.js';
import { acceptWordRevisions } from './word-revisions.js';

/** The clipboard carries the accepted version, both ways: no id is duplicated, and no deleted text comes alive. */
export function setUpClipboard( editor: Editor, data: RedlineData ): void {
	if ( !editor.plugins.has( 'ClipboardPipeline' ) ) {
		return;
	}

	const { htmlProcessor } = editor.data;
	const viewDocument = editor.editing.view.document;
	const accept = ( content: ModelDocumentFragment ): void => editor.model.change( writer => decideFragment( editor, writer, content, 'accept' ) );

	data.listenTo<ClipboardOutputTransformationEvent>( editor.plugins.get( 'ClipboardPipeline' ), 'outputTransformation', ( _event, { content } ) => {
		accept( content );
	}, { priority: 'high' } );

	// Selected table cells go to the clipboard without that event.
	if ( editor.plugins.has( 'TableSelection' ) ) {
		const tableSelection = editor.plugins.get( 'TableSelection' );

		tableSelection.decorate( 'getSelectionAsFragment' );
		data.listenTo( tableSelection, 'getSelectionAsFragment', event => event.return && accept( event.return as ModelDocumentFragment ), {
			priority: 'low'
		} );
	}

	data.listenTo<ViewDocumentClipboardInputEvent>( viewDocument, 'clipboardInput', ( _event, input ) => {
		const pasted = input.dataTransfer.getData( 'text/html' ) ?? '';
		const word = acceptWordRevisions( pasted );
		const document = data.formats.recognize( word?.html ?? pasted );
		const html = document ? serialize( toHtml( document.version( 'accept' ), data.vocabularies ).content, 'html' ) : word?.html;

		if ( html === undefined || html === pasted ) {
			return;
		}

		input.content = document ? htmlProcessor.toView( html ) : html;

		// Features also read the clipboard for themselves: a code block takes its plain text, and Word's pictures come from its RTF.
		input.dataTransfer = withData( input.dataTransfer, {
			'text/html': () => html,
			'text/plain': () => viewToPlainText( htmlProcessor.domConverter, htmlProcessor.toView( html ) ),
			'text/rtf': rtf => withoutPictures( rtf, word?.keptImages ?? [] )
		} );
	}, { priority: 'high' } );
}

/** A clipboard cannot be written to while it is pasted, so this stands in for it. */
function withData( original: ViewDataTransfer, types: Record<string, ( value: string ) => string> ): ViewDataTransfer {
	const getData = ( type: string ): string => types[ type ]?.( original.getData( type ) ) ?? original.getData( type );

	return Object.assign( Object.create( original ), { getData } );
}

/** Pictures are matched to images by their order. One that has lost its file type is passed over. */
function withoutPictures( rtf: string, kept: ReadonlyArray<boolean> ): string {
	let index = 0;

	return rtf.replace( /\\(?:png|jpeg)blip/g, type => kept[ index++ ] === false ? '' : type );
}
