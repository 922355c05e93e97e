import type { Node } from '@ckeditor5-redline/document';
import { commonSubsequence, forEachGap, heaviestChain, uniquePairs, type Pair } from './subsequence.js';
import { WordBag } from './word-bag.js';

/** Up to this many items on the shorter side, every old item is weighed against every new one. */
const MOST_WEIGHED = 12;

/** Where nothing else tells how long ranges line up, they are weighed in windows of this many items. */
const WINDOW = 8;

/** A block, a row or a column. */
export class Item {
	private words?: WordBag;

	/**
	 * @param signature Equal for items that are the same.
	 * @param family Only items of one family can be versions of each other. With none, only equal ones are.
	 * @param shape Items that have no words in common still pair up when they have the same place and shape.
	 */
	constructor(
		public readonly nodes: ReadonlyArray<Node>,
		public readonly signature: number,
		public readonly family: string | undefined,
		public readonly shape: string
	) {}

	public get bag(): WordBag {
		return this.words ??= WordBag.of( this.nodes );
	}
}

/** Pairs the items that are versions of each other, in order. */
export function align( a: ReadonlyArray<Item>, b: ReadonlyArray<Item> ): Array<Pair> {
	const twins = uniquePairs( signaturesOf( a ), signaturesOf( b ) );

	// An item that is in both versions, once, is not an edited form of some other.
	const taken = new Set( twins.map( ( [ i ] ) => a[ i ].signature ) );

	const score = ( x: Item, y: Item ): number => {
		if ( x.signature === y.signature ) {
			return ( x.bag.weight ? 1 + 0.1 * x.bag.weight / ( x.bag.weight + 100 ) : 0.2 ) + ( x.shape === y.shape ? 0.01 : 0 );
		}

		return x.family === undefined || x.family !== y.family || taken.has( x.signature ) || taken.has( y.signature ) ? 0 : likeness( x, y );
	};

	const pairs: Array<Pair> = [];

	// Each finder gives some sure pairs, and leaves the ranges between them to the next.
	const finders = [ byLandmarks, byLandmarks, bySignatures, throughWindows ];

	const visit = ( aStart: number, aEnd: number, bStart: number, bEnd: number, level: number ): void => {
		let suffix = 0;

		while ( aStart < aEnd && bStart < bEnd && isSame( a[ aStart ], b[ bStart ] ) ) {
			pairs.push( [ aStart++, bStart++ ] );
		}

		for ( ; aStart < aEnd && bStart < bEnd && isSame( a[ aEnd - 1 ], b[ bEnd - 1 ] ); suffix++ ) {
			aEnd--;
			bEnd--;
		}

		if ( aStart < aEnd && bStart < bEnd ) {
			const [ x, y ] = [ a.slice( aStart, aEnd ), b.slice( bStart, bEnd ) ];
			const isSmall = Math.min( x.length, y.length ) <= MOST_WEIGHED;
			const isLast = isSmall || level === finders.length - 1;

			forEachGap( ( isSmall ? weighAll : finders[ level ] )( x, y, score ), x.length, y.length, ( i, iEnd, j, jEnd, pair ) => {
				if ( !isLast ) {
					visit( aStart + i, aStart + iEnd, bStart + j, bStart + jEnd, level + 1 );
				}

				if ( pair ) {
					pairs.push( [ aStart + iEnd, bStart + jEnd ] );
				}
			} );
		}

		for ( let index = 0; index < suffix; index++ ) {
			pairs.push( [ aEnd + index, bEnd + index ] );
		}
	};

	visit( 0, a.length, 0, b.length, 0 );

	return pairs;
}

type Score = ( x: Item, y: Item ) => number;

function signaturesOf( items: ReadonlyArray<Item> ): Array<number> {
	return items.map( item => item.signature );
}

function isSame( x: Item, y: Item ): boolean {
	return x.signature === y.signature && x.shape === y.shape;
}

