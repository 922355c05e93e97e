import { expect } from 'chai';
import { write } from '../../src/headless.ts';
import { canonical } from '../support/canonical.js';
import { describeCorpus, readBytes, readText } from '../support/corpus.js';
import { checkLaws } from '../support/laws.js';

/** The format's promise: the page without its anchors and hidden block is the accepted version. */
const asPublished = page => page.replace( /<div style="display: none;">[^]*<\/div>|<change [^>]*>| changeid="\d+"/g, '' );

/** The overview has no `before` file. Its old state follows from its three records. */
const overviewBefore = page => asPublished( page
	.replace( /<change id="352" type="start" \/>[^]*?<change id="352" type="end" \/>/, '' )
	.replace( '<change id="379" type="both" />', /<remove [^>]*><p>(.*?)<\/p>/.exec( page )[ 1 ] )
	.replace( '/support">', '">' ) );

export function describeEditLiveCorpus( settings = {} ) {
	describeCorpus( 'the EditLive! examples', /^corpus\/editlive\/.*tracked/, 6, files => files.forEach( file => it( file, () => {
		const page = readText( file );

		checkLaws( readBytes( file ), {
			accepted: asPublished( page ),
			rejected: file.includes( 'overview' ) ? overviewBefore( page ) : readText( file.replace( 'tracked', 'before' ) ),
			warnings: file.includes( 'class' ) ? [ 'format-not-shown' ] : [],
			formats: [ 'editlive' ],
			...settings
		} );
	} ) ) );

	describeCorpus( 'a stored page with two changes to one nested item', /^corpus\/own\/nested-list\.editlive/, 1, ( [ file ] ) => it( file, () => {
		const document = checkLaws( readText( file ), { formats: [ 'editlive' ], ...settings } );

		expect( canonical( write( document.reject() ) ) ).to.include( '<ul><li>first<ul><li>inner</li></ul></li><li>second</li></ul>' );
	} ) );
}
