import { expect } from 'chai';
import fc from 'fast-check';
import { read, write } from '../../../src/headless.ts';
import { checkLaws } from '../../../tests/support/laws.js';
import { checkPartialSaves } from '../../../tests/support/partial-saves.js';
import { forAll } from '../../../tests/support/property.js';
import * as odf from './odf-files.js';
import * as word from './word-files.js';

/* A document is a stream of words and paragraph ends. Each is old, inserted, deleted or both, so a version is a filter. */

const state = fc.constantFrom( '', '', '', 'i', 'd', 'id' );
const paragraphs = fc.array( fc.record( {
	words: fc.array( fc.record( { state, isBold: fc.boolean() } ), { maxLength: 3 } ),
	end: state,
	kind: fc.constantFrom( 'p', 'p', 'h', 'item', 'subitem' )
} ), { minLength: 1, maxLength: 5 } ).map( list => list.map( ( paragraph, index ) => ( {
	...paragraph,
	words: paragraph.words.map( ( piece, place ) => ( { ...piece, text: `w${ index }${ place }` } ) ),
	end: index === list.length - 1 ? '' : paragraph.end
} ) ) );

function versionsOf( list ) {
	const without = gone => list.map( ( { words, end } ) =>
		words.filter( piece => !piece.state.includes( gone ) ).map( piece => piece.text ).join( '' ) + ( end.includes( gone ) ? '' : '\n' ) ).join( '' );

	return { accepted: without( 'd' ), rejected: without( 'i' ) };
}

function check( source, list, format ) {
	const versions = versionsOf( list );
	const document = checkLaws( source, { as: 'lines', ...versions, formats: [ format ] } );

	// Empty paragraphs count here.
	expect( `${ write( read( write( document.accept() ) ), { format: 'text' } ) }\n` ).to.equal( versions.accepted );
	expect( `${ write( read( write( document.reject() ) ), { format: 'text' } ) }\n` ).to.equal( versions.rejected );

	// In ODF, which of two joined paragraphs gives its type depends on the text that is left when the file is read.
	checkPartialSaves( document, format === 'odf' ? 'text' : 'html' );
}

function toWord( list ) {
	const PROPERTIES = { p: '', h: '<w:pStyle w:val="Heading1"/>', item: word.item( 0 ), subitem: word.item( 1 ) };

	return word.bare( list.map( ( { words, end, kind } ) => {
		const flags = ( end.includes( 'i' ) ? `<w:ins ${ word.by( 'Ana' ) }/>` : '' ) + ( end.includes( 'd' ) ? `<w:del ${ word.by( 'Ben' ) }/>` : '' );
		const runs = words.map( piece => [ ...piece.state ].reduceRight(
			( inner, letter ) => letter === 'i' ? word.ins( inner ) : word.del( inner ),
			word.run( piece.text, piece.isBold ? '<w:b/>' : '' )
		) );

		return word.p( runs.join( '' ), PROPERTIES[ kind ] + ( flags && `<w:rPr>${ flags }</w:rPr>` ) );
	} ).join( '' ) );
}

function toOdf( list ) {
	const entries = {};
	let open = '';
	let id;

	const enter = next => {
		if ( next === open ) {
			return '';
		}

		const end = open && `[/${ id }]`;

		open = next;

		if ( next ) {
			id = String.fromCharCode( 97 + Object.keys( entries ).length );
			entries[ id ] = ( next.includes( 'd' ) ? odf.deletion() : '' ) + ( next.includes( 'i' ) ? odf.insertion() : '' );
		}

		return end + ( next && `[${ id }]` );
	};

	const body = list.map( ( { words, end, kind } ) => {
		const text = ( words.length ? '' : enter( end ) ) +
			words.map( piece => enter( piece.state ) + ( piece.isBold ? odf.span( piece.text ) : piece.text ) ).join( '' ) + enter( end );

		return { p: odf.p( text ), h: odf.h( text ), item: odf.list( odf.p( text ) ), subitem: odf.list( odf.list( odf.p( text ) ) ) }[ kind ];
	} ).join( '' ).replaceAll( '</text:list><text:list>', '' );

	return odf.content( odf.regions( entries ) + body );
}

describe( 'random office documents', () => {
	it( 'keep the laws in Word', () => forAll( paragraphs, 25, list => check( toWord( list ), list, 'docx' ) ) );

	it( 'keep the laws in ODF, with deletions in the body and stored', () => forAll( paragraphs, 15, list => {
		const document = read( toOdf( list ) );
		const changes = document.changes.map( change => change.kind === 'deletion' ? { ...change, data: { 'odf.stored': 'true' } } : change );

		check( toOdf( list ), list, 'odf' );
		check( write( document.with( { content: [ ...document.content ], changes } ) ), list, 'odf' );
	} ) );
} );
