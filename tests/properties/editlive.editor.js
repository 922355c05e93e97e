import { read, write } from '../../src/headless.ts';
import { useEditors } from '../support/editors.js';
import { checkLaws } from '../support/laws.js';
import { forAll } from '../support/property.js';
import { inHistoryOrder, trackedHtml } from './tracked-html-arbitrary.js';

describe( 'random edits saved as editlive, in an editor', () => {
	const editors = useEditors();

	it( 'hold the laws', () => {
		forAll( trackedHtml, 15, ( { html, versions }, seed ) => {
			const page = write( inHistoryOrder( read( html ) ), { format: 'editlive' } );

			checkLaws( page, { accepted: versions.at( -1 ), rejected: versions[ 0 ], seed, ...editors } );
		} );
	} ).timeout( 0 );
} );
