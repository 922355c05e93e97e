import { expect } from 'chai';
import fc from 'fast-check';
import { asBrowser } from '../../packages/compare/tests/as-browser.js';
import { compare, write } from '../../src/headless.ts';
import { checkLaws } from '../support/laws.js';
import { forAll } from '../support/property.js';
import { editedHtml } from './edited-html-arbitrary.js';
import { editedLists } from './nested-lists-arbitrary.js';

function holdsLaws( [ before, after ], seed ) {
	checkLaws( compare( before, after ), { rejected: asBrowser( before ), accepted: asBrowser( after ), seed } );
}

describe( 'comparisons hold the laws', () => {
	it( 'for random edits of random documents', () => forAll( editedHtml( false ), 300, holdsLaws ) ).timeout( 0 );

	it( 'for such edits of markup that no editor would write', () => forAll( editedHtml( true ), 300, holdsLaws ) ).timeout( 0 );

	it( 'for nested lists, where no single decision leaves an item with no text', () => forAll( editedLists(), 300, ( versions, seed ) => {
		const document = compare( ...versions );

		holdsLaws( versions, seed );

		for ( const ids of document.changes.map( change => [ change.id ] ) ) {
			expect( write( document.accept( { ids } ).reject() ) + write( document.reject( { ids } ).accept() ) ).to.not.match( /<li></ );
		}
	} ) ).timeout( 0 );

	it( 'for unrelated documents', () => {
		forAll( fc.tuple( editedHtml( true ), editedHtml( true ) ).map( ( [ a, b ] ) => [ a[ 0 ], b[ 1 ] ] ), 100, holdsLaws );
	} ).timeout( 0 );
} );
