import { BubblingEventInfo, type EditingView, type EventInfo, type ViewRange } from 'ckeditor5';

/**
 * Post-fixers run after each listener's change block. For the model to be prepared, edited and repaired in a single one, the key
 * has to be stopped, and fired again inside that block.
 *
 * @param start Where it bubbles from. By default that is the selection.
 */
export function repeatKey( { document }: EditingView, event: EventInfo, data: object, start?: ViewRange ): void {
	event.stop();
	document.fire( new BubblingEventInfo( document, event.name, start ?? document.selection.getFirstRange()! ), data );
}
