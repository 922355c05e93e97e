import { mergeMarks } from '@ckeditor5-redline/core';
import type { Entry } from './plan-marks.js';

/** Backspace or Delete beside a block that is deleted whole means the break between the live blocks on either side of it. */
export function joinAcrossDeleted( entries: Array<Entry> ): Array<Entry> {
	const [ removed, ...others ] = entries.filter( entry => entry.fate !== 'kept' );
	const joins = removed && !others.length ? removed.lead.filter( mark => mark.type === 'join' ) : [];
	const blocks = joins.length ? entries.filter( entry => entry.item.kind !== 'inline' ) : [];
	const isStruck = ( entry: Entry | undefined ): boolean => !!entry?.marks.some( mark => mark.type === 'delete' );
	let [ first, last ] = [ blocks.indexOf( removed ), blocks.indexOf( removed ) ];

	while ( isStruck( blocks[ first - 1 ] ) ) {
		first--;
	}

	while ( isStruck( blocks[ last ] ) ) {
		last++;
	}

	if ( blocks[ first - 1 ]?.item.kind === 'start' && blocks[ last ]?.item.kind === 'start' ) {
		blocks.slice( first, last + 1 ).forEach( entry => ( entry.lead = mergeMarks( joins, entry.lead ) ) );
	}

	return entries;
}
