import type { ChangeInit } from './change.js';

/** Milliseconds since 1970. A time with no zone is read as UTC, so that the result does not depend on where the program runs. */
export function instantOf( time: string ): number {
	return Date.parse( /T[\d:.]+$/.test( time ) ? `${ time }Z` : time );
}

/** For sources that list changes in document order. Their times give the history, provided that each has one. */
export function oldestFirst( changes: ReadonlyArray<ChangeInit> ): ReadonlyArray<ChangeInit> {
	if ( !changes.every( change => change.time ) ) {
		return changes;
	}

	const instants = Float64Array.from( changes, change => instantOf( change.time! ) );

	return changes.map( ( _, index ) => index ).sort( ( a, b ) => instants[ a ] - instants[ b ] ).map( index => changes[ index ] );
}
