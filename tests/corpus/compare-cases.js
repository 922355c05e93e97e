import { asBrowser } from '../../packages/compare/tests/as-browser.js';
import { compare, write } from '../../src/headless.ts';
import { describeCorpus, readText } from '../support/corpus.js';
import { checkLaws } from '../support/laws.js';

export function describeCompareCorpus( settings = {} ) {
	describeCorpus( 'the DaisyDiff pairs, compared', /^corpus\/daisydiff\/.*\/old\.html$/, 112, files => files.forEach( file => it( file, () => {
		const [ before, after ] = [ file, file.replace( 'old.html', 'new.html' ) ].map( readText );

		checkLaws( write( compare( before, after ) ), { rejected: asBrowser( before ), accepted: asBrowser( after ), ...settings } );

		if ( !settings.editor ) {
			checkLaws( compare( after, before ), { rejected: asBrowser( after ), accepted: asBrowser( before ) } );
		}
	} ) ) );
}
