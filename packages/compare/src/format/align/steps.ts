import type { Item } from './align.js';
import { forEachGap, type Pair } from './subsequence.js';

/** Items that took each other's place and differ in shape are versions of each other when they share this much of their words. */
const RESHAPED_SHARE = 0.25;

/** Old items and the new ones that took their place. With nothing on one side it is a deletion or an insertion. */
export interface Step<T> {
	readonly before: Array<T>;
	readonly after: Array<T>;

	/** Shared by the deletions and insertions that make one move. */
	move?: object;
}

/** One step for each pair and for each item that has none. Between two pairs, the deletions come first. */
export function toSteps<T>( a: ReadonlyArray<T>, b: ReadonlyArray<T>, pairs: ReadonlyArray<Pair> ): Array<Step<T>> {
	const steps: Array<Step<T>> = [];

	forEachGap( pairs, a.length, b.length, ( i, iEnd, j, jEnd, pair ) => {
		while ( i < iEnd ) {
			steps.push( { before: [ a[ i++ ] ], after: [] } );
		}

		while ( j < jEnd ) {
			steps.push( { before: [], after: [ b[ j++ ] ] } );
		}

		if ( pair ) {
			steps.push( { before: [ a[ i ] ], after: [ b[ j ] ] } );
		}
	} );

	return steps;
}

export function isPaired( step: Step<unknown> ): boolean {
	return step.before.length > 0 && step.after.length > 0;
}

/** Ties each deleted item to an equal inserted one. Neighbours that stay neighbours are one move. */
export function findMoves<T extends Item>( steps: ReadonlyArray<Step<T>> ): void {
	const arrivals = new Map<number, Array<number>>();

	for ( let index = steps.length - 1; index >= 0; index-- ) {
		const { before, after: [ item ] } = steps[ index ];

		if ( !before.length ) {
			( arrivals.get( item.signature ) ?? arrivals.set( item.signature, [] ).get( item.signature )! ).push( index );
		}
	}

	let last = -1;

	steps.forEach( ( step, index ) => {
		const [ item ] = step.before;
		const isFree = ( at: number ): boolean => !!steps[ at ] && !steps[ at ].move && !steps[ at ].before.length;

		if ( step.after.length || !arrivals.has( item.signature ) ) {
			last = -1;
		} else if ( last >= 0 && isFree( last + 1 ) && steps[ last + 1 ].after[ 0 ].signature === item.signature ) {
			step.move = steps[ ++last ].move = steps[ index - 1 ].move;
		} else {
			const places = arrivals.get( item.signature )!;

			while ( places.length && !isFree( places.at( -1 )! ) ) {
				places.pop();
			}

			// That an empty line went here and another came there is no move.
			last = item.bag.weight ? places.pop() ?? -1 : -1;

			if ( last >= 0 ) {
				step.move = steps[ last ].move = {};
			}
		}
	} );
}

function canReplace( a: Item, b: Item ): boolean {
	return a.family !== undefined && a.family === b.family &&
		( a.shape === b.shape || 2 * a.bag.shared( b.bag ) > RESHAPED_SHARE * ( a.bag.weight + b.bag.weight ) );
}

/** Where as many items came as went, each of the same shape or with some of the same words, they were rewritten in place. */
export function pairRewritten<T extends Item>( steps: ReadonlyArray<Step<T>> ): Array<Step<T>> {
	const result: Array<Step<T>> = [];
	let gap: Array<Step<T>> = [];

	const flush = (): void => {
		const gone = gap.flatMap( step => step.before );
		const come = gap.flatMap( step => step.after );
		const fits = gone.length === come.length && gone.every( ( item, index ) => canReplace( item, come[ index ] ) );

		( fits ? gone.map( ( item, index ) => ( { before: [ item ], after: [ come[ index ] ] } ) ) : gap ).forEach( step => result.push( step ) );
		gap = [];
	};

	for ( const step of steps ) {
		if ( isPaired( step ) || step.move ) {
			if ( gap.length ) {
				flush();
			}

			result.push( step );
		} else {
			gap.push( step );
		}
	}

	flush();

	return result;
}
