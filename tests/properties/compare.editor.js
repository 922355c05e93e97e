import { compare } from '../../src/headless.ts';
import { useEditors } from '../support/editors.js';
import { checkLaws } from '../support/laws.js';
import { forAll } from '../support/property.js';
import { editedHtml } from './edited-html-arbitrary.js';
import { editedLists } from './nested-lists-arbitrary.js';

describe( 'comparisons of random documents, in an editor', () => {
	const editors = useEditors();

	it( 'hold the laws', () => {
		// An edit can leave formatting empty, format only a space at the end of a block, or put bold in bold. The editor holds none of those.
		const warnings = [ 'change-not-shown', 'format-not-shown' ];

		forAll( editedHtml( false ), 30, ( [ before, after ], seed ) => checkLaws( compare( before, after ), { seed, warnings, ...editors } ) );
	} ).timeout( 0 );

	it( 'hold them for nested lists, with no warning', () => {
		forAll( editedLists(), 30, ( [ before, after ], seed ) => checkLaws( compare( before, after ), { seed, ...editors } ) );
	} ).timeout( 0 );
} );
