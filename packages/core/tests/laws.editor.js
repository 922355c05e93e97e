import { describeWithAndWithoutGhs } from '../../../tests/support/editors.js';
import { HTML_CASES } from '../../../tests/support/html-cases.js';
import { checkLaws } from '../../../tests/support/laws.js';

describeWithAndWithoutGhs( 'the laws, on tracked HTML in an editor', editors => {
	for ( const [ name, [ input, accepted, rejected ] ] of Object.entries( HTML_CASES ) ) {
		it( name, () => [ 1, 20, 300 ].forEach( seed => checkLaws( input, { accepted, rejected, seed, ...editors } ) ) );
	}
} );
