import type { ModelMark } from '@ckeditor5-redline/core';
import { isKept, type Gap, type Kept, type Step } from '../observe/align.js';
import type { Authorship } from './authorship.js';
import type { ScopeEdit } from '../observe/find-edits.js';
import { marksBefore, wasStruck, type Item } from '../observe/flat-items.js';
import { isLetter, type Journal } from '../observe/journal.js';

/** The key of the change that a gap belongs to, or with no gap, that format changes belong to. `type` is the mark that it is for. */
export type ChangeOf = ( gap?: Gap, type?: ModelMark[ 'type' ] ) => string;

/**
 * One action is one change, with these exceptions: typing and deleting beside one's own change continue it, and edits
 * of plain text in several places, as by "replace all", are a change each. What moved text is pasted over is a deletion of its own.
 *
 * @param whole The change for the action as a whole.
 */
export function assignChanges(
	edits: ReadonlyArray<ScopeEdit>, journal: Journal, authorship: Authorship, whole: { key?: () => string }
): ChangeOf {
	const gaps = edits.flatMap( ( { steps } ) => steps.flatMap( ( gap, index ) => isKept( gap ) ? [] : {
		gap, steps, index, added: gap.added, removed: gap.removed.filter( item => !wasStruck( journal, item ) )
	} ) ).filter( ( { removed, added } ) => removed.length || added.length );

	const items = gaps.flatMap( ( { removed, added } ) => [ ...removed, ...added ] );
	const isTextOnly = !edits.some( edit => edit.formats.size ) && items.every( item => item.kind !== 'box' );
	const isMove = isMoved( gaps );
	const own = new Map<Gap | undefined, () => string>();

	if ( !whole.key && !isMove && isTextOnly && ( gaps.length === 1 || items.every( item => item.kind === 'inline' ) ) ) {
		for ( const { gap, steps, index } of gaps ) {
			const continued = neighbouringMarks( journal, steps, index ).find( mark => authorship.isContinued( mark ) );
			const startsBlock = ( steps[ index - 1 ] as Kept | undefined )?.now.kind === 'start';
			const acrossBreak = startsBlock && !gap.added.length && own.get( steps[ index - 2 ] as Gap );

			own.set( gap, acrossBreak || ( continued ? () => continued.change : authorship.newChange() ) );
		}
	}

	// What post-fixers do in answer to the marks belongs to the same action.
	whole.key ??= own.values().next().value ?? authorship.newChange( isMove ? 'move' : 'format' );

	const isOverwritten = authorship.move?.isPaste && gaps.some( ( { removed } ) => removed.some( item => item.kind !== 'start' ) );
	const deletion = isOverwritten ? authorship.newChange() : undefined;

	return ( gap, type ) => deletion && ( type === 'delete' || type === 'join' ) ? deletion() : ( own.get( gap ) ?? whole.key! )();
}

/** The marks that touch a gap, nearest first. A block's own mark does not count: it is the mark of a larger action. */
function neighbouringMarks( journal: Journal, steps: ReadonlyArray<Step>, index: number ): Array<ModelMark> {
	const marksOf = ( item: Item | undefined ): ReadonlyArray<ModelMark> =>
		!item || item.kind === 'box' ? [] : item.kind === 'start' ? item.lead : [ ...marksBefore( journal, item ) ].reverse();

	const [ left, right ] = [ steps[ index - 1 ], steps[ index + 1 ] ].map( step => isKept( step ) ? step.old : undefined );
	const { removed } = steps[ index ] as Gap;

	return [ removed[ 0 ], left, right, removed.at( -1 ), removed.findLast( item => item.kind === 'inline' ) ].flatMap( marksOf );
}

/** Whether the same content went in one place and came in another. */
function isMoved( gaps: ReadonlyArray<Gap> ): boolean {
	const spell = ( items: ReadonlyArray<Item> ): string => items.map(
		( { kind, token } ) => isLetter( token ) ? token.unit.trim() : kind === 'start' || /^table[RC]/.test( token.name ) ? '' : `<${ token.name }>`
	).join( '' );

	const [ removed, added ] = [ gaps.map( gap => spell( gap.removed ) ), gaps.map( gap => spell( gap.added ) ) ];
	const content = removed.join( '' );

	return !!content && content === added.join( '' ) && removed.every( ( part, index ) => !part || !added[ index ] );
}
