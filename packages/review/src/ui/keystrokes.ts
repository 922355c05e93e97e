import { Redline } from '@ckeditor5-redline/core';
import type { Editor, KeystrokeHandler } from 'ckeditor5';
import { ReviewSession } from './review-session.js';

/** Function keys, because letters with Alt or Ctrl+Alt type characters on many keyboard layouts. */
export const KEYSTROKES = {
	goToNextChange: 'F8',
	goToPreviousChange: 'Shift+F8',
	acceptChange: 'F9',
	rejectChange: 'Shift+F9',
	focusCard: 'Ctrl+F8'
} as const;

/** The keys that work in the text, the panel and the balloon alike. With nothing to review, they are the browser's. */
export function setReviewKeystrokes(
	editor: Editor, handler: KeystrokeHandler, actions: Partial<Record<keyof typeof KEYSTROKES, () => void>>
): void {
	const session = editor.plugins.get( ReviewSession );

	const all = {
		goToNextChange: () => editor.execute( 'goToNextChange' ),
		goToPreviousChange: () => editor.execute( 'goToPreviousChange' ),
		acceptChange: () => session.decideAndMoveOn( 'accept' ),
		rejectChange: () => session.decideAndMoveOn( 'reject' ),
		...actions
	};

	for ( const [ name, action ] of Object.entries( all ) ) {
		handler.set( KEYSTROKES[ name as keyof typeof KEYSTROKES ], ( _data, cancel ) => {
			if ( editor.plugins.get( Redline ).changes.length ) {
				cancel();
				action();
			}
		} );
	}
}

/** Lists the keys in the accessibility help. */
export function describeKeystrokes( editor: Editor ): void {
	const { t } = editor;

	editor.accessibility.addKeystrokeInfoCategory( {
		id: 'redline',
		label: t( 'Keystrokes for reviewing changes' ),
		groups: [ {
			id: 'review',
			keystrokes: [
				{ label: t( 'Next change' ), keystroke: KEYSTROKES.goToNextChange },
				{ label: t( 'Previous change' ), keystroke: KEYSTROKES.goToPreviousChange },
				{ label: t( 'Accept the change and go to the next' ), keystroke: KEYSTROKES.acceptChange },
				{ label: t( 'Reject the change and go to the next' ), keystroke: KEYSTROKES.rejectChange },
				{ label: t( 'Move focus to the change’s card' ), keystroke: KEYSTROKES.focusCard },
				{ label: t( 'Move between cards' ), keystroke: [ [ 'arrowup' ], [ 'arrowdown' ], [ 'Home' ], [ 'End' ] ] },
				{ label: t( 'Move focus from a card to the text' ), keystroke: 'Esc' }
			]
		} ]
	} );
}

/** A root that cannot be edited takes no focus, and so no keystroke, unless it is a tab stop. */
export function keepRootsFocusable( editor: Editor ): void {
	const { document } = editor.editing.view;

	document.registerPostFixer( writer => {
		for ( const root of document.roots ) {
			if ( root.isReadOnly && !root.hasAttribute( 'tabindex' ) && editor.plugins.get( Redline ).changes.length ) {
				writer.setAttribute( 'tabindex', '0', root );
			}
		}

		return false;
	} );
}
