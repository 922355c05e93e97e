import type { ChangeInit } from '@ckeditor5-redline/document';

/** Office files list changes in document order. Their times give the history, provided that each has one. */
export function oldestFirst( changes: ReadonlyArray<ChangeInit> ): ReadonlyArray<ChangeInit> {
	// A time with no zone is read as UTC, so that the order does not depend on where the program runs.
	const instantOf = ( { time }: ChangeInit ): number => Date.parse( time!.replace( /T[\d:.]+$/, '$&Z' ) );

	return changes.every( change => change.time ) ?
			[ ...changes ].sort( ( a, b ) => instantOf( a ) - instantOf( b ) ) :
		changes;
}
