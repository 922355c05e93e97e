import { MARKED_BREAK, NAME, type Properties } from '@ckeditor5-redline/core';
import type { ModelElement } from 'ckeditor5';
import type { Kept } from '../observe/align.js';
import type { Item } from '../observe/flat-items.js';
import { isLetter, type Journal } from '../observe/journal.js';

/**
 * A few things cannot be held half old and half new. When they change, the old one is deleted and a new one inserted.
 *
 * @returns Whether a start or an inline item can count as the one that was there before.
 */
export function staysTheSame( journal: Journal, { old, now }: Kept ): boolean {
	const [ oldBlock, block ] = [ blockOf( old ), blockOf( now ) ];

	// A code block has no room for an image, not even for a deleted one.
	if ( block.name === 'codeBlock' && journal.stateBefore( oldBlock ).name !== 'codeBlock' && holdsObject( journal, oldBlock ) ) {
		return false;
	}

	// A mention is one only with all its text. In a code block all of it is plain text, which a format mark can say.
	const mention = block.name !== 'codeBlock' && isLetter( old.token ) && old.token.before?.getAttribute( 'mention' );

	return !mention || mention === now.parent.getChildAtOffset( now.offset )!.getAttribute( 'mention' );
}

/** Whether a deleted block can be shown with other properties than its own. Its content may not fit in a code block. */
export function isReformattable( before: Properties, after: Properties ): boolean {
	return before[ NAME ] === 'codeBlock' || after[ NAME ] !== 'codeBlock';
}

function holdsObject( journal: Journal, block: ModelElement ): boolean {
	return journal.tokensBefore( block ).some( token => !isLetter( token ) && token.name !== 'softBreak' && token.name !== MARKED_BREAK );
}

function blockOf( { kind, token, parent }: Item ): ModelElement {
	return kind === 'inline' ? parent : token as ModelElement;
}
