import { expect } from 'chai';
import { RedlineError, parse, serialize, textOf, toIsoTime, toSource } from '@ckeditor5-redline/document';
import { read, write } from '../../../src/headless.ts';
import { del } from '../../../tests/support/tracked-html.js';

describe( 'parsing XML', () => {
	it( 'keeps every spelling', () => {
		const source = '<?xml version="1.0"?>\r\n<!DOCTYPE a [ <!ENTITY e "x>y"> <!-- it\'s ]> --> ]>\n' +
			'<a  b=\'1\'\n c="&lt;&#10;">&e;&#65;<![CDATA[<&]]><?p:q <r>s</r> ?><d /><d></d ><!-- > --></a>';

		expect( serialize( parse( source, 'xml' ), 'xml' ) ).to.equal( source );
		expect( textOf( parse( source, 'xml' ).slice( -1 ) ) ).to.equal( '&e;A<&' );
	} );

	it( 'reads a doctype with a ">" in its address', () => {
		expect( parse( '<!DOCTYPE a SYSTEM "x>y"><a/>', 'xml' ).map( node => node.type ) ).to.deep.equal( [ 'declaration', 'element' ] );
	} );

	it( 'respells only the attribute that changed', () => {
		const [ node ] = parse( '<a  b=\'1\'\n c = "&#65;" d="2" />', 'xml' );

		expect( serialize( [ { ...node, attributes: { b: '1', c: 'A', e: '"' } } ], 'xml' ) ).to.equal( '<a  b=\'1\'\n c = "&#65;" e="&quot;" />' );
	} );

	for ( const [ source, expected ] of [
		[ '<a>\n  <b>x</a>', { code: 'malformed-xml', line: 2, column: 3 } ],
		[ '<a>x</b></a>', { code: 'malformed-xml', line: 1, column: 5 } ],
		[ '<a>x', { code: 'malformed-xml', line: 1, column: 1 } ],
		[ '<a/><b c="', { code: 'malformed-xml', column: 5 } ],
		[ '<a>'.repeat( 600 ), { code: 'limit-exceeded' } ]
	] ) {
		it( `refuses ${ JSON.stringify( source.slice( 0, 20 ) ) } and says where`, () => {
			expect( () => parse( source, 'xml' ) ).to.throw( RedlineError ).that.includes( expected );
		} );
	}
} );

describe( 'decoding', () => {
	const latin = text => Buffer.from( text, 'latin1' );

	for ( const [ name, bytes, expected, warnings ] of [
		[ 'UTF-8 with a mark', Buffer.from( '\uFEFFé' ), 'é', 0 ],
		[ 'UTF-16 with a mark', Buffer.from( '\uFEFF<é', 'utf16le' ), '<é', 0 ],
		[ 'big-endian UTF-16 with none', Buffer.from( '<é', 'utf16le' ).swap16(), '<é', 0 ],
		[ 'a declared cp1252', latin( '<meta content="text/html; charset=cp1252">\x80\x93' ), '€“', 0 ],
		[ 'an XML declaration', latin( '<?xml version="1.0" encoding="ISO8859_2"?>\xB3' ), 'ł', 0 ],
		[ 'UTF-8 under an old declaration', Buffer.from( '<meta charset="cp1252">é' ), '>é', 1 ],
		[ 'UTF-8 with a stray byte', Buffer.concat( [ Buffer.from( '€ 你😀' ), latin( '\xE9' ), Buffer.from( 'ü' ) ] ), '€ 你😀éü', 1 ],
		[ 'an undeclared code page', latin( 'caf\xE9' ), 'café', 1 ]
	] ) {
		it( `reads ${ name }`, () => {
			const source = toSource( bytes );

			expect( source.text.slice( -expected.length ) ).to.equal( expected );
			expect( source.warnings ).to.have.length( warnings );
		} );
	}

	it( 'refuses what it cannot decode', () => {
		expect( () => toSource( latin( '<meta charset="utf-8">\xE9' ) ) ).to.throw( RedlineError, /not valid.*line 1, column 23/ );
		expect( () => toSource( latin( '<meta charset="x-none">' ) ) ).to.throw( RedlineError, 'x-none' );
		expect( () => read( latin( 'PK\x03\x04' ) ) ).to.throw( RedlineError, 'zip' );
	} );
} );

describe( 'times', () => {
	it( 'are spelled as ISO 8601 with their own offset', () => {
		expect( [ '2006-10-26T09:42:59+1000', '20260102T030405-0800', '2026-01-02 03:04', '2026-01-02T03:04:05.5Z', '2026-13-01', 'soon' ].map( toIsoTime ) )
			.to.deep.equal( [ '2006-10-26T09:42:59+10:00', '2026-01-02T03:04:05-08:00', '2026-01-02T03:04:00', '2026-01-02T03:04:05.5Z', undefined, undefined ] );
	} );
} );

describe( 'the text format', () => {
	it( 'gives a line per block of the accepted version', () => {
		const html = '<head><title>T</title></head><h1> a\n <b>b </b> <del data-redline-id="1">x</del></h1><p></p>' +
			'<ul><li>c<br>d<ul><li>e</li></ul></li></ul><table><tr><td>f</td><td>g</td></tr></table><pre> h  i</pre>';

		expect( write( read( html ), { format: 'text' } ) ).to.equal( 'a b\n\nc\nd\ne\nf\ng\n h  i' );
	} );

	it( 'cannot be read', () => {
		expect( () => read( 'a', { format: 'text' } ) ).to.throw( RedlineError, 'Use one of: html' );
	} );
} );

describe( 'text that a decision brings together', () => {
	it( 'forms no character reference', () => {
		expect( write( read( `<p>R&${ del( 1, 'x' ) }copy;</p>` ).accept() ) ).to.equal( '<p>R&amp;copy;</p>' );
	} );

	it( 'forms no end of a CDATA section', () => {
		expect( write( read( '<doc>a]]<?oxy_insert_start?>x<?oxy_insert_end?>>b</doc>' ).reject() ) ).to.equal( '<doc>a]]&gt;b</doc>' );
	} );
} );

describe( 'a file of a kind that cannot be read', () => {
	for ( const [ kind, start ] of [ [ 'RTF', '{\\rtf1\\ansi a}' ], [ 'PDF', '%PDF-1.7' ] ] ) {
		it( `is refused: ${ kind }`, () => expect( () => read( start ) ).to.throw( `Cannot read ${ kind }` ) );
	}
} );
