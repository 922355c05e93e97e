/** Waits until `window.editor` has the focus and the browser's selection. It learns of both a moment after the browser. */
export function caretSettled( page ) {
	return page.waitForFunction( () => {
		const { document, domConverter } = window.editor.editing.view;

		return document.isFocused && document.selection.isSimilar( domConverter.domSelectionToView( getSelection() ) );
	} );
}

/** Puts the caret in the text with the mouse. */
export async function clickInText( locator ) {
	await locator.click();
	await caretSettled( locator.page() );
}
