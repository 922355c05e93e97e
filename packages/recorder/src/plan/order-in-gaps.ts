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
 * Where the removed items begin that were struck already and can come back just as they were. That is all of them where the edit did
 * nothing else. Otherwise it is the whole blocks at the end, if no marked break or quote ties them to the others.
 */
export function untouchedFrom( journal: Journal, { removed, added }: Gap, right: Item | undefined ): number {
	const live = removed.findLastIndex( item => !wasStruck( journal, item ) );

	if ( live < 0 && !added.length ) {
		return 0;
	}

	const last = Math.max( live, removed.findLastIndex( item => item.lead.length ) );
	const quote = removed.slice( 0, last + 1 ).findLast( item => item.kind !== 'inline' )?.containers[ 0 ];
	const first = removed.findIndex( ( item, index ) => index > last && item.kind !== 'inline' && !( quote && item.containers[ 0 ] === quote ) );

	return first < 0 || right?.kind === 'inline' || right?.lead.length ? removed.length : first;
}
