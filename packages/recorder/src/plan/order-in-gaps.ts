import { isStruck } from '../accepted-text/struck-content.js';
import type { Gap, Kept } from '../observe/align.js';
import { wasStruck, type Item } from '../observe/flat-items.js';
import type { Journal } from '../observe/journal.js';

/**
 * Removed blocks come before added ones. Where they end in the quote that goes on after the gap, added blocks from outside it would
 * cut that quote in two, so the part of the gap that lies before the quote is filled first.
 */
export function splitAtContainer( gap: Gap, right: Kept | undefined ): [ outside: Gap | undefined, inside: Gap ] {
	const container = right?.old.containers[ 0 ];
	const startOf = ( items: ReadonlyArray<Item> ): number => items.findIndex( item => item.containers[ 0 ] === container );
	const [ removed, inside ] = container && container === right.now.containers[ 0 ] ? [ gap.removed, gap.added ].map( startOf ) : [ -1, -1 ];
	const added = inside < 0 ? gap.added.length : inside;

	if ( removed < 0 || gap.added.slice( 0, added ).every( item => item.kind === 'inline' ) ) {
		return [ undefined, gap ];
	}

	return [
		{ removed: gap.removed.slice( 0, removed ), added: gap.added.slice( 0, added ) },
		{ removed: gap.removed.slice( removed ), added: gap.added.slice( added ) }
	];
}

/**
 * The struck items of a gap that lie outside the selection come back just as they were, and new content goes between them.
 *
 *     -(ab|cd) and typing x   gives   -(ab)+(x)-(cd)
 *
 * @returns The range of the removed items that the edit itself concerns.
 */
export function touchedRange( journal: Journal, gap: Gap, right: Item | undefined ): [ start: number, end: number ] {
	const { removed, added } = gap;
	const [ { parent, offset } ] = journal.selection;
	const isLive = ( item: Item ): boolean => !wasStruck( journal, item );
	const isAt = ( item: Item, own: number ): boolean => item.kind === 'inline' && item.parent === parent && item.offset === own;
	const before = removed.findIndex( item => offset ? isAt( item, offset - 1 ) : item.token === parent );
	const isBeforeBreak = !!removed[ 0 ]?.lead.length && !isLive( removed[ 0 ] ) && offset === journal.tokensBefore( parent ).length;
	const caret = before >= 0 ? before + 1 : isBeforeBreak ? 0 : removed.findIndex( item => isAt( item, offset ) );
	const lastBlock = added.findLast( item => item.kind !== 'inline' );

	// A selection that starts in a deleted block acts from the next live one.
	if ( caret < 0 || !added.length || isStruck( parent ) ) {
		return [ 0, untouchedFrom( journal, gap, right ) ];
	}

	const start = removed.slice( 0, caret ).some( isLive ) ? 0 : caret;
	const end = Math.max( removed.findLastIndex( isLive ) + 1, caret );

	// The rest of the line can follow the new content only where that ends in a text block, and the line's own block has not gone.
	const hasRoom = lastBlock?.kind !== 'box' && removed.slice( start, end ).every( item => item.kind === 'inline' );
	const continuesLine = removed[ end ]?.kind === 'inline' || !!removed[ end ]?.lead.length;

	return [ start, hasRoom && continuesLine ? end : Math.max( start, untouchedFrom( journal, gap, right ) ) ];
}

/**
 * Where the removed items begin that were struck already and can come back just as they were. That is all of them where the edit did
 * nothing else. Otherwise it is the whole blocks at the end, if no marked break or quote ties them to the others.
 */
function untouchedFrom( journal: Journal, { removed, added }: Gap, right: Item | undefined ): number {
	const live = removed.findLastIndex( item => !wasStruck( journal, item ) );

	if ( live < 0 && !added.length ) {
		return 0;
	}

	const last = Math.max( live, removed.findLastIndex( item => item.lead.length ) );
	const quote = removed.slice( 0, last + 1 ).findLast( item => item.kind !== 'inline' )?.containers[ 0 ];
	const first = removed.findIndex( ( item, index ) => index > last && item.kind !== 'inline' && !( quote && item.containers[ 0 ] === quote ) );

	return first < 0 || right?.kind === 'inline' || right?.lead.length ? removed.length : first;
}
