import { BubblingEventInfo, type EditingView, type ViewRange } from 'ckeditor5';

/**
 * Post-fixers run after each listener's change block. For the model to be prepared, edited and repaired in a single one, the key
 * has to be stopped, and fired again inside that block.
 *
 * @param start Where it bubbles from. By default that is the selection.
 * @returns Whether a listener stopped it.
 */
export function repeatKey( { document }: EditingView, name: string, data: object, start?: ViewRange ): boolean {
	const event = new BubblingEventInfo( document, name, start ?? document.selection.getFirstRange()! );

	document.fire( event, data );

	return !!event.stop.called;
}
