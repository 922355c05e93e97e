import {
	priorities, type EventInfo, type ModelElement, type ViewDocumentClipboardInputEvent, type ViewDocumentDeleteEvent,
	type ViewDocumentEnterEvent, type ViewDocumentTabEvent
} from 'ckeditor5';
import type { Clearing } from './accepted-text.js';
import { clearingForKey, type Gestures } from './key-target.js';
import { repeatKey } from './repeat-key.js';

/** Lists, quotes and widgets listen for Enter, Tab and the delete keys, and look at the model before they run any command. */
export function wrapKeys( gestures: Gestures ): void {
	const { editor: { model, editing: { view, mapper } }, acceptedText } = gestures;
	const { selection } = model.document;

	// After Backspace has had its chance to undo an autoformat.
	const options = { context: '$capture', priority: priorities.lowest };

	// They listen in their own elements, and a line is what its first block is.
	const repeat = ( event: EventInfo, clearing: Clearing | undefined, data: object ): void => {
		if ( clearing ) {
			const [ live ] = clearing.live;
			const focus = selection.isBackward ? live.start : live.end;
			const line = clearing.struck.lines.find( ( { blocks } ) => blocks.includes( focus.parent as ModelElement ) );
			const isAsShown = live.isEqual( selection.getFirstRange()! );
			const start = mapper.toViewRange( line ? model.createRange( model.createPositionAt( line.blocks[ 0 ], 0 ) ) : live );
			const isHandled = acceptedText.run( clearing, () => repeatKey( view, event.name, data, !line && isAsShown ? undefined : start ) );

			// A Tab that no list or code block has taken goes on to the next cell or widget, which only the view can find.
			if ( isHandled || event.name !== 'tab' ) {
				event.stop();
			}
		}
	};

	view.document.on<ViewDocumentEnterEvent>( 'enter', ( event, data ) => repeat( event, acceptedText.find(), data ), options );

	view.document.on<ViewDocumentTabEvent>( 'tab', ( event, data ) => {
		const clearing = acceptedText.find();
		const block = clearing?.live[ 0 ].start.parent as ModelElement | undefined;
		const line = clearing?.struck.lines.find( ( { blocks } ) => blocks.includes( block! ) )?.blocks[ 0 ] ?? block;

		repeat( event, line?.hasAttribute( 'listItemId' ) || line?.name === 'codeBlock' ? clearing : undefined, data );
	}, options );

	// So do features that take part in pasting: a code block makes plain text of it, and an address becomes a link or a picture.
	view.document.on<ViewDocumentClipboardInputEvent>( 'clipboardInput', ( event, data ) => {
		const hasTable = /<table/i.test( data.dataTransfer.getData( 'text/html' ) ?? '' );
		const clearing = data.method === 'paste' ? acceptedText.find( { hasTable } ) : undefined;

		if ( clearing ) {
			event.stop();
			acceptedText.run( clearing, () => view.document.fire( 'clipboardInput', data ) );
		}
	}, { priority: priorities.highest + 1 } );

	view.document.on<ViewDocumentDeleteEvent>( 'delete', ( event, data ) => {
		const clearing = acceptedText.applies ? clearingForKey( gestures, data.direction === 'backward', data.unit ) : undefined;

		// The browser's idea of what to remove is about the view as it stands.
		if ( clearing && data.unit === 'selection' ) {
			data.unit = 'character';
		}

		repeat( event, clearing, data );
	}, options );
}
