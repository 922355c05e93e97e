import type { Editor, ViewElement } from 'ckeditor5';
import { isStruck } from '../accepted-text/struck-content.js';

/** The private members with which the link form finds the text to offer. */
interface LinkUI {
	_getSelectedLinkElement?(): ViewElement | null;
	_getSelectedLinkableText?(): string | undefined;
}

/** The link form offers the accepted text of a link. What it offers becomes live when it is saved. */
export function setUpLinkForm( { model, editing, plugins }: Editor ): void {
	const ui = plugins.has( 'LinkUI' ) ? plugins.get( 'LinkUI' ) as unknown as LinkUI : {};

	if ( !ui._getSelectedLinkElement || !ui._getSelectedLinkableText ) {
		return;
	}

	ui._getSelectedLinkableText = () => {
		const link = ui._getSelectedLinkElement!();
		const range = link ? editing.mapper.toModelRange( editing.view.createRangeOn( link ) ) : model.document.selection.getFirstRange()!;
		const items = [ ...range.getItems() ].filter( item => !isStruck( item ) );

		return items.every( item => item.is( '$textProxy' ) ) ? items.map( item => item.data ).join( '' ) : undefined;
	};
}
