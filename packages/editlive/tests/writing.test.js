import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';
import { checkLaws } from '../../../tests/support/laws.js';
import { del, format, ins, marks, place, run } from '../../../tests/support/tracked-html.js';
import { PAGES, both, end, group, hidden, insert, join, lawsOf, properties, range, remove, start } from './pages.js';

const withoutComment = page => page.replace( /<!--redline .*?-->/, '' );

/** Saves native markup as if Ana had made every change. */
function save( html, options ) {
	const document = read( html );
	const changes = document.changes.map( change => ( { ...change, author: 'Ana', time: '2026-03-02T09:14:00+01:00' } ) );

	return write( document.with( { changes } ), { format: 'editlive', ...options } );
}

describe( 'writing editlive', () => {
	for ( const title of [
		'adjacent and nested insertions', 'overlapping insertions', 'an insertion over three blocks', 'an item split off', 'adjacent removals',
		'a removal in an insertion', 'changes in removed content', 'a join into a list', 'a removal out of a list',
		'a group of property changes', 'a removed attribute', 'an attribute changed twice'
	] ) {
		it( `gives back ${ title } as it was, also by way of html`, () => {
			const [ page ] = lawsOf( PAGES[ title ] );

			expect( write( read( page ) ) ).to.equal( page );
			expect( write( read( write( read( page ), { format: 'html' } ) ), { format: 'editlive' } ) ).to.equal( page );
		} );
	}

	it( 'lets the second block give its type where Word would, also without the comment', () => {
		for ( const type of [ 'join', 'split' ] ) {
			const html = `<h2 ${ marks( { type, id: '1', details: { keepsSecond: true } } ) }>a</h2><p>b</p>`;
			const [ joined, apart ] = [ '<p>ab</p>', '<h2>a</h2><p>b</p>' ];
			const versions = type === 'join' ? { accepted: joined, rejected: apart } : { accepted: apart, rejected: joined };

			checkLaws( html, { ...versions, formats: [ 'editlive' ] } );
			checkLaws( save( html ), versions );
			checkLaws( withoutComment( save( html ) ), versions );
		}
	} );

	it( 'needs no comment for what EditLive! can say', () => {
		expect( Object.keys( PAGES ).filter( title => write( read( lawsOf( PAGES[ title ] )[ 0 ] ) ).includes( '"exact"' ) ) ).to.deep.equal( [] );
	} );

	it( 'writes the edits that EditLive! documents in its shapes', () => {
		const list = content => `<ul><li>${ content }</li></ul>`;
		const edits = [
			[ `<p ${ marks( 'split 1' ) }>a</p><p>${ ins( 1, 'b' ) }</p>`, `<p>a${ start( 1 ) }</p><p>b${ end( 1 ) }</p>`, insert( 1 ) ],
			[ `<p>${ del( 1, 'a<b>b</b>' ) }</p>`, `<p>${ both( 1 ) }</p>`, remove( 1, '<p>a<b>b</b></p>' ) ],
			[
				`${ list( `<span data-redline-role="line" ${ marks( 'join 1' ) }>a</span>` ) }<p>b</p>`,
				list( `a${ both( 1 ) }b` ),
				join( 1, '<ul><li/></ul>', '<p/>' )
			],
			[
				`<p><a href="/b">${ run( 'a', place( 1, [ 'a', { href: '/a' } ] ) ) }</a></p>`,
				`<p>${ range( 2, '<a href="/b">a</a>' ) }</p>`,
				group( 1, properties( 2, 'original="/a" tag="a" new="/b" name="href"' ) )
			],
			[
				`<h5 class="x" ${ marks( format( 1, { class: null } ) ) }>a</h5>`,
				'<h5 class="x" changeid="1">a</h5>',
				properties( 1, 'new="x" name="class"' )
			]
		];

		edits.forEach( ( [ html, body, record ] ) => expect( save( html ) ).to.equal( body + hidden( record ) ) );
	} );

	it( 'numbers other ids above those in use, and gives them back', () => {
		const saved = save( `<p>${ del( 'x', 'a' ) }${ ins( 'x', 'b' ) }${ ins( 41, 'c' ) }</p>` );

		expect( withoutComment( saved ) ).to.equal(
			`<p>${ both( 42 ) }${ range( 43, 'b' ) }${ range( 41, 'c' ) }</p>${ hidden( remove( 42, '<p>a</p>' ), insert( 43 ), insert( 41 ) ) }`
		);

		expect( read( saved ).changes.map( ( { id, kind } ) => [ id, kind ] ) ).to.deep.equal( [ [ 'x', 'replacement' ], [ '41', 'insertion' ] ] );
	} );

	it( 'keeps the spelling of a time, and the fraction that EditLive! has no room for', () => {
		const page = `<p>${ range( 1, 'a' ) }</p>${ hidden( insert( 1 ).replace( /time="[^"]*"/, 'time="yesterday"' ) ) }`;
		const document = read( `<p><ins data-redline-id="1" datetime="2026-03-02T09:14:00.5Z">a</ins></p>` );

		expect( write( read( page ) ) ).to.equal( page );
		expect(
			write( checkLaws( document, { formats: [ 'editlive' ] } ), { format: 'editlive' } )
		).to.contain( 'time="2026-03-02T09:14:00+0000"' );
	} );

	describe( 'a change with no record', () => {
		const saved = () => save( `<p>a<b>${ run( 'b', place( 1 ) ) }</b></p>` );

		it( 'is a removal and an insertion', () => {
			expect( withoutComment( saved() ) ).to.equal(
				`<p>a${ both( 1 ) }${ range( 2, '<b>b</b>' ) }</p>${ hidden( remove( 1, '<p>b</p>' ), insert( 2 ) ) }`
			);
		} );

		it( 'keeps what another tool did to the inserted part', () => {
			const document = read( saved().replace( '<b>b</b>', '<b>bc</b>' ) );

			expect( document.warnings.map( warning => warning.code ) ).to.deep.equal( [ 'damaged-markup' ] );
			expect( [ write( document.accept() ), write( document.reject() ) ] ).to.deep.equal( [ '<p>a<b>bc</b></p>', '<p>ab</p>' ] );
		} );

		it( 'is read from its records when the comment is damaged', () => {
			const document = read( saved().replace( '"changes"', '"changes' ) );

			expect( document.warnings.map( warning => warning.code ) ).to.deep.equal( [ 'damaged-markup' ] );
			expect( document.changes.map( change => change.kind ) ).to.deep.equal( [ 'deletion', 'insertion' ] );
		} );
	} );

	it( 'warns of a change in the head, and accepts it', () => {
		const warnings = [];
		const saved = save( `<html><head><link ${ marks( 'delete 1' ) }></head><body><p>${ ins( 2, 'a' ) }</p></body></html>`, {
			onWarning: ( { code, id } ) => warnings.push( [ code, id ] )
		} );

		expect( saved ).to.equal( `<html><head></head><body><p>${ range( 2, 'a' ) }</p>${ hidden( insert( 2 ) ) }</body></html>` );
		expect( warnings ).to.deep.equal( [ [ 'change-not-shown', '1' ] ] );
	} );

	it( 'reads a stand-in for a join by the first block, where the comment does not say `keepsSecond`', () => {
		const exact = `<p ${ marks( 'join 1' ) }>a</p><h2>b</h2>`;
		const comment = `<!--redline ${ JSON.stringify( { changes: [ { id: '1', records: [ '1', '2' ] } ], exact: { 1: exact } } ).replaceAll( '-', '\\u002d' ) }-->`;
		const document = read( both( 1 ) + range( 2, '<p>ab</p>' ) + hidden( remove( 1, '<p>a</p><h2>b</h2>' ), insert( 2 ), comment ) );

		expect( document.warnings ).to.deep.equal( [] );
		expect( write( document.accept() ) ).to.equal( '<p>ab</p>' );
		expect( write( document.reject() ) ).to.equal( '<p>a</p><h2>b</h2>' );
	} );

	describe( 'an unknown record', () => {
		const record = '<indentChange id="5" author="Ben" time="2026-03-02T09:14:00+0100"><level from="1"/></indentChange>';

		for ( const body of [
			`<p>a${ range( 5, 'b' ) }</p>`, `<p>a${ start( 5 ) }b</p><p>c${ end( 5 ) }d</p>`, '<p changeid="5">a</p>',
			`<p>a${ both( 5 ) } bc</p>`, `<p>ab${ both( 5 ) }</p>`, `<p>${ both( 5 ) }</p>`, '<p>a</p>'
		] ) {
			it( `survives in ${ body }`, () => {
				const document = checkLaws( body + hidden( record ), { warnings: [ 'unknown-record' ] } );

				expect( write( document ) ).to.equal( body + hidden( record ) );
				expect( document.warnings.map( warning => warning.id ) ).to.deep.equal( [ '5' ] );
			} );
		}
	} );
} );
