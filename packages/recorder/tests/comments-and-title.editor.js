import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { read, write } from '../../../src/headless.ts';
import { backspace, enter, forwardDelete, record, run, select, type, useRecorder } from './recording.js';

const at = ( start, end ) => editor => select( editor, start, end );

describe( 'recording with HTML comments', () => {
	const editors = useRecorder( { extraPlugins: [ CK.HtmlComment ] } );

	for ( const [ name, [ data, ...gestures ] ] of Object.entries( {
		'between two paragraphs that are joined': [ '<p>a</p><!--x--><p>b</p>', at( [ 1, 0 ] ), backspace ],
		'in deleted text': [ '<p>ab<!--x-->cd</p>', at( [ 0, 1 ], [ 0, 3 ] ), backspace ],
		'in replaced text': [ '<p>ab<!--x-->c<!--y-->de</p>', at( [ 0, 1 ], [ 0, 4 ] ), type( 'Q' ) ],
		'before deleted text': [ '<p>ab<!--x-->cd</p>', at( [ 0, 2 ] ), forwardDelete ],
		'after deleted text': [ '<p>ab<!--x-->cd</p>', at( [ 0, 2 ] ), backspace ],
		'at the ends of deleted lines': [ '<p>ab<!--x--></p><p><!--y-->cd</p>', at( [ 0, 1 ], [ 1, 1 ] ), backspace ],
		'in a deleted table': [ '<p>a</p><table><tr><td>b<!--x-->c</td></tr></table><p>d</p>', at( [ 1 ], [ 2 ] ), backspace ],
		'beside a new break': [ '<p>a<!--x-->bc</p>', at( [ 0, 2 ] ), enter ]
	} ) ) {
		it( `keeps a comment ${ name }`, () => {
			record( editors, data, ...gestures );
			expect( editors.editor.getData() ).to.contain( '<!--x-->' );
		} );
	}
} );

describe( 'recording with a title', () => {
	const editors = useRecorder( { extraPlugins: [ CK.Title ] } );
	const DATA = '<h1>Terms</h1><p>one</p><h2>two</h2>';

	for ( const [ name, [ kinds, ...gestures ] ] of Object.entries( {
		'typing over everything': [ 'replacement', run( 'selectAll' ), type( 'Q' ) ],
		'typing over a part of the title': [ 'replacement', at( [ 0, 0, 1 ], [ 0, 0, 3 ] ), type( 'Q' ) ],
		'another level for a heading': [ 'format', at( [ 2, 1 ] ), run( 'heading', { value: 'heading2' } ) ],
		'Enter in the title': [ 'insertion', at( [ 0, 0, 2 ] ), enter ],
		'joining a paragraph to the title': [ 'deletion', at( [ 1, 0 ] ), backspace ]
	} ) ) {
		it( name, () => expect( record( editors, DATA, ...gestures ) ).to.include( { kinds } ) );
	}

	it( 'gives the title and the body as getData() would', () => {
		const title = editors.editor.plugins.get( 'Title' );
		const versionOf = ( html, verdict ) => write( read( html )[ verdict ]() );

		record( editors, DATA, at( [ 0, 0, 5 ] ), type( '!' ), at( [ 1, 0 ], [ 1, 3 ] ), type( 'uno' ) );

		expect( versionOf( title.getTitle(), 'reject' ) ).to.equal( 'Terms' );
		expect( versionOf( title.getBody(), 'reject' ) ).to.equal( '<p>one</p><h2>two</h2>' );
		expect( versionOf( title.getBody(), 'accept' ) ).to.equal( '<p>uno</p><h2>two</h2>' );
		expect( title.getTitle( { changes: 'accepted' } ) ).to.equal( 'Terms!' );
		expect( title.getBody( { changes: 'rejected' } ) ).to.equal( '<p>one</p><h2>two</h2>' );
	} );
} );
