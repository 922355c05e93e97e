import { serialize } from '@ckeditor5-redline/document';
import { expect } from 'chai';
import { strToU8, zipSync } from 'fflate';
import { RedlineError, read, write } from '../../../src/headless.ts';
import { canonical } from '../../../tests/support/canonical.js';
import { checkLaws } from '../../../tests/support/laws.js';
import { forAll } from '../../../tests/support/property.js';
import { CASES, json, odf, operationsOn } from './odf-ops-cases.js';

const text = document => write( document, { format: 'text' } );
const html = document => canonical( write( document, { format: 'html' } ) ).replace( /<\/(i|strong|a)><\1\b[^>]*>/g, '' );
const xml = document => serialize( document.content, 'xml' );
const body = document => /<office:text>(.*)<\/office:text>/s.exec( xml( document ) )[ 1 ];
const summary = ( { changes } ) => changes.map( ( { id, kind, author, time } ) => ( { id, kind, author, time } ) );

const HELLO = '<add type="paragraph" s="/1"/><add type="text" s="/1/1">Hello World!</add>';
const BOLD = '<office:automatic-styles><style:style style:name="B" style:family="text"><style:text-properties fo:font-weight="bold"/></style:style></office:automatic-styles>';

/** The operations that are written for a document's changes lead from its old version to its new one. */
function checkWritten( document, base ) {
	const replayed = read( write( document.with( { envelope: undefined } ), { format: 'odf-ops' } ), { base, format: 'odf-ops' } );

	expect( html( replayed.accept() ) ).to.equal( html( document.accept() ) );
	expect( html( replayed.reject() ) ).to.equal( html( document.reject() ) );

	return replayed;
}

