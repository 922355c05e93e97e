import { compare } from '../../src/headless.ts';
import { useEditors } from '../support/editors.js';
import { checkLaws } from '../support/laws.js';
import { forAll } from '../support/property.js';
import { editedHtml } from './edited-html-arbitrary.js';

describe( 'comparisons of random documents, in an editor', () => {
	const editors = useEditors();

	it( 'hold the laws', () => {
		forAll( editedHtml( false ), 30, ( [ before, after ], seed ) => checkLaws( compare( before, after ), { seed, ...editors } ) );
	} ).timeout( 0 );
} );
