import { isBreakMark, type Change, type MarkHead } from '@ckeditor5-redline/document';

export const XDIFF = 'http://www.coremedia.com/2015/xdiff';
export const RICH_TEXT = 'http://www.coremedia.com/2003/richtext-1.0';
export const XLINK = 'http://www.w3.org/1999/xlink';

export type DifferenceType = 'added' | 'removed' | 'changed' | 'conflict';

export const KINDS = { added: 'insertion', removed: 'deletion', changed: 'format', conflict: 'conflict' } as const;

/** What a difference keeps in its change's `data`, under the names that the editing view gives the same values. */
export const DATA = {
	class: 'xdiff:class',
	id: 'xdiff:id',
	changes: 'xdiff:changes',
	next: 'xdiff:next',
	previous: 'xdiff:previous'
} as const;

/** The type in a list of classes, such as `diff-html-added`, or in an image's change type, such as `diff-added-image`. */
export function typeIn( value: string | undefined ): DifferenceType | undefined {
	const match = /(?:^|\s)diff-(?:html-(added|removed|changed|conflict)|(added|removed|changed|conflict)-image)(?!\S)/i.exec( value ?? '' );

	return ( match?.[ 1 ] ?? match?.[ 2 ] )?.toLowerCase() as DifferenceType | undefined;
}

/** @param isBreak Whether the mark stands for an empty span. A note keeps that span's class. */
export function typeOfMark( { type }: MarkHead, change: Change, isBreak = false ): DifferenceType {
	if ( type === 'insert' || type === 'split' ) {
		return 'added';
	}

	if ( type === 'delete' || type === 'join' ) {
		return 'removed';
	}

	return change.kind === 'conflict' ? 'conflict' : isBreak && typeIn( change.data?.[ DATA.class ] ) || 'changed';
}

/** Whether a mark on a text block stands for an empty span. */
export function isEmptySpan( mark: MarkHead, change: Change ): boolean {
	return isBreakMark( mark ) || mark.type === 'note' && !!change.data?.[ DATA.class ];
}
