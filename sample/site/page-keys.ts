import { KeystrokeHandler, type Editor } from 'ckeditor5';

/** An editor's keys work only while it has the focus. This lets a visitor start with them from anywhere on the page. */
export function startFromPage( editor: Editor, commands: Record<string, string> ): void {
	const keystrokes = new KeystrokeHandler();

	for ( const [ keystroke, command ] of Object.entries( commands ) ) {
		keystrokes.set( keystroke, ( event, cancel ) => {
			if ( !event.defaultPrevented && editor.commands.get( command )!.isEnabled ) {
				cancel();
				editor.editing.view.focus();
				editor.execute( command );
			}
		} );
	}

	keystrokes.listenTo( document.body );
}

export const REVIEW_KEYS = { F8: 'goToNextChange', 'Shift+F8': 'goToPreviousChange' };
