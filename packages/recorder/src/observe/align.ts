import type { Item } from './flat-items.js';

/** An item that is there before and after the edit. */
export interface Kept {
	readonly old: Item;
	readonly now: Item;
}

/** What the edit removed and added between two kept items. */
export interface Gap {
	readonly removed: Array<Item>;
	readonly added: Array<Item>;
}

export type Step = Kept | Gap;

export function isKept( step: Step | undefined ): step is Kept {
	return !!step && 'old' in step;
}

interface Rules {

	/** Can refuse a pair. */
	readonly mayKeep: ( pair: Kept ) => boolean;

	/** Whether the edit never saw the item. */
	readonly isAside: ( item: Item ) => boolean;
}

/** Pairs the items of two lists by identity. Those that changed their order count as removed and added. */
export function align( before: ReadonlyArray<Item>, after: ReadonlyArray<Item>, rules: Rules ): Array<Step> {
	const isSame = ( old: Item, now: Item ): boolean => old.token === now.token && rules.mayKeep( { old, now } );

	// Most edits are one small gap, which this finds with no look-up table.
	const [ head, tail ] = sharedEnds( before, after, isSame );
	const oldIndex = new Map( before.slice( head, before.length - tail ).map( ( item, index ) => [ item.token, head + index ] ) );
	const inner = longestRise( after.slice( head, after.length - tail ).flatMap( ( now, index ): Array<[ number, number ]> => {
		const found = oldIndex.get( now.token );

		return found !== undefined && isSame( before[ found ], now ) ? [ [ found, head + index ] ] : [];
	} ) );

	const steps: Array<Step> = [];
	let [ nextOld, nextNow ] = [ 0, 0 ];

	const advance = ( old: number, now: number ): void => {
		if ( old > nextOld || now > nextNow ) {
			steps.push( ...shareBlock( { removed: before.slice( nextOld, old ), added: after.slice( nextNow, now ) }, after[ now ], rules ) );
		}

		if ( now < after.length ) {
			steps.push( { old: before[ old ], now: after[ now ] } );
		}

		[ nextOld, nextNow ] = [ old + 1, now + 1 ];
	};

	for ( let index = 0; index < head; index++ ) {
		advance( index, index );
	}

	inner.forEach( ( [ old, now ] ) => advance( old, now ) );

	for ( let count = tail; count >= 0; count-- ) {
		advance( before.length - count, after.length - count );
	}

	return steps;
}

/** How many members two lists share at their start, and how many of the others at their end. */
export function sharedEnds<T>(
	old: ReadonlyArray<T>, now: ReadonlyArray<T>, isSame: ( a: T, b: T ) => boolean = Object.is
): [ head: number, tail: number ] {
	const shortest = Math.min( old.length, now.length );
	let [ head, tail ] = [ 0, 0 ];

	while ( head < shortest && isSame( old[ head ], now[ head ] ) ) {
		head++;
	}

	while ( head + tail < shortest && isSame( old[ old.length - 1 - tail ], now[ now.length - 1 - tail ] ) ) {
		tail++;
	}

	return [ head, tail ];
}

/** Where kept text stood in a removed block and stands in an added one, the two are one block whose properties changed. */
function shareBlock( gap: Gap, right: Item | undefined, { mayKeep, isAside }: Rules ): Array<Step> {
	const [ old, now ] = [ gap.removed, gap.added ].map( items => items.findLastIndex( item => item.kind === 'start' && !isAside( item ) ) );

	if ( right?.kind !== 'inline' || old < 0 || now < 0 || !mayKeep( { old: gap.removed[ old ], now: gap.added[ now ] } ) ) {
		return [ gap ];
	}

	return [
		{ removed: gap.removed.slice( 0, old ), added: gap.added.slice( 0, now ) },
		{ old: gap.removed[ old ], now: gap.added[ now ] },
		{ removed: gap.removed.slice( old + 1 ), added: gap.added.slice( now + 1 ) }
	].filter( step => isKept( step as Step ) || step.removed!.length || step.added!.length ) as Array<Step>;
}

/** The longest subsequence of the pairs in which the first numbers rise. */
function longestRise( pairs: Array<[ number, number ]> ): Array<[ number, number ]> {
	const ends: Array<number> = [];
	const previous: Array<number> = [];

	pairs.forEach( ( [ value ], index ) => {
		let [ low, high ] = [ 0, ends.length ];

		while ( low < high ) {
			const middle = ( low + high ) >> 1;

			[ low, high ] = pairs[ ends[ middle ] ][ 0 ] < value ? [ middle + 1, high ] : [ low, middle ];
		}

		previous[ index ] = ends[ low - 1 ] ?? -1;
		ends[ low ] = index;
	} );

	const rise: Array<[ number, number ]> = [];

	for ( let index = ends.at( -1 ) ?? -1; index >= 0; index = previous[ index ] ) {
		rise.push( pairs[ index ] );
	}

	return rise.reverse();
}
