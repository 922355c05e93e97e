import { expect } from 'chai';
import { read, write } from '../../src/headless.ts';
import { canonical } from '../support/canonical.js';
import { checkLaws } from '../support/laws.js';
import { forAll } from '../support/property.js';
import { inHistoryOrder, trackedHtml } from './tracked-html-arbitrary.js';

describe( 'random edits of random HTML', () => {
	it( 'hold the laws', () => {
		forAll( trackedHtml, 400, ( { html, versions }, seed ) => {
			checkLaws( inHistoryOrder( read( html ) ), { accepted: versions.at( -1 ), rejected: versions[ 0 ], seed } );
		} );
	} );

	it( 'roll back through every version', () => {
		forAll( trackedHtml, 400, ( { html, versions } ) => {
			for ( let document = inHistoryOrder( read( html ) ); document.changes.length; ) {
				const { id } = document.changes.at( -1 );

				document = document.rollBack();
				expect( canonical( write( document.accept() ) ) ).to.equal( canonical( versions[ id - 1 ] ) );
			}
		} );
	} );
} );
