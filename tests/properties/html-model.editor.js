import { read, write } from '../../src/headless.ts';
import { useEditors } from '../support/editors.js';
import { checkLaws } from '../support/laws.js';
import { forAll } from '../support/property.js';
import { inHistoryOrder, trackedHtml } from './tracked-html-arbitrary.js';

describe( 'random edits of random HTML, in an editor', () => {
	const editors = useEditors();

	it( 'hold the laws', () => {
		forAll( trackedHtml, 60, ( { html, versions }, seed ) => {
			checkLaws( write( inHistoryOrder( read( html ) ) ), { accepted: versions.at( -1 ), rejected: versions[ 0 ], seed, ...editors } );
		} );
	} ).timeout( 0 );
} );
