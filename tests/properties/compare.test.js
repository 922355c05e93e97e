import fc from 'fast-check';
import { asBrowser } from '../../packages/compare/tests/as-browser.js';
import { compare } from '../../src/headless.ts';
import { checkLaws } from '../support/laws.js';
import { forAll } from '../support/property.js';
import { editedHtml } from './edited-html-arbitrary.js';

function holdsLaws( [ before, after ], seed ) {
	checkLaws( compare( before, after ), { rejected: asBrowser( before ), accepted: asBrowser( after ), seed } );
}

describe( 'comparisons hold the laws', () => {
	it( 'for random edits of random documents', () => forAll( editedHtml( false ), 300, holdsLaws ) ).timeout( 0 );

	it( 'for such edits of markup that no editor would write', () => forAll( editedHtml( true ), 300, holdsLaws ) ).timeout( 0 );

	it( 'for unrelated documents', () => {
		forAll( fc.tuple( editedHtml( true ), editedHtml( true ) ).map( ( [ a, b ] ) => [ a[ 0 ], b[ 1 ] ] ), 100, holdsLaws );
	} ).timeout( 0 );
} );
