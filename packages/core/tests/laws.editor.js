import { WITH_GHS, describeWithAndWithoutGhs, useEditors } from '../../../tests/support/editors.js';
import { HTML_CASES } from '../../../tests/support/html-cases.js';
import { checkLaws } from '../../../tests/support/laws.js';
import { del, ins } from '../../../tests/support/tracked-html.js';

describeWithAndWithoutGhs( 'the laws, on tracked HTML in an editor', editors => {
	for ( const [ name, [ input, accepted, rejected ] ] of Object.entries( HTML_CASES ) ) {
		it( name, () => [ 1, 20, 300 ].forEach( seed => checkLaws( input, { accepted, rejected, seed, ...editors } ) ) );
	}
} );

describe( 'the laws, on a <pre> that General HTML Support holds', () => {
	const editors = useEditors( WITH_GHS );

	it( 'keeps the spaces beside a change', () => void checkLaws( `<pre>a ${ del( 1, 'b' ) } c\n  d ${ ins( 2, 'e' ) }</pre>`, editors ) );
} );
