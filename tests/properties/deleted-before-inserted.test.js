import { expect } from 'chai';
import { TrackedDocument, element, text, textOf } from '@ckeditor5-redline/document';
import * as word from '../../packages/office/tests/word-files.js';
import { read, write } from '../../src/headless.ts';

const [ DELETE, INSERT ] = [ { type: 'delete', change: '1' }, { type: 'insert', change: '2' } ];
const CHANGES = [ 'Ana', 'Ben', 'Cai' ].map( ( author, index ) => ( { id: `${ index + 1 }`, author, time: `2026-01-0${ index + 1 }T10:00:00Z` } ) );
const p = ( children, ...marks ) => element( 'p', {}, children, marks );

/** In each, Ana's deletion of "x" is listed before Ben's insertion of it. */
const SHAPES = {
	text: [ p( [ text( 'a' ), text( 'x', [ INSERT, DELETE ] ) ] ) ],
	'a paragraph': [ p( [ text( 'a' ) ] ), p( [ text( 'x' ) ], INSERT, DELETE ) ],
	'text in an inserted paragraph': [ p( [ text( 'a' ) ] ), p( [ text( 'x', [ DELETE ] ) ], INSERT ) ],
	'text in a deleted paragraph': [ p( [ text( 'a' ) ] ), p( [ text( 'x', [ INSERT ] ) ], DELETE ) ],
	'text in new tags': [ p( [ text( 'a' ), text( 'x', [ INSERT, DELETE ] ) ], { type: 'wrap', change: '3' } ) ],
	'a paragraph in a new quote': [ element( 'blockquote', {}, [ p( [ text( 'a' ) ] ), p( [ text( 'x' ) ], INSERT, DELETE ) ], [ { type: 'wrap', change: '3' } ] ) ]
};

const documentOf = content => new TrackedDocument( { format: 'html', syntax: 'xml', content: [ element( 'body', {}, content ) ], changes: CHANGES } );
const revived = document => textOf( document.reject( { author: 'Ana' } ).accept().content ).replace( /\s/g, '' );

describe( 'content whose deletion is listed before its insertion', () => {
	for ( const [ title, content ] of Object.entries( SHAPES ) ) {
		const document = documentOf( content );

		it( `${ title }: is kept by the formats that can hold it`, () => {
			for ( const format of [ 'html', 'editlive', 'xdiff', 'arbortext', ...title.includes( 'new' ) ? [] : [ 'oxygen', 'xmetal' ] ] ) {
				expect( revived( read( write( document, { format } ), { format } ) ), format ).to.equal( 'ax' );
			}
		} );

		it( `${ title }: is kept, refused or reported by the others`, () => {
			for ( const format of [ 'gct', 'gct-pi', 'deltav2', 'revision-flags' ] ) {
				const codes = [];
				let saved;

				try {
					saved = write( document, { format, onWarning: ( { code } ) => codes.push( code ) } );
				} catch ( error ) {
					expect( error, format ).to.have.property( 'code', 'unsupported-format' );
					continue;
				}

				expect( textOf( read( saved, { format } ).content ).includes( 'x' ) || codes.includes( 'change-not-written' ), format ).to.equal( true );
			}
		} );
	}

	it( 'is kept in a Word file', () => {
		const document = read( word.docx( word.p( word.run( 'a' ) + word.ins( word.del( word.run( 'x' ), 'Ana' ), 'Ben' ) + word.ins( word.run( 'b' ), 'Cai' ) ) ) );

		for ( const format of [ 'docx', 'html' ] ) {
			expect( revived( read( write( document.accept( { author: 'Cai' } ), { format } ) ) ), format ).to.equal( 'axb' );
		}
	} );
} );
