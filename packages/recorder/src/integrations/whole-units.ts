import { MARKED_BREAK, NAME, type Properties } from '@ckeditor5-redline/core';
import type { ModelElement } from 'ckeditor5';
import type { Kept } from '../observe/align.js';
import type { Item } from '../observe/flat-items.js';
import { isLetter, type Journal } from '../observe/journal.js';

/**
 * A code block has no room for an image, not even for a deleted one. So a paragraph with an image does not become a code block:
 * it is deleted, and a code block is inserted.
 *
 * @returns Whether a start or an inline item can count as the one that was there before.
 */
export function staysTheSame( journal: Journal, { old, now }: Kept ): boolean {
	const oldBlock = blockOf( old );

	return blockOf( now ).name !== 'codeBlock' || journal.stateBefore( oldBlock ).name === 'codeBlock' || !holdsObject( journal, oldBlock );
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
