import type { Editor, TextWatcher } from 'ckeditor5';
import { isStruck } from '../accepted-text/struck-content.js';

/** The private member that makes the watcher which opens the list of mentions. */
interface MentionUI {
	_setupTextWatcher?( feeds: unknown ): TextWatcher;
}

/**
 * The list of mentions and emoji opens for a sign at the start of a word. Typed over a word, the sign follows struck letters, so a
 * second watcher looks for it in the accepted text.
 */
export function setUpMentionList( { model, plugins, config }: Editor ): void {
	const ui = plugins.has( 'MentionUI' ) ? plugins.get( 'MentionUI' ) as unknown as MentionUI : {};
	const watcher = ui._setupTextWatcher?.( config.get( 'mention.feeds' ) );

	if ( !watcher ) {
		return;
	}

	const matches = watcher.testCallback;

	watcher.testCallback = shown => {
		const { parent, offset } = model.document.selection.focus!;
		const start = offset - shown.length;
		let [ live, tail ] = [ '', '' ];

		for ( const node of parent.getChildren() ) {
			const part = shown.slice( Math.max( node.startOffset! - start, 0 ), Math.max( node.endOffset! - start, 0 ) );

			[ live, tail ] = part && isStruck( node ) ? [ live, '' ] : [ live + part, tail + part ];
		}

		// The feature counts letters from both ends of the text, so its length stays, and nothing struck may follow the sign.
		return live !== shown && !matches( shown ) && matches( tail ) && matches( live ) && { text: live.padStart( shown.length ) };
	};
}
