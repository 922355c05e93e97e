import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';
import { checkLaws } from '../../../tests/support/laws.js';
import { checkPartialSaves } from '../../../tests/support/partial-saves.js';
import { content, deletion, formatChange, h, insertion, list, p, regions, row, rowStyle, span, table } from './odf-files.js';

const BOOKMARK = '<text:bookmark text:name="here"/>';
const note = text => `<text:note text:note-class="footnote"><text:note-citation>1</text:note-citation><text:note-body>${ p( text ) }</text:note-body></text:note>`;

const control = text => `<loext:content-control>${ text }</loext:content-control>`;
const section = blocks => `<text:section text:name="S">${ blocks }</text:section>`;
const frame = blocks => `<draw:frame text:anchor-type="as-char"><draw:text-box>${ blocks }</draw:text-box></draw:frame>`;
const ruby = base => `<text:ruby><text:ruby-base>${ base }</text:ruby-base><text:ruby-text>r</text:ruby-text></text:ruby>`;
const cells = ( ...blocks ) => table( `<table:table-row>${ blocks.map( inner => `<table:table-cell>${ inner }</table:table-cell>` ).join( '' ) }</table:table-row>` );
const INDEX_MARK = [ 'start', 'end' ].map( edge => `<text:alphabetical-index-mark-${ edge } text:id="m"/>` );

