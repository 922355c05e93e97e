import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';
import { checkLaws } from '../../../tests/support/laws.js';
import { PAGES, both, end, group, hidden, insert, join, lawsOf, properties, range, remove, start } from './pages.js';

const versions = document => [ document.accept(), document.reject() ].map( version => write( version ) );

describe( 'reading editlive', () => {
	for ( const [ title, page ] of Object.entries( PAGES ) ) {
		it( title, () => checkLaws( ...lawsOf( page ) ) );
	}

	it( 'gives ids, authors and times with their offsets, and one change for a group', () => {
		const { changes } = read( lawsOf( PAGES[ 'a group of property changes' ] )[ 0 ] );

		expect( changes ).to.have.length( 1 );
		expect( changes[ 0 ] ).to.include( { id: '1', kind: 'format', author: 'Ana', time: '2026-03-02T09:14:00+01:00' } );
	} );

	it( 'gives the text after a break the formatting that began there', () => {
		const page = `<p><b>a${ both( 1 ) }b</b></p>${ hidden( join( 1, '<p><b/></p>', '<p><i/></p>' ) ) }`;

		expect( versions( read( page ) ) ).to.deep.equal( [ '<p><b>ab</b></p>', '<p><b>a</b></p><p><i>b</i></p>' ] );
	} );

	it( 'leaves an older removal out of an insertion around its anchor', () => {
		const page = `<p>${ range( 2, `a${ both( 1 ) }c` ) }</p>${ hidden( remove( 1, '<p>b</p>' ).replace( '09:14', '08:00' ), insert( 2 ) ) }`;

		expect( versions( read( page ) ) ).to.deep.equal( [ '<p>ac</p>', '<p>b</p>' ] );
	} );

	it( 'decodes cp1252 and keeps the head', () => {
		const page = body => `<html><head><meta content="text/html; charset=cp1252" /></head><body>${ body }</body></html>`;
		const bytes = Buffer.from( page( `<p>\x80${ both( 1 ) }</p>${ hidden( remove( 1, '<p>\xE9</p>' ) ) }` ), 'latin1' );

		expect( versions( read( bytes ) ) ).to.deep.equal( [ page( '<p>€</p>' ), page( '<p>€é</p>' ) ] );
	} );

	it( 'reads native marks in the same page, and keeps their ids apart', () => {
		const document = read( `<p><ins data-redline-id="1">a</ins>${ both( 1 ) }</p>${ hidden( remove( 1, '<p>b</p>' ) ) }` );

		expect( document.changes.map( change => change.kind ) ).to.deep.equal( [ 'insertion', 'deletion' ] );
		expect( versions( document ) ).to.deep.equal( [ '<p>a</p>', '<p>b</p>' ] );
	} );

	it( 'does not take prose about the markup for it', () => {
		expect( read( '<p>&lt;change type="start"/&gt; and trackchanges</p><remove>a</remove>' ).format ).to.equal( 'html' );
	} );

	describe( 'after a filter', () => {
		const body = `<p>a${ both( 1 ) }${ range( 2, 'c' ) }</p>`;
		const block = hidden( insert( 2 ), remove( 1, '<p> b</p>' ) );

		const variants = {
			'lower case': ( body + block ).toLowerCase(),
			'upper-case names': ( body + block ).replace( /<\/?\w+| \w+=/g, name => name.toUpperCase() ),
			'end tags': ( body + block ).replace( /<(\w+)( [^>]*?) ?\/>/g, '<$1$2></$1>' ),
			'no slashes': ( body + block ).replaceAll( '/>', '>' ),
			'another style': body + block.replace( 'display: none;', 'color:red;DISPLAY:NONE' ),
			'no style': body + block.replace( / style="[^"]*"/, '' ),
			'the hidden block first': block + body,
			'two hidden blocks': hidden( insert( 2 ) ) + body + hidden( remove( 1, '<p> b</p>' ) ),
			'no outer tags': body + insert( 2 ) + remove( 1, '<p> b</p>' ),
			'the older spelling': body + block.replace( /<\/?removedContent>/g, '' ),
			indentation: body + block.replace( '<p> b</p>', '\n  <p>\n       b\n  </p>\n' )
		};

		for ( const [ title, page ] of Object.entries( variants ) ) {
			it( title, () => checkLaws( page, { accepted: '<p>ac</p>', rejected: '<p>a b</p>', formats: [ 'editlive' ] } ) );
		}
	} );

	describe( 'damage', () => {
		const cases = {
			'an anchor with no record': [ `<p>a\n${ range( 7, 'b' ) }</p>`, /no record/, '<p>a\nb</p>' ],
			'a changeid with no record': [ `\n<p changeid="7">a</p>${ hidden() }`, /no record/, '\n<p>a</p>' ],
			'a record with no anchor': [ `<p>a</p>\n${ hidden( remove( 7, '<p>b</p>' ) ) }`, /no anchor/, '<p>a</p>\n' ],
			'a start with no end': [ `<p>a\n${ start( 7 ) }b</p><p>c</p>${ hidden( insert( 7 ) ) }`, /no end/, '<p>a\nb</p><p>c</p>' ],
			'an end with no start': [ `<p>a\n${ end( 7 ) }b</p>${ hidden( insert( 7 ) ) }`, /no start/, '<p>a\nb</p>' ],
			'a property with no element': [
				`<p>${ range( 7, 'a' ) }</p>\n${ hidden( properties( 7, 'tag="a" name="href"' ) ) }`, /concerns nothing/, '<p>a</p>\n'
			],
			'a removal anchored twice': [
				`<p>a${ both( 7 ) }\n${ both( 7 ) }</p>${ hidden( remove( 7, '<p>b</p>' ) ) }`, /more than once/, '<p>a\n</p>', '<p>ab\n</p>'
			],
			'a removal that holds its own anchor': [
				`<p>a${ both( 7 ) }</p>\n${ hidden( remove( 7, `<p>b${ both( 7 ) }</p>` ) ) }`, /more than once/, '<p>a</p>\n', '<p>ab</p>\n'
			],
			'two records with one id': [
				`<p>${ range( 7, 'a' ) }${ both( 7 ) }</p>${ hidden( remove( 7, '<p>b</p>' ), '\n', insert( 7 ) ) }`, /more than one/, '<p>a</p>', '<p>b</p>'
			]
		};

		for ( const [ title, [ page, message, accepted, rejected = accepted ] ] of Object.entries( cases ) ) {
			it( title, () => {
				const document = read( page );

				expect( document.warnings ).to.have.length( 1 );
				expect( document.warnings[ 0 ] ).to.include( { code: 'damaged-markup', id: '7', line: 2 } );
				expect( document.warnings[ 0 ].message ).to.match( message );
				expect( versions( document ) ).to.deep.equal( [ accepted, rejected ] );
				expect( read( write( document ) ).warnings ).to.deep.equal( [] );
			} );
		}

		it( 'never throws or shows removed text, wherever a page is cut off', () => {
			const page = `<p>a${ both( 1 ) }${ range( 3, '<a href="/b">b</a>' ) }</p>` +
				hidden( remove( 1, '<p>secret</p>', '<p/>', '<h2/>' ), group( 2, properties( 3, 'original="/a" tag="a" name="href"' ) ) );

			for ( let cut = 0; cut < page.length; cut++ ) {
				const parts = [ page.slice( 0, cut ), ...cut <= page.indexOf( '<removedContent' ) ? [ page.slice( cut ) ] : [] ];

				parts.forEach( part => expect( write( read( write( read( part ) ) ).accept() ), part ).not.to.contain( 'secret' ) );
			}
		} );
	} );
} );
