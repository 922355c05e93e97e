import { diffArrays } from 'diff';

/** Indexes of an old and a new item. */
export type Pair = readonly [number, number];

/** The shortest edit script costs the square of its length, so longer ones are not searched for. */
const MOST_EDITS = 200;

/** Where a long range has no landmarks, it is compared through a window of this many items. */
const WINDOW = 400;

/** A run of this many items is nearly always unique, even with a small vocabulary. */
const LANDMARK_LENGTH = 4;

/** Pairs of equal items, in order. It is the longest such list where that is cheap to find, and a shorter one elsewhere. */
export function commonSubsequence( a: ReadonlyArray<number>, b: ReadonlyArray<number> ): Array<Pair> {
	const pairs: Array<Pair> = [];

	const match = ( aStart: number, aEnd: number, bStart: number, bEnd: number, mayUseLandmarks: boolean ): void => {
		let suffix = 0;

		while ( aStart < aEnd && bStart < bEnd && a[ aStart ] === b[ bStart ] ) {
			pairs.push( [ aStart++, bStart++ ] );
		}

		for ( ; aStart < aEnd && bStart < bEnd && a[ aEnd - 1 ] === b[ bEnd - 1 ]; suffix++ ) {
			aEnd--;
			bEnd--;
		}

		if ( aStart < aEnd && bStart < bEnd && aEnd - aStart + bEnd - bStart > 2 ) {
			const [ x, y ] = [ a.slice( aStart, aEnd ), b.slice( bStart, bEnd ) ];
			const found = shortestEdit( x, y ) ?? ( mayUseLandmarks ? undefined : throughWindows( x, y ) );
			let [ aNext, bNext ] = [ aStart, bStart ];

			for ( const [ i, j ] of found ?? landmarks( x, y ) ) {
				if ( !found ) {
					match( aNext, aStart + i, bNext, bStart + j, false );
					[ aNext, bNext ] = [ aStart + i + 1, bStart + j + 1 ];
				}

				pairs.push( [ aStart + i, bStart + j ] );
			}

			if ( !found ) {
				match( aNext, aEnd, bNext, bEnd, false );
			}
		}

		for ( let index = 0; index < suffix; index++ ) {
			pairs.push( [ aEnd + index, bEnd + index ] );
		}
	};

	match( 0, a.length, 0, b.length, true );

	return pairs;
}

function shortestEdit( a: Array<number>, b: Array<number> ): Array<Pair> | undefined {
	// Items that the other list lacks need no search. They are most of the edits, in related and in unrelated text.
	const [ x, y ] = [ placesOfShared( a, b ), placesOfShared( b, a ) ];

	if ( x.length === y.length && x.every( ( i, index ) => a[ i ] === b[ y[ index ] ] ) ) {
		return x.map( ( i, index ) => [ i, y[ index ] ] );
	}

	const parts = Math.abs( x.length - y.length ) > MOST_EDITS ? undefined :
			diffArrays( x.map( i => a[ i ] ), y.map( j => b[ j ] ), { maxEditLength: MOST_EDITS } );

	const pairs: Array<Pair> = [];
	let [ i, j ] = [ 0, 0 ];

	for ( const { added, removed, count } of parts ?? [] ) {
		for ( let index = 0; !added && !removed && index < count; index++ ) {
			pairs.push( [ x[ i + index ], y[ j + index ] ] );
		}

		i += added ? 0 : count;
		j += removed ? 0 : count;
	}

	return parts && pairs;
}

function placesOfShared( items: ReadonlyArray<number>, others: ReadonlyArray<number> ): Array<number> {
	const known = new Set( others );
	const places: Array<number> = [];

	items.forEach( ( item, index ) => known.has( item ) && places.push( index ) );

	return places;
}

/** Follows two repetitive lists for as long as they stay alike. Only the first half of each window's result is trusted. */
function throughWindows( a: Array<number>, b: Array<number> ): Array<Pair> {
	const pairs: Array<Pair> = [];

	for ( let i = 0, j = 0; i < a.length && j < b.length; ) {
		const size = Math.min( WINDOW, Math.min( a.length - i, b.length - j ) + MOST_EDITS / 2 );
		const found = shortestEdit( a.slice( i, i + size ), b.slice( j, j + size ) );

		if ( !found?.length ) {
			break;
		}

		found.slice( 0, WINDOW / 2 ).forEach( pair => pairs.push( [ i + pair[ 0 ], j + pair[ 1 ] ] ) );
		[ i, j ] = pairs.at( -1 )!.map( index => index + 1 );
	}

	return pairs;
}