/** Each case: the regions, the body, the kinds of its changes, the old body and the new body. */
export const ODF_CASES = {
	'an insertion between spaces, which both stay': [
		{ a: insertion() }, p( 'one [a]two[/a] three' ), 'insertion', p( 'one <text:s/>three' ), p( 'one two three' )
	],
	'a deletion at the start of a paragraph, before a space': [
		{ a: deletion( p( 'one' ) ) }, p( '[a/]<text:s/>two' ), 'deletion', p( 'one two' ), p( '<text:s/>two' )
	],
	'a deletion inside a span': [
		{ a: deletion( p( 'b' ) ) }, p( span( 'a[a/]c' ) ), 'deletion', p( `${ span( 'a' ) }b${ span( 'c' ) }` ), p( span( 'ac' ) )
	],
	'a deleted break inside a span': [
		{ a: deletion( h( '' ) + p( 'b' ) ) }, h( span( 'a[a/]c' ) ), 'deletion', h( span( 'a' ) ) + p( `b${ span( 'c' ) }` ), h( span( 'ac' ) )
	],
	'a deleted heading': [
		{ a: deletion( h( 'a' ) + p( '' ) ) }, p( '[a/]b' ), 'deletion', h( 'a' ) + p( 'b' ), p( 'b' )
	],
	'a deleted heading whose tags stay in the body': [
		{ a: deletion( h( 'a' ) + p( 'b' ) ) }, h( '[a/]c' ), 'deletion', h( 'a' ) + p( 'bc' ), h( 'c' )
	],
	'a deleted heading with a bookmark, left in the body': [
		{ a: deletion() }, h( `${ BOOKMARK }[a]a` ) + p( '[/a]b' ), 'deletion', h( `${ BOOKMARK }a` ) + p( 'b' ), p( `${ BOOKMARK }b` )
	],
	'a heading whose text and break were deleted apart': [
		{ a: deletion(), b: deletion() }, h( '[a]a[/a][b]' ) + p( '[/b]b' ), 'deletion deletion', h( 'a' ) + p( 'b' ), p( 'b' )
	],
	'deleted blocks, stored whole': [
		{ a: deletion( h( 'b' ) + list( p( 'c' ) ) ) }, `${ p( 'a' ) }[a/]${ p( 'd' ) }`, 'deletion',
		p( 'a' ) + h( 'b' ) + list( p( 'c' ) ) + p( 'd' ), p( 'a' ) + p( 'd' )
	],
	'a deletion from one item to another': [
		{ a: deletion( list( p( 'b' ), p( 'c' ), p( 'd' ) ) ) }, list( p( 'a[a/]e' ), p( 'f' ) ), 'deletion',
		list( p( 'ab' ), p( 'c' ), p( 'de' ), p( 'f' ) ), list( p( 'ae' ), p( 'f' ) )
	],
	'a deleted item': [
		{ a: deletion( list( p( 'b' ), p( '' ) ) ) }, list( p( 'a' ), p( '[a/]c' ) ), 'deletion', list( p( 'a' ), p( 'b' ), p( 'c' ) ), list( p( 'a' ), p( 'c' ) )
	],
	'a deletion out of a nested list': [
		{ a: deletion( list( list( p( 'c' ) ), p( 'd' ) ) + p( 'e' ) ) }, list( p( 'a' ) + list( p( 'b[a/]f' ) ) ), 'deletion',
		list( p( 'a' ) + list( p( 'bc' ) ), p( 'd' ) ) + p( 'ef' ), list( p( 'a' ) + list( p( 'bf' ) ) )
	],
	'a deletion into a list, left in the body': [
		{ a: deletion() }, p( 'a[a]b' ) + list( p( 'c[/a]d' ), p( 'e' ) ), 'deletion', p( 'ab' ) + list( p( 'cd' ), p( 'e' ) ), p( 'ad' ) + list( p( 'e' ) )
	],
	'a deletion into a list, stored': [
		{ a: deletion( p( 'b' ) + list( p( 'c' ) ) ) }, p( 'a[a/]d' ) + list( p( 'e' ) ), 'deletion', p( 'ab' ) + list( p( 'cd' ), p( 'e' ) ), p( 'ad' ) + list( p( 'e' ) )
	],
	'an inserted list and table': [
		{ a: insertion() }, p( 'a[a]' ) + list( p( 'b' ), p( 'c' ) ) + table( row( [ 'd', 'e' ] ) ) + p( '[/a]f' ), 'insertion',
		p( 'af' ), p( 'a' ) + list( p( 'b' ), p( 'c' ) ) + table( row( [ 'd', 'e' ] ) ) + p( 'f' )
	],
	'a stored table': [
		{ a: deletion( p( 'b' ) + table( row( [ 'c', 'd' ] ) ) + p( 'e' ) ) }, p( 'a[a/]f' ), 'deletion', p( 'ab' ) + table( row( [ 'c', 'd' ] ) ) + p( 'ef' ), p( 'af' )
	],
	'a range between blocks': [
		{ a: insertion() }, `${ p( 'a' ) }[a]${ h( 'b' ) }[/a]${ p( 'c' ) }`, 'insertion', p( 'a' ) + p( 'c' ), p( 'a' ) + h( 'b' ) + p( 'c' )
	],
	'a stack across a break': [
		{ a: deletion( p( 'b' ) + p( 'c' ) ) + insertion() }, p( 'a[a/]d' ), 'insertion deletion', p( 'ad' ), p( 'ad' )
	],
	'a deletion inside an insertion': [
		{ a: insertion(), b: deletion( p( 'c' ) + p( 'd' ) ) }, p( 'a[a]b[b/]e[/a]f' ), 'insertion deletion', p( 'af' ), p( 'abef' )
	],
	'a deletion inside a stored deletion': [
		{ a: deletion( p( 'c' ), 'Ana' ), b: deletion( p( 'b[a/]d' ) ) }, p( 'a[b/]e' ), 'deletion deletion', p( 'abcde' ), p( 'ae' )
	],
	'a change of format, which cannot be undone': [
		{ a: formatChange(), b: insertion( 'Ben' ) }, p( `a[a]${ span( 'b' ) }[b]c[/a]d[/b]` ), 'format insertion', p( `a${ span( 'b' ) }` ), p( `a${ span( 'b' ) }cd` )
	],
	'deletions stored from a content control': [
		{ a: deletion( p( 'b' ) ), b: deletion( p( 'd' ) ) }, p( `a${ control( '[a/]c[b/]e' ) }` ), 'deletion deletion',
		p( `a${ control( 'bcde' ) }` ), p( `a${ control( 'ce' ) }` )
	],
	'a break that ends in a content control': [
		{ a: insertion() }, p( 'a[a]' ) + p( control( 'b[/a]c' ) ), 'insertion', p( `a${ control( 'c' ) }` ), p( 'a' ) + p( control( 'bc' ) )
	],
	'one end of an index entry': [
		{ a: deletion() }, p( `[a]a${ INDEX_MARK[ 0 ] }b[/a]${ INDEX_MARK[ 1 ] } c` ), 'deletion',
		p( `a${ INDEX_MARK[ 0 ] }b${ INDEX_MARK[ 1 ] } c` ), p( `${ INDEX_MARK.join( '' ) }<text:s/>c` )
	],
	'two deletions that are stored from before an item': [
		{ a: deletion( p( 'a' ) + p( '' ) ), b: deletion( p( 'b' ) + list( p( '' ) ) ) }, list( p( '[a/][b/]c' ) ), 'deletion deletion',
		p( 'a' ) + p( 'b' ) + list( p( 'c' ) ), list( p( 'c' ) )
	],
	'two stored breaks in a heading': [
		{ a: deletion( h( '' ) + p( '' ) ), b: deletion( h( '' ) + p( '' ) ) }, h( 'a[a/]b[b/]c' ), 'deletion deletion', h( 'a' ) + p( 'b' ) + p( 'c' ), h( 'abc' )
	],
	'a deleted paragraph between an item and its sublist': [
		{ a: deletion() }, `${ list( p( 'a' ) ) }[a]${ p( 'b' ) }[/a]${ list( list( p( 'c' ) ), p( 'd' ) + p( 'e' ) ) }`, 'deletion',
		list( p( 'a' ) ) + p( 'b' ) + list( list( p( 'c' ) ), p( 'd' ) + p( 'e' ) ), list( p( 'a' ) ) + list( list( p( 'c' ) ), p( 'd' ) + p( 'e' ) )
	],
	'an item that is left with only its sublist': [
		{ a: deletion() }, list( p( 'a[a]' ), p( 'b[/a]' ) + list( p( 'c' ) ) ), 'deletion',
		list( p( 'a' ), p( 'b' ) + list( p( 'c' ) ) ), list( p( 'a' ), list( p( 'c' ) ) )
	],
	'the first paragraph of a note': [
		{ a: insertion() }, p( `a${ note( '[a]b</text:p><text:p>[/a]c' ) }` ), 'insertion', p( `a${ note( 'c' ) }` ), p( `a${ note( 'b</text:p><text:p>c' ) }` )
	],
	'changes in a text box': [
		{ a: insertion(), b: deletion( p( 'y' ) + p( 'z' ) ) }, p( `a${ frame( p( 'k[a]x[/a][b/]l' ) ) }` ), 'insertion deletion',
		p( `a${ frame( p( 'ky' ) + p( 'zl' ) ) }` ), p( `a${ frame( p( 'kxl' ) ) }` )
	],
	'an inserted section': [
		{ a: insertion() }, p( 'a[a]' ) + section( p( 'b' ) ) + p( '[/a]c' ), 'insertion', p( 'ac' ), p( 'a' ) + section( p( 'b' ) ) + p( 'c' )
	],
	'a deletion into a section, whose text stays in it': [
		{ a: deletion() }, p( 'a[a]b' ) + p( 'c' ) + section( p( 'd[/a]e' ) ), 'deletion', p( 'ab' ) + p( 'c' ) + section( p( 'de' ) ), p( 'a' ) + section( p( 'e' ) )
	],
	'a deletion out of a section': [
		{ a: deletion() }, section( p( 'a[a]b' ) ) + p( 'c[/a]d' ), 'deletion', section( p( 'ab' ) ) + p( 'cd' ), section( p( 'a' ) ) + p( 'd' )
	],
	'a ruby that goes with its text': [
		{ a: insertion() }, p( `a${ ruby( '[a]b[/a]' ) }` ), 'insertion', p( 'a' ), p( `a${ ruby( 'b' ) }` )
	],
	'a deletion out of a ruby, which keeps its reading': [
		{ a: deletion() }, p( `${ ruby( 'a[a]b' ) }c[/a]d` ), 'deletion', p( `${ ruby( 'ab' ) }cd` ), p( `${ ruby( 'a' ) }d` )
	],
	notes: [
		{ a: insertion(), b: deletion( p( 'y' ) ) }, p( `a[a]${ note( 'b' ) }[/a]c${ note( 'x[b/]' ) }` ), 'insertion deletion',
		p( `ac${ note( 'xy' ) }` ), p( `a${ note( 'b' ) }c${ note( 'x' ) }` )
	]
};

