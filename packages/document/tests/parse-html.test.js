import { expect } from 'chai';
import fc from 'fast-check';
import * as parse5 from 'parse5';
import { parse, serialize, textOf, walk } from '@ckeditor5-redline/document';
import { read, write } from '../../../src/headless.ts';
import { forAll } from '../../../tests/support/property.js';
import { del, ins, marks } from '../../../tests/support/tracked-html.js';

const mended = html => serialize( parse( html, 'html' ), 'html' );
const inBrowser = html => parse5.serialize( parse5.parse( `<!DOCTYPE html>${ html }` ) );

describe( 'parsing HTML', () => {
	for ( const [ source, expected = source ] of [
		[ '<ul><li><p>a<li><b>b<li>c</ul>', '<ul><li><p>a</p></li><li><b>b</b></li><li><b>c</b></li></ul>' ],
		[ '<dl><dt>a<dd><p>b<dt>c</dl>', '<dl><dt>a</dt><dd><p>b</p></dd><dt>c</dt></dl>' ],
		[ '<table><caption>a<thead><tr><th>b<tbody><tr><td><i>c<th>d</table>',
			'<table><caption>a</caption><thead><tr><th>b</th></tr></thead><tbody><tr><td><i>c</i></td><th>d</th></tr></tbody></table>' ],
		[ '<head><title>T</title><p>a', '<head><title>T</title></head><p>a</p>' ],
		[ '<p><b>a</p><p>b</b>c</p>', '<p><b>a</b></p><p><b>b</b>c</p>' ],
		[ '<b><i>a</b>b</i>', '<b><i>a</i></b><i>b</i>' ],
		[ '<b>a<p>b</b>c</p>', '<b>a</b><p><b>b</b>c</p>' ],
		[ '<div><table><tr><td>a</div>b</table>c</div>', '<div><table><tr><td>ab</td></tr></table>c</div>' ],
		[ '<p><a href=x/>a</p>', '<p><a href=x/>a</a></p>' ],
		[ '<h1>a</h2><p>b</p>' ],
		[ '<svg><text><![CDATA[a <b> &amp;]]></text><style><![CDATA[a<b]]></style></svg>' ],
		[ '<pre>\n\na</pre><textarea>\r\n<b></textarea>' ]
	] ) {
		it( `reads ${ JSON.stringify( source ) } as a browser does`, () => {
			expect( mended( source ) ).to.equal( expected );
			expect( inBrowser( expected ) ).to.equal( inBrowser( source ) );
		} );
	}

	it( 'leaves blocks in the elements that mark them', () => {
		const source = '<p>a<x:span><ul><li>b</li></ul></x:span></p><table><tr><td><store><tr><td>c</td></tr></store></td></tr></table>';

		expect( mended( source ) ).to.equal( source );
	} );

	it( 'builds the same tree whichever optional end tags are left out', () => {
		const tag = ( name, content ) => fc.tuple( content, fc.boolean() ).map( ( [ inner, omits ] ) => `<${ name }>${ inner }</${ name }${ omits ? '?' : '' }>` );
		const some = ( ...parts ) => fc.array( fc.oneof( ...parts ), { minLength: 1, maxLength: 3 } ).map( list => list.join( '' ) );
		const within = ( name, content ) => content.map( inner => `<${ name }>${ inner }</${ name }>` );
		const words = fc.constantFrom( 'a', '<b>b</b>', 'c<br>' );
		const flow = depth => !depth ? fc.oneof( words, some( tag( 'p', words ) ) ) : some(
			tag( 'p', words ),
			within( 'blockquote', flow( depth - 1 ) ),
			within( 'ul', some( tag( 'li', flow( depth - 1 ) ) ) ),
			within( 'dl', some( tag( 'dt', words ), tag( 'dd', flow( depth - 1 ) ) ) ),
			within( 'table', some( tag( 'tbody', some( tag( 'tr', some( tag( 'td', flow( depth - 1 ) ), tag( 'th', words ) ) ) ) ) ) )
		);

		forAll( flow( 2 ), 200, html => {
			expect( mended( html.replace( /<\/\w+\?>/g, '' ) ) ).to.equal( html.replaceAll( '?', '' ) );
		} );
	} );

	it( 'keeps the text of any tag soup, in order, through a save', () => {
		const tags = 'p b i a ul li table tr td div span h1 pre'.split( ' ' ).flatMap( name => [ `<${ name }>`, `</${ name }>` ] );

		forAll( fc.array( fc.constantFrom( ...tags, 'x', 'y', 'z' ), { maxLength: 25, size: 'max' } ), 1000, parts => {
			expect( textOf( parse( parts.join( '' ), 'html' ) ) ).to.equal( parts.filter( part => part.length === 1 ).join( '' ) );
			expect( textOf( parse( mended( parts.join( '' ) ), 'html' ) ) ).to.equal( textOf( parse( parts.join( '' ), 'html' ) ) );
		} );
	} );

	it( 'repeats formatting that is never closed only so often', () => {
		let elements = 0;

		walk( parse( Array.from( { length: 1000 }, ( _, size ) => `<p><font size=${ size }>a` ).join( '' ), 'html' ), () => void elements++ );

		expect( elements ).to.be.below( 12 * 1000 );
	} );
} );

describe( 'tracked HTML as a minifier leaves it', () => {
	it( 'loses only the item or cell that is deleted', () => {
		expect( write( read( `<ul><li ${ marks( 'delete 1' ) }><p>a<li><p>b</ul>` ).accept() ) ).to.equal( '<ul><li><p>b</p></li></ul>' );
		expect( write( read( `<table><tr><td ${ marks( 'delete 1' ) }>a<th>b</table>` ).accept() ) ).to.equal( '<table><tr><th>b</th></tr></table>' );
	} );
} );

describe( 'a line feed at the start of preformatted text', () => {
	it( 'still shows after a decision', () => {
		expect( write( read( `<pre>${ ins( 1, '\na' ) }</pre>` ).accept() ) ).to.equal( '<pre>\n\na</pre>' );
		expect( write( read( `<pre>\n${ del( 1, 'a' ) }\nb</pre>` ).accept() ) ).to.equal( '<pre>\n\nb</pre>' );
	} );

	it( 'is not text where a browser skips it', () => {
		expect( write( read( '<pre>\na</pre>' ), { format: 'text' } ) ).to.equal( 'a' );
	} );
} );

describe( 'HTML that ends inside a tag or a comment', () => {
	const starts = { html: ins( 1, 'a' ), xdiff: '<xdiff:span xdiff:class="diff-html-added" xdiff:id="1">a</xdiff:span>', editlive: 'a' };

	for ( const [ format, start ] of Object.entries( starts ) ) {
		for ( const end of [ '<b title="x>many words</p>', '<!-- many words</p>', '</p', '<b /', '<scr' ] ) {
			it( `gets a warning with the place: ${ format }, ${ end }`, () => {
				const { warnings } = read( `<p>${ start }\n${ end }`, { format } );

				expect( warnings ).to.have.length( 1 );
				expect( warnings[ 0 ] ).to.include( { code: 'damaged-markup', line: 2, column: 1 } );
			} );
		}
	}

	it( 'is saved the same way twice', () => {
		const saved = write( read( `<p>${ ins( 1, 'a' ) }<!-- b` ) );

		expect( write( read( saved ) ) ).to.equal( saved );
	} );
} );
