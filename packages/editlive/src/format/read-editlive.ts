import { TrackedDocument, parse } from '@ckeditor5-redline/document';
import { markRanges } from './mark-ranges.js';
import { extractRecords } from './records.js';
import { restoreRemovals } from './restore-removals.js';

const ANCHORS: ReadonlySet<string> = new Set( [ 'change' ] );

export function readEditLive( source: string ): TrackedDocument {
	const { content, records } = extractRecords( parse( source, 'html', { emptyElements: ANCHORS } ) );

	return new TrackedDocument( {
		format: 'editlive',
		syntax: 'html',
		content: markRanges( restoreRemovals( content, records ), records ),
		changes: [ ...records.values() ].map( record => record.change )
	} );
}