describe( 'ODF operations', () => {
	for ( const [ title, base, operations, lines ] of CASES ) {
		it( title, () => {
			const document = checkLaws( read( operations, { base } ), { rejected: base } );

			expect( text( document ) ).to.equal( lines );
			expect( summary( checkWritten( document, base ) ) ).to.deep.equal( summary( document ) );
		} );
	}

	it( 'make a change of each, on an empty document', () => {
		const document = checkLaws( `${ HELLO }<del s="/1/6" e="/1/11" author="Ana" time="20260511T100500+0200"/>`, {
			accepted: '<p>Hello!</p>', rejected: '', formats: [ 'odf-ops' ]
		} );

		expect( document.changes.map( change => change.kind ) ).to.deep.equal( [ 'insertion', 'insertion', 'deletion' ] );
		expect( document.changes[ 2 ] ).to.include( { author: 'Ana', time: '2026-05-11T10:05:00+02:00' } );
		expect( text( document.rollBack() ) ).to.equal( 'Hello World!' );
	} );

	it( 'take a style that is defined later, and a second "s" for "e"', () => {
		const style = '<add type="style" family="text" style:name="loud"><properties type="text" background-color="yellow"/></add>';
		const operations = `${ HELLO }<add type="property" style:name="loud" s="/1/1" s="/1/5" />${ style }`;
		const accepted = '<p><span style="background-color:#ffff00;">Hello</span> World!</p>';

		expect( body( checkLaws( operations, { accepted } ).accept() ) ).to.equal( '<text:p><text:span text:style-name="loud">Hello</text:span> World!</text:p>' );
		expect( html( read( operations, { base: '<!-- HTML -->' } ).accept() ) ).to.equal( canonical( accepted ) );
		expect( html( read( write( read( operations ).accept() ) ).accept() ) ).to.equal( canonical( accepted ) );
	} );

	it( 'read lengths with and without units', () => {
		const mangled = 'url="" class="moz-txt-link-rfc2396E" href="http://example.org/a.png">"http://example.org/a.png"';

		for ( const image of [
			'<add type="image" s="/1/6" url="http://example.org/a.png" width="25.4mm" height="2in" description="A"/>',
			`<add type="image" s="/1/6" ${ mangled } width="2540" height="5080" description="A" />`,
			`<add type="image" s="/1/6"> <properties type="image" ${ mangled } width="72pt" height="5.08cm" description="A"/> </add>`
		] ) {
			checkLaws( HELLO + image, { accepted: '<p>Hello<img src="http://example.org/a.png" alt="A" width="96" height="192"> World!</p>' } );
		}
	} );

	it( 'give text the style before it, and drop an emptied span', () => {
		const content = '<text:p>a<text:span text:style-name="B">bc</text:span>d</text:p>';
		const apply = operations => checkLaws( read( operations, { base: BOLD + odf( content ) } ) );

		expect( body( apply( '<add type="text" s="/1/4">x</add><add type="text" s="/1/2">y</add>' ).accept() ) )
			.to.equal( '<text:p>ay<text:span text:style-name="B">bcx</text:span>d</text:p>' );
		expect( body( apply( '<del s="/1/2"/><del s="/1/2"/>' ).accept() ) ).to.equal( '<text:p>ad</text:p>' );
		expect( body( apply( '<del s="/1/2"/><split s="/1/2"/>' ).reject() ) ).to.equal( content );
	} );

	it( 'follow the white-space rules', () => {
		const content = '<text:p>\n  a \n <text:span> b</text:span><text:s text:c="2"/>c<text:tab/><office:annotation><text:p>n</text:p></office:annotation>d e </text:p>';
		const apply = operations => read( operations, { base: odf( content ) } );

		expect( text( apply( '<del s="/1/3"/><del s="/1/7"/>' ) ) ).to.equal( 'a   c\t e' );
		expect( text( apply( '<del s="/1/1"/><add type="text" s="/1/10">  f </add>' ) ) ).to.equal( ' b  c\td e  f ' );
		expect( body( apply( '<del s="/1/1"/><del s="/1/9"/>' ).reject() ) ).to.equal( content );
		expect( write( read( odf( content ), { format: 'odf' } ), { format: 'odf-ops' } ) ).to.include( '>a b  c\td e</add>' );
	} );

	it( 'do not count the stored number of a heading', () => {
		const heading = words => `<text:h text:outline-level="1"><text:number>1.</text:number>${ words }</text:h>`;
		const base = odf( heading( 'Terms' ) );

		expect( body( read( '<del s="/1/1"/>', { base } ).accept() ) ).to.equal( heading( 'erms' ) );
		expect( body( read( '<add type="text" s="/1/1">My </add>', { base } ).accept() ) ).to.equal( heading( 'My Terms' ) );
		expect( text( read( write( read( base, { format: 'odf' } ), { format: 'odf-ops' } ) ) ) ).to.equal( 'Terms' );
	} );

	it( 'count only the spaces that the old version has', () => {
		const region = ( id, type ) => `<text:changed-region text:id="${ id }"><text:${ type }/></text:changed-region>`;
		const range = ( id, content ) => `<text:change-start text:change-id="${ id }"/>${ content }<text:change-end text:change-id="${ id }"/>`;

		for ( const source of [
			'<p>a <ins data-redline-id="1">b</ins> cd<del data-redline-id="2">e</del>f</p>',
			odf( `<text:tracked-changes>${ region( 1, 'insertion' ) }${ region( 2, 'deletion' ) }</text:tracked-changes>` +
				`<text:p>a ${ range( 1, 'b' ) } cd${ range( 2, 'e' ) }f</text:p>` )
		] ) {
			const document = read( source );

			expect( text( read( write( document, { format: 'odf-ops' } ), { base: write( document.reject() ) } ) ) ).to.equal( 'a b cdf' );
		}
	} );

	it( 'count only the paragraphs and fillers that the old version has', () => {
		const added = '<ins data-redline-id="1">x</ins>';

		for ( const first of [
			added, `<p>&nbsp;${ added }</p>`, `<blockquote>${ added }</blockquote>`, `<table><tr><td>${ added }</td></tr></table>`,
			`<div><h2 data-redline-marks='[{"type":"format","id":"3","name":"#line"}]'>${ added }</h2></div>`,
			`<ul><li>${ added }</li></ul>`, `<ul><li>${ added }<ul><li>y</li></ul></li></ul>`
		] ) {
			const document = read( `${ first }<p>a<del data-redline-id="2">b</del></p><p>cd</p>` );

			expect( text( read( write( document, { format: 'odf-ops' } ), { base: write( document.reject() ) } ) ), first ).to.equal( text( document ) );
		}
	} );

	it( 'do not take the style of a cell for that of text with the same name', () => {
		const style = ( family, color ) => `<add type="style" family="${ family }" style:name="loud"><properties type="text" color="${ color }"/></add>`;
		const document = read( `${ HELLO }<add type="property" style:name="loud" s="/1/1" e="/1/5"/>${ style( 'text', 'red' ) }${ style( 'cell', 'blue' ) }` );

		expect( html( document.accept() ) ).to.equal( canonical( '<p><span style="color:#ff0000;">Hello</span> World!</p>' ) );
		expect( document.warnings.map( warning => warning.code ) ).to.deep.equal( [ 'property-ignored' ] );
	} );

	it( 'are seen after a doctype, and in an indented empty list', () => {
		for ( const list of [ `<!DOCTYPE list><list>${ HELLO }</list>`, JSON.stringify( { standalone: true, changes: [] }, null, 2 ) ] ) {
			expect( read( list ).format ).to.equal( 'odf-ops' );
		}
	} );

	it( 'apply to an .odt file', () => {
		const content = '<office:document-content xmlns:office="urn:oasis:names:tc:opendocument:xmlns:office:1.0" xmlns:t="urn:oasis:names:tc:opendocument:xmlns:text:1.0">' +
			'<office:body><office:text><t:sequence-decls/><t:list><t:list-item><t:p>b</t:p></t:list-item></t:list></office:text></office:body></office:document-content>';
		const base = zipSync( { mimetype: strToU8( 'application/vnd.oasis.opendocument.text' ), 'content.xml': strToU8( content ) } );
		const operations = `${ HELLO }<add type="property" s="/2/1"><properties type="text" font-weight="bold"/></add>`;
		const saved = read( write( read( operations, { base } ).accept(), { format: 'odf' } ) );

		expect( html( saved ) ).to.equal( '<p>Hello World!</p><ul><li><p><strong>b</strong></p></li></ul>' );
		expect( xml( saved ) ).to.include( '<t:sequence-decls/><t:p>Hello' ).and.include( 'xmlns:fo=' );
	} );

	it( 'name the one that does not fit', () => {
		for ( const [ operation, code, message ] of [
			[ '<del s="/1/13"/>', 'bad-path', /^Operation 3, <del s="\/1\/13"\/>: there is no \/1\/13.* has 12 components\. \(line 2, column 1\)/ ],
			[ '<add type="paragraph" s="/0"/>', 'bad-path', /count from 1/ ],
			[ '<add type="text" s="/1">a</add>', 'bad-path', /holds paragraphs and tables, not text/ ],
			[ '<del s="/1/5" e="/1/2"/>', 'bad-path', /does not follow/ ],
			[ '<del s="/1/1/1"/>', 'bad-path', /holds nothing/ ],
			[ '<del s="first"/>', 'bad-path', /not a path/ ],
			[ '<add type="chart" s="/1"/>', 'bad-operation', /no such operation/ ],
			[ '<add type="image" s="/1/1" url="a" width="wide"/>', 'bad-operation', /not a length/ ]
		] ) {
			expect( () => read( `${ HELLO }\n${ operation }` ), operation ).to.throw( RedlineError, message ).that.includes( { code } );
		}

		expect( () => read( json( { name: 'addParagraph', start: [ 1 ] } ).slice( 0, -1 ) ) ).to.throw( RedlineError, /not valid JSON/ );
	} );

	it( 'keep the spaces and tabs inside a span of added text', () => {
		expect( text( read( '<add type="paragraph" s="/1"/><add type="text" s="/1/1"><span>a<s/>b<tab/>c</span></add>' ) ) ).to.equal( 'a b\tc' );
	} );

	it( 'refuse a character that XML cannot hold, in any value', () => {
		for ( const operation of [
			{ name: 'addDrawing', start: [ 1, 1 ], attrs: { drawing: { description: 'a\u0001' }, image: { imageUrl: 'a.png' } } },
			{ name: 'addText', start: [ 1, 1 ], text: 'a', attrs: { character: { url: 'a\u0001' } } },
			{ name: 'addStyle', type: 'character', styleId: 'a\u0001' }
		] ) {
			expect( () => read( json( { name: 'addParagraph', start: [ 1 ] }, operation ) ) ).to.throw( RedlineError, /Operation 2.*control character/ );
		}
	} );

	it( 'are not seen in HTML or prose', () => {
		for ( const other of [ '<del>old</del>', '<p>Use &lt;add type="text" s="/1/1"&gt; or {"name":"addText"}.</p>', '[1] A note' ] ) {
			expect( read( other ).format ).to.equal( 'html' );
		}
	} );

	it( 'keep what was accepted and what is pending, in their own spelling', () => {
		const operations = json( { name: 'addText', start: [ 1, 2 ], text: 'b', author: 'Ana' }, { name: 'addText', start: [ 1, 3 ], text: 'c', author: 'Ben' } );
		const base = odf( '<text:p>a</text:p>' );

		for ( const [ verdict, old, now ] of [ [ 'accept', 'ab', 'abc' ], [ 'reject', 'a', 'ac' ] ] ) {
			const rest = read( operations, { base } )[ verdict ]( { author: 'Ana' } );
			const loaded = read( JSON.stringify( JSON.parse( write( rest ) ) ), { base } );

			expect( summary( loaded ) ).to.deep.equal( summary( rest ) );
			expect( [ text( loaded.reject() ), text( loaded ) ] ).to.deep.equal( [ old, now ] );
		}
	} );

	it( 'find their place in long paragraphs', () => {
		const start = [ 0, 1, 2 ].map( line => Array.from( { length: 200 }, ( _, index ) => `${ line }.${ index }` ).join( '' ) );

		return forAll( operationsOn( start, 100 ), 40, ( { operations, lines } ) => {
			const document = read( operations, { base: start.map( line => `<p>${ line }</p>` ).join( '' ) } );

			expect( [ text( document.reject() ), text( document ) ] ).to.deep.equal( [ start.join( '\n' ), lines.join( '\n' ) ] );
		} );
	} );

	for ( const [ name, base ] of [
		[ 'ODF', BOLD + odf( '<text:p>a<text:span text:style-name="B">bc</text:span></text:p><text:h text:outline-level="2">de</text:h><text:p>f</text:p>' ) ],
		[ 'HTML', '<p>a<strong>bc</strong></p><h2>de</h2><p>f</p>' ]
	] ) {
		it( `keep the laws on ${ name }, whatever they are`, () => forAll( operationsOn( [ 'abc', 'de', 'f' ] ), 80, ( { operations, lines } ) => {
			const document = read( operations, { base } );

			expect( text( document ) ).to.equal( lines.join( '\n' ) );
			expect( html( document.reject() ) ).to.equal( '<p>a<strong>bc</strong></p><h2>de</h2><p>f</p>' );
			expect( text( read( write( document, { format: 'html' } ) ) ) ).to.equal( lines.join( '\n' ) );

			if ( document.changes.length ) {
				const replayed = read( write( document.with( { envelope: undefined } ), { format: 'odf-ops' } ), { base } );

				expect( text( replayed ) ).to.equal( lines.join( '\n' ) );
			}
		} ) );
	}
} );