export function trackedRows() {
	const entries = { a: insertion(), b: insertion(), c: deletion( p( 'e' ) ), d: deletion( p( 'f' ) ) };
	const rows = table( row( [ '[a]a[/a]', '[b]b[/b]' ], 'Row' ), row( [ 'c', 'd' ] ), row( [ '[c/]', '[d/]' ], 'Row' ) );

	return content( regions( entries ) + rows + p( 'g' ), rowStyle( 'Row', true ) );
}

export function describeOdfCases( settings = {} ) {
	describe( 'ODF changes', () => {
		Object.entries( ODF_CASES ).forEach( ( [ title, [ entries, body, kinds, before, after ] ] ) => it( title, () => {
			const source = content( regions( entries ) + body );
			const document = checkLaws( source, { as: 'source', rejected: content( before ), accepted: content( after ), formats: [ 'odf' ], ...settings } );

			// A copy of the tree is written from its marks, and not as the source that it came from.
			const rewritten = read( write( document.with( { content: [ ...document.content ] } ) ) );

			expect( document.changes.map( change => change.kind ).join( ' ' ) ).to.equal( kinds );
			expect( write( document ) ).to.equal( source );
			expect( rewritten.changes ).to.deep.equal( document.changes );
			expect( write( rewritten.reject() ) ).to.equal( content( before ) );
			expect( write( rewritten.accept() ) ).to.equal( content( after ) );
			checkPartialSaves( document, title.endsWith( 'apart' ) ? 'text' : 'html' );
		} ) );

		it( 'a range through the paragraphs of cells', () => {
			const version = ( ...blocks ) => content( cells( ...blocks ) + p( 'z' ) );
			const body = cells( p( 'a[a]b' ) + p( 'c' ), p( 'd' ) + p( 'e' ), p( 'f' ) + p( 'g[/a]h' ) ) + p( 'z' );

			checkPartialSaves( checkLaws( content( regions( { a: deletion() } ) + body ), {
				as: 'source',
				accepted: version( p( 'a' ), p( '' ), p( 'h' ) ),
				rejected: version( p( 'ab' ) + p( 'c' ), p( 'd' ) + p( 'e' ), p( 'f' ) + p( 'gh' ) ),
				...settings
			} ) );
		} );

		it( 'tracked rows', () => {
			const version = ( ...rows ) => content( table( ...rows ) + p( 'g' ), rowStyle( 'Row', false ) );
			const document = checkLaws( trackedRows(), {
				as: 'source',
				accepted: version( row( [ 'a', 'b' ], 'Row' ), row( [ 'c', 'd' ] ) ),
				rejected: version( row( [ 'c', 'd' ] ), row( [ 'e', 'f' ], 'Row' ) ),
				...settings
			} );

			expect( document.changes.map( change => change.id ) ).to.deep.equal( [ 'a', 'c' ] );
			expect( write( document.accept( { ids: [ 'a' ] } ) ) ).to.include( rowStyle( 'Row', true ) + rowStyle( 'Row.decided', false ) )
				.and.include( row( [ 'a', 'b' ], 'Row.decided' ) );
			checkPartialSaves( document );
		} );
	} );
}
