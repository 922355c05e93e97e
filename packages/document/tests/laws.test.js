import { HTML_CASES } from '../../../tests/support/html-cases.js';
import { checkLaws } from '../../../tests/support/laws.js';

describe( 'the laws, on tracked HTML', () => {
	for ( const [ name, [ input, accepted, rejected ] ] of Object.entries( HTML_CASES ) ) {
		it( name, () => void checkLaws( input, { accepted, rejected } ) );
	}
} );