function landmarks( a: Array<number>, b: Array<number> ): Array<Pair> {
	const runs = ( items: Array<number> ): Array<number> => items.map( ( _, start ) => hashRun( items, start, LANDMARK_LENGTH ) );

	return heaviestChain( uniquePairs( runs( a ), runs( b ) ).filter( ( [ i, j ] ) => a[ i ] === b[ j ] ), b.length, () => 1 );
}

/** Small enough for engines to hold with no allocation. */
export function hashRun( items: ArrayLike<number>, start: number, length: number ): number {
	let hash = 0;

	for ( let index = start; index < start + length && index < items.length; index++ ) {
		hash = Math.imul( hash ^ hash >>> 15 ^ items[ index ], 0x2C1B3C6D ) + 1;
	}

	return hash >>> 2;
}

/** The values that occur once in each list, in the order of the first. */
export function uniquePairs( a: ReadonlyArray<number>, b: ReadonlyArray<number> ): Array<Pair> {
	const [ ABSENT, REPEATED ] = [ -1, -2 ];
	const firstPlaces = new Map<number, number>();

	// For the first place of each value in `a`: its place in `b`.
	const partners = new Int32Array( a.length ).fill( ABSENT );
	const pairs: Array<Pair> = [];

	a.forEach( ( item, i ) => {
		const first = firstPlaces.get( item );

		if ( first === undefined ) {
			firstPlaces.set( item, i );
		} else {
			partners[ first ] = REPEATED;
		}
	} );

	b.forEach( ( item, j ) => {
		const i = firstPlaces.get( item );

		if ( i !== undefined ) {
			partners[ i ] = partners[ i ] === ABSENT ? j : REPEATED;
		}
	} );

	partners.forEach( ( j, i ) => j >= 0 && pairs.push( [ i, j ] ) );

	return pairs;
}

/** Of pairs whose first indexes rise, those whose second indexes rise too and that weigh the most together. */
export function heaviestChain( pairs: ReadonlyArray<Pair>, size: number, weigh: ( pair: Pair ) => number ): Array<Pair> {
	// A Fenwick tree of the best chain that ends before each second index. Chains are counted from 1; 0 is the empty one.
	const best = new Int32Array( size + 1 );
	const totals = new Float64Array( pairs.length + 1 );
	const previous = new Int32Array( pairs.length + 1 );

	const bestBefore = ( end: number ): number => {
		let found = 0;

		for ( let slot = end; slot > 0; slot -= slot & -slot ) {
			found = totals[ best[ slot ] ] > totals[ found ] ? best[ slot ] : found;
		}

		return found;
	};

	pairs.forEach( ( pair, index ) => {
		const own = index + 1;

		previous[ own ] = bestBefore( pair[ 1 ] );
		totals[ own ] = totals[ previous[ own ] ] + weigh( pair );

		for ( let slot = pair[ 1 ] + 1; slot <= size; slot += slot & -slot ) {
			best[ slot ] = totals[ own ] > totals[ best[ slot ] ] ? own : best[ slot ];
		}
	} );

	const chain: Array<Pair> = [];

	for ( let link = bestBefore( size ); link; link = previous[ link ] ) {
		chain.push( pairs[ link - 1 ] );
	}

	return chain.reverse();
}

/** Calls `visit` for the range before each pair, and for the one after the last, which has no pair. */
export function forEachGap(
	pairs: ReadonlyArray<Pair>,
	aLength: number,
	bLength: number,
	visit: ( aStart: number, aEnd: number, bStart: number, bEnd: number, pair?: Pair ) => void
): void {
	let i = 0;
	let j = 0;

	for ( const pair of pairs ) {
		visit( i, pair[ 0 ], j, pair[ 1 ], pair );
		i = pair[ 0 ] + 1;
		j = pair[ 1 ] + 1;
	}

	visit( i, aLength, j, bLength );
}