/** Between 0 and 1. Items are related when they share a good part of their words, or one holds most of the other. */
function likeness( { bag: x }: Item, { bag: y }: Item ): number {
	const shared = x.shared( y );
	const share = shared && 2 * shared / ( x.weight + y.weight );

	return share >= 0.4 || shared >= 0.75 * Math.min( x.weight, y.weight ) ? share * share : 0;
}

function weighAll( a: ReadonlyArray<Item>, b: ReadonlyArray<Item>, score: Score ): Array<Pair> {
	const width = b.length + 1;
	const totals = new Float64Array( ( a.length + 1 ) * width );

	for ( let i = a.length - 1; i >= 0; i-- ) {
		for ( let j = b.length - 1; j >= 0; j-- ) {
			const at = i * width + j;

			totals[ at ] = Math.max( totals[ at + width ], totals[ at + 1 ], totals[ at + width + 1 ] + score( a[ i ], b[ j ] ) );
		}
	}

	const pairs: Array<Pair> = [];

	for ( let i = 0, j = 0; i < a.length && j < b.length; ) {
		const at = i * width + j;

		// Of equally good alignments, the one that pairs items earliest.
		if ( totals[ at ] > totals[ at + width + 1 ] && totals[ at ] === totals[ at + width + 1 ] + score( a[ i ], b[ j ] ) ) {
			pairs.push( [ i++, j++ ] );
		} else if ( totals[ at ] === totals[ at + width ] ) {
			i++;
		} else {
			j++;
		}
	}

	return pairs;
}

/** Pairs items that are unique, or that share a phrase which no other item has. */
function byLandmarks( a: ReadonlyArray<Item>, b: ReadonlyArray<Item>, score: Score ): Array<Pair> {
	const twins = uniquePairs( signaturesOf( a ), signaturesOf( b ) );
	const partners = new Map( twins );

	const [ x, y ] = [ a, b ].map( ( items, side ) => {
		const settled = new Set( twins.map( pair => pair[ side ] ) );
		const phrases: Array<number> = [];
		const owners: Array<number> = [];

		items.forEach( ( item, index ) => settled.has( index ) || item.bag.phrases().forEach( phrase => {
			phrases.push( phrase );
			owners.push( index );
		} ) );

		return { phrases, owners };
	} );

	const scores = new Map<number, number>();
	const tried = new Set<number>();

	for ( const [ first, second ] of uniquePairs( x.phrases, y.phrases ) ) {
		const [ i, j ] = [ x.owners[ first ], y.owners[ second ] ];
		const value = tried.has( i * b.length + j ) ? 0 : score( a[ i ], b[ j ] );

		tried.add( i * b.length + j );

		if ( value > ( scores.get( i ) ?? 0 ) ) {
			scores.set( i, value );
			partners.set( i, j );
		}
	}

	return heaviestChain( [ ...partners ].sort( ( p, q ) => p[ 0 ] - q[ 0 ] ), b.length, ( [ i ] ) => scores.get( i ) ?? 1 );
}

/** Among repeated items, an edited one can be paired at many places. Where the lengths agree, its own place is the best. */
function bySignatures( a: ReadonlyArray<Item>, b: ReadonlyArray<Item> ): Array<Pair> {
	const found = commonSubsequence( signaturesOf( a ), signaturesOf( b ) );
	const inPlace = a.length !== b.length ? [] :
			a.flatMap( ( item, index ): Array<Pair> => item.signature === b[ index ].signature ? [ [ index, index ] ] : [] );

	return inPlace.length >= found.length ? inPlace : found;
}

function throughWindows( a: ReadonlyArray<Item>, b: ReadonlyArray<Item>, score: Score ): Array<Pair> {
	const pairs: Array<Pair> = [];

	for ( let i = 0, j = 0; i < a.length && j < b.length; ) {
		const found = weighAll( a.slice( i, i + WINDOW ), b.slice( j, j + WINDOW ), score ).slice( 0, WINDOW / 2 );

		found.forEach( pair => pairs.push( [ i + pair[ 0 ], j + pair[ 1 ] ] ) );
		[ i, j ] = found.length ? pairs.at( -1 )!.map( index => index + 1 ) : [ i + WINDOW, j + WINDOW ];
	}

	return pairs;
}
