import { ATTRIBUTE, decodeMarks, isBreakMark, type ModelMark } from '@ckeditor5-redline/core';
import type { ModelElement } from 'ckeditor5';
import { isLetter, type Journal, type State, type Token } from './journal.js';

/**
 * The content of a root, cell or widget is compared as a flat list.
 *
 * - `start`: a text block begins. It stands for the break before that block, and holds the block's properties.
 * - `inline`: a letter or an inline element.
 * - `box`: anything else, such as a table, a row or a cell.
 */
export interface Item {
	readonly kind: 'start' | 'inline' | 'box';
	readonly token: Token;

	/** The element that holds it, and its offset there. */
	readonly parent: ModelElement;
	readonly offset: number;

	/** For a start or a box: the block quotes and the like around it. */
	readonly containers: ReadonlyArray<ModelElement>;

	/** For a start in the old list: the break marks of the text block before it. */
	readonly lead: ReadonlyArray<ModelMark>;
}

/** The marks that an item had before the edit, without those of the break after it. */
export function marksBefore( journal: Journal, { token }: Pick<Item, 'token'> ): ReadonlyArray<ModelMark> {
	const marks = decodeMarks( pastOf( journal, token )?.getAttribute( ATTRIBUTE ) );

	return marks.some( isBreakMark ) ? marks.filter( mark => !isBreakMark( mark ) ) : marks;
}

/** Whether an old item was in no accepted version before the edit either. */
export function wasStruck( journal: Journal, item: Item ): boolean {
	return journal.aside.has( item.token as ModelElement ) || marksBefore( journal, item ).some( mark => mark.type === 'delete' );
}

export function pastOf( journal: Journal, token: Token ): State | undefined {
	return isLetter( token ) ? token.before : journal.stateBefore( token );
}
