import { expect } from 'chai';
import { FormatRegistry, htmlFormat } from '@ckeditor5-redline/document';
import { editLiveFormat } from '@ckeditor5-redline/editlive/format';
import { GCT } from '../packages/deltaxml/src/format/gct/names.ts';
import * as odf from '../packages/office/tests/odf-files.js';
import * as word from '../packages/office/tests/word-files.js';
import { check, read, write } from '../src/headless.ts';
import { ARCHIVES, SAMPLES } from './support/format-samples.js';
import { QUOTING } from './support/quoted-markup.js';

describe( 'detection', () => {
	Object.entries( QUOTING ).forEach( ( [ way, pages ] ) => it( `takes markup in ${ way } for plain html`, () => {
		for ( const page of pages ) {
			const document = read( page );

			expect( [ document.format, document.changes, document.warnings ], page ).to.deep.equal( [ 'html', [], [] ] );
			expect( write( document ) ).to.equal( page );
		}
	} ) );

	it( 'keeps the format of a document that quotes another', () => {
		for ( const [ format, sample ] of Object.entries( SAMPLES ) ) {
			for ( const quote of QUOTING[ 'bare text' ] ) {
				expect( read( sample.replace( ' days', () => ` days ${ quote }` ) ).format, quote ).to.equal( format );
			}
		}

		expect( read( word.bare( word.p( QUOTING[ 'bare text' ].join( '' ) ) ) ).format ).to.equal( 'docx' );
	} );

	it( 'goes by priority, whatever the order of registration', () => {
		for ( const formats of [ [ htmlFormat, editLiveFormat ], [ editLiveFormat, htmlFormat ] ] ) {
			expect( new FormatRegistry( formats ).read( SAMPLES.html + SAMPLES.editlive ).format ).to.equal( 'editlive' );
		}
	} );
} );

describe( 'a file with the changes of two formats', () => {
	const ATICT = 'xmlns:atict="http://www.arbortext.com/namespace/atict"';
	const mixed = problems => problems.filter( ( { code } ) => code === 'mixed-formats' );

	/** A deletion that can stand in the text of any other format. */
	const GUESTS = {
		oxygen: '<?oxy_delete author="Cy" content="gone"?>',
		xmetal: '<?xm-deletion_mark author="Cy" data="gone"?>',
		arbortext: '<atict:del user="Cy">gone</atict:del>',
		'revision-flags': '<phrase revisionflag="deleted">gone</phrase>',
		gct: '<delta:removed-content delta:removal-change-idref="g">gone</delta:removed-content>',
		'gct-pi': '<?delta:removed-content delta:removal-change-idref="g">gone?>',
		html: '<del data-redline-id="g">gone</del>',
		xdiff: '<span class="diff-html-removed">gone</span>'
	};

	const ONE_READER = [ 'gct gct-pi', 'gct-pi gct', 'editlive html' ];

	for ( const [ host, sample ] of Object.entries( SAMPLES ).filter( ( [ name ] ) => name !== 'odf-ops' ) ) {
		it( `warns of the one that is not read, in ${ host }`, () => {
			expect( mixed( read( sample ).warnings ) ).to.deep.equal( [] );

			for ( const [ guest, markup ] of Object.entries( GUESTS ).filter( ( [ name ] ) => name !== host ) ) {
				const source = sample.replace( ' days', ` days${ markup }` );
				const { format, warnings } = read( source );
				const unread = ONE_READER.includes( `${ host } ${ guest }` ) ? [] : [ format === host ? guest : host ];

				expect( [ host, guest ] ).to.include( format );
				expect( mixed( warnings ).map( ( { message } ) => /in the format ([\w-]+)/.exec( message )[ 1 ] ), guest ).to.deep.equal( unread );
				expect( mixed( check( source ) ), guest ).to.deep.equal( mixed( warnings ) );
			}
		} );
	}

	it( 'is not what a conversion gives', () => {
		for ( const [ from, targets ] of [ [ 'oxygen', [ 'html', 'editlive', 'xdiff', 'deltav2' ] ], [ 'revision-flags', [ 'gct', 'oxygen' ] ], [ 'arbortext', [ 'xmetal' ] ] ] ) {
			targets.forEach( format => expect( read( write( read( SAMPLES[ from ] ), { format } ) ) ).to.deep.include( { format, warnings: [] } ) );
		}
	} );

	it( 'is decided one format after the other', () => {
		const names = Object.keys( GUESTS ).slice( 0, 6 );

		for ( const first of names ) {
			for ( const second of names.filter( name => name !== first ) ) {
				const source = `<para>a ${ GUESTS[ first ] } b ${ GUESTS[ second ] } c</para>`;
				const decide = verdict => write( read( write( read( source )[ verdict ]() ) )[ verdict ]() );

				expect( decide( 'accept' ), source ).to.equal( '<para>a  b  c</para>' );
				expect( decide( 'reject' ), source ).to.equal( '<para>a gone b gone c</para>' );
			}
		}
	} );

	it( 'gives the place, also when the format is named and the prefix is unusual', () => {
		const source = `<para ${ ATICT.replace( ':atict', ':t' ) }>${ GUESTS.oxygen }\n a<t:del>b</t:del></para>`;

		expect( read( source, { format: 'oxygen' } ).warnings[ 0 ] ).to.include( { code: 'mixed-formats', line: 2, column: 3 } );
	} );

	it( 'names the file of an archive', () => {
		expect( read( word.docx( word.p( word.run( GUESTS.oxygen ) ) ) ).warnings[ 0 ].message ).to.match( /^word\/document\.xml .* oxygen/ );
		Object.values( ARCHIVES ).forEach( bytes => expect( read( bytes ).warnings ).to.deep.equal( [] ) );
	} );

	it( 'passes over a format that is only declared', () => {
		const declared = xml => xml.replace( /<[\w:-]+/, `$& ${ ATICT } xmlns:delta="${ GCT.delta }"` );

		for ( const format of [ 'oxygen', 'revision-flags', 'odf', 'docx' ] ) {
			expect( read( declared( SAMPLES[ format ] ) ) ).to.deep.include( { format, warnings: [] } );
		}

		expect( read( odf.odt( { 'content.xml': declared( SAMPLES.odf ) } ) ) ).to.deep.include( { format: 'odf', warnings: [] } );
	} );
} );
