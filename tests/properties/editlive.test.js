import { expect } from 'chai';
import { read, write } from '../../src/headless.ts';
import { canonical } from '../support/canonical.js';
import { HTML_CASES } from '../support/html-cases.js';
import { checkLaws } from '../support/laws.js';
import { forAll } from '../support/property.js';
import { inHistoryOrder, trackedHtml } from './tracked-html-arbitrary.js';

const version = ( document, verdict ) => canonical( write( document.version( verdict ), { format: 'html' } ) );

/** Where stand-ins are read as plain records, alike formatting and lists may come back in two parts, and typed spaces collapse. */
const fused = html => canonical( html.replaceAll( '\u00A0', ' ' ) )
	.replace( /<\/?(?:a|i|strong)\b[^>]*>/g, '' );

function checkThroughEditLive( document, settings ) {
	const saved = write( document, { format: 'editlive' } );
	const loaded = checkLaws( read( saved, { format: 'editlive' } ), settings );

	checkLaws( document, { ...settings, formats: [ 'editlive' ] } );

	for ( const { id } of document.changes ) {
		for ( const verdict of [ 'accept', 'reject' ] ) {
			const [ actual, expected ] = [ loaded, document ].map( start => start[ verdict ]( { ids: [ id ] } ) );
			const other = verdict === 'accept' ? 'reject' : 'accept';

			expect( version( actual, other ), `${ verdict } only ${ id } of ${ saved }` ).to.equal( version( expected, other ) );
		}
	}

	// EditLive! itself sees only the records.
	const records = read( saved.replace( /<!--redline .*?-->/, '' ), { format: 'editlive' } );

	for ( const verdict of [ 'accept', 'reject' ] ) {
		expect( fused( version( records, verdict ) ), `${ verdict } the records of ${ saved }` ).to.equal( fused( version( document, verdict ) ) );
	}
}

describe( 'tracked HTML, through editlive and back', () => {
	for ( const [ title, [ html ] ] of Object.entries( HTML_CASES ) ) {
		it( title, () => checkThroughEditLive( read( html ), {} ) );
	}

	it( 'random edits', () => {
		forAll( trackedHtml, 80, ( { html, versions }, seed ) => {
			checkThroughEditLive( inHistoryOrder( read( html ) ), { accepted: versions.at( -1 ), rejected: versions[ 0 ], seed } );
		} );
	} ).timeout( 0 );
} );
