import { commonSubsequence } from '../align/subsequence.js';
import type { Tokens } from './tokens.js';

/** Old tokens and the new ones that replace them. What lies between two hunks is equal. */
export interface Hunk {
	aStart: number;
	aEnd: number;
	bStart: number;
	bEnd: number;
}

/** A sentence is rewritten when more than this share of it changed, and at least this many words went and came. */
const REWRITTEN_SHARE = 0.55;
const REWRITTEN_WORDS = 7;

/** A word or two that happen to be equal do not part two hunks of at least this many tokens, spaces included. */
const LONG_HUNK = 5;

const SENTENCE_END = /[.!?؟।](?:["'”’)]*)(?:\s|$)|[。！？\0]/;

/** The differences between two lists of tokens, as a reader would mark them. */
export function findHunks( a: Tokens, b: Tokens ): Array<Hunk> {
	const hunks = joinClose( differences( a, b ), a );

	hunks.forEach( ( hunk, index ) => slide( hunk, hunks[ index - 1 ]?.aEnd ?? -1, a, b ) );

	return joinRewritten( hunks, a );
}

/** Spaces are left out of the search, or they would outvote the words. */
function differences( a: Tokens, b: Tokens ): Array<Hunk> {
	const most = Math.min( a.ids.length, b.ids.length );
	let head = 0;
	let tail = 0;

	// Most blocks differ in a few words, so their equal ends are set aside first.
	while ( head < most && a.ids[ head ] === b.ids[ head ] ) {
		head++;
	}

	while ( head + tail < most && a.ids[ a.ids.length - tail - 1 ] === b.ids[ b.ids.length - tail - 1 ] ) {
		tail++;
	}

	const x = placesOfWords( a, head, a.ids.length - tail );
	const y = placesOfWords( b, head, b.ids.length - tail );
	const hunks: Array<Hunk> = [];
	let aNext = head;
	let bNext = head;

	const addUpTo = ( aEnd: number, bEnd: number ): void => {
		let aStart = aNext;
		let bStart = bNext;

		aNext = aEnd + 1;
		bNext = bEnd + 1;

		while ( aStart < aEnd && bStart < bEnd && a.ids[ aStart ] === b.ids[ bStart ] ) {
			aStart++;
			bStart++;
		}

		while ( aStart < aEnd && bStart < bEnd && a.ids[ aEnd - 1 ] === b.ids[ bEnd - 1 ] ) {
			aEnd--;
			bEnd--;
		}

		if ( aStart < aEnd || bStart < bEnd ) {
			hunks.push( { aStart, aEnd, bStart, bEnd } );
		}
	};

	for ( const pair of commonSubsequence( x.map( index => a.ids[ index ] ), y.map( index => b.ids[ index ] ) ) ) {
		addUpTo( x[ pair[ 0 ] ], y[ pair[ 1 ] ] );
	}

	addUpTo( a.ids.length - tail, b.ids.length - tail );

	return hunks;
}

function placesOfWords( tokens: Tokens, start: number, end: number ): Array<number> {
	const places: Array<number> = [];

	for ( let index = start; index < end; index++ ) {
		if ( !tokens.isSpace( index ) ) {
			places.push( index );
		}
	}

	return places;
}

function sizeOf( { aStart, aEnd, bStart, bEnd }: Hunk ): number {
	return Math.max( aEnd - aStart, bEnd - bStart );
}

function spanning( first: Hunk, last: Hunk ): Hunk {
	return { ...first, aEnd: last.aEnd, bEnd: last.bEnd };
}

function joinClose( hunks: ReadonlyArray<Hunk>, a: Tokens ): Array<Hunk> {
	const joined: Array<Hunk> = [];

	for ( let hunk of hunks ) {
		for ( let last = joined.at( -1 ); last && hunk.aStart - last.aEnd <= 3; last = joined.at( -1 ) ) {
			const between = a.slice( last.aEnd, hunk.aStart );

			if ( between.trim().length > 4 || SENTENCE_END.test( between ) || Math.min( sizeOf( last ), sizeOf( hunk ) ) < LONG_HUNK ) {
				break;
			}

			hunk = spanning( joined.pop()!, hunk );
		}

		joined.push( hunk );
	}

	return joined;
}

/** "The <ins>cat sat. The </ins>dog ran." says the same as "<ins>The cat sat. </ins>The dog ran.", which reads better. */
function slide( hunk: Hunk, previousEnd: number, a: Tokens, b: Tokens ): void {
	if ( hunk.aStart < hunk.aEnd && hunk.bStart < hunk.bEnd ) {
		return;
	}

	const [ side, start, end ] = hunk.aStart < hunk.aEnd ? [ a, hunk.aStart, hunk.aEnd ] : [ b, hunk.bStart, hunk.bEnd ];

	for ( let by = 0; hunk.aStart - by > previousEnd; by++ ) {
		const at = start - by;

		if ( !at || !side.isSpace( at ) && /[.!?]\s+$|[。！？\n]$/.test( side.slice( Math.max( at - 2, 0 ), at ).slice( -20 ) ) ) {
			Object.assign( hunk, { aStart: hunk.aStart - by, aEnd: hunk.aEnd - by, bStart: hunk.bStart - by, bEnd: hunk.bEnd - by } );

			return;
		}

		if ( side.ids[ at - 1 ] !== side.ids[ end - by - 1 ] ) {
			return;
		}
	}
}

/** Makes one hunk of all those in a sentence of which little is left. */
function joinRewritten( hunks: ReadonlyArray<Hunk>, a: Tokens ): Array<Hunk> {
	const result: Array<Hunk> = [];
	const keptBefore = ( index: number ): string => a.slice( hunks[ index - 1 ]?.aEnd ?? 0, hunks[ index ]?.aStart ?? a.ids.length );
	const countWords = ( value: string ): number => value.match( /[\p{sc=Han}]{1,2}|[\p{L}\p{N}\p{M}]+/gu )?.length ?? 0;

	for ( let start = 0, end = 1; start < hunks.length; start = end++ ) {
		while ( end < hunks.length && !SENTENCE_END.test( keptBefore( end ) ) ) {
			end++;
		}

		const sentence = hunks.slice( start, end );

		// About every second token is a space.
		const changed = sentence.reduce( ( sum, { aStart, aEnd, bStart, bEnd } ) =>
			sum + Math.ceil( ( aEnd - aStart ) / 2 ) + Math.ceil( ( bEnd - bStart ) / 2 ), 0 );

		const kept = (): number => countWords( [
			keptBefore( start ).split( SENTENCE_END ).at( -1 ),
			...sentence.slice( 1 ).map( ( _, index ) => keptBefore( start + index + 1 ) ),
			keptBefore( end ).split( SENTENCE_END, 1 )[ 0 ]
		].join( ' ' ) );

		if ( sentence.length > 1 && changed >= REWRITTEN_WORDS && changed > REWRITTEN_SHARE * ( changed + 2 * kept() ) ) {
			result.push( spanning( sentence[ 0 ], sentence.at( -1 )! ) );
		} else {
			sentence.forEach( hunk => result.push( hunk ) );
		}
	}

	return result;
}
