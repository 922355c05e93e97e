import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';
import { cutOut, dragTo, pasteBack } from './dragging.js';
import { IMAGE, as, backspace, enter, forwardDelete, load, picture, record, run, select, times, type, useRecorder } from './recording.js';

const at = ( start, end ) => editor => select( editor, start, end );
const blockAt = ( { model }, path ) => model.document.getRoot().getNodeByPath( path );
const inside = ( ...path ) => editor => editor.model.change( writer => writer.setSelection( blockAt( editor, path ), 'in' ) );
const on = ( ...path ) => editor => editor.model.change( writer => writer.setSelection( blockAt( editor, path ), 'on' ) );
const remove = ( ...path ) => editor => editor.model.change( writer => writer.remove( blockAt( editor, path ) ) );
const play = ( editor, ...gestures ) => gestures.forEach( gesture => gesture( editor ) );
const changesOf = editor => editor.plugins.get( 'Redline' ).changes;

const reload = editor => {
	const { start, end } = editor.model.document.selection.getFirstRange();

	editor.setData( editor.getData() );
	select( editor, start.path, end.path );
};

const FIGURE = `<figure class="image"><img src="${ IMAGE }" width="1" height="1"><figcaption>cap</figcaption></figure>`;
const GRID = '<table><tr><td>a|</td><td>b</td></tr><tr><td>c</td><td>d</td></tr></table>';

describe( 'an edit that its author takes back', () => {
	const editors = useRecorder();

	/** Each case is the data, the edit, and what takes it back. */
	const CASES = {
		'Backspace over a letter': [ '<p>te|n</p>', [ backspace ], [ type( 'e' ) ] ],
		'Delete over a letter': [ '<p>t|en</p>', [ forwardDelete ], [ type( 'e' ) ] ],
		'a deleted word': [ '<p>a ten| b</p>', [ times( 3, backspace ) ], [ type( 'ten' ) ] ],
		'a word typed over': [ '<p>a [ten] b</p>', [ type( 't' ) ], [ type( 'en' ) ] ],
		'a letter typed over': [ '<p>a[b]c</p>', [], [ type( 'b' ) ] ],
		'a replacement, corrected': [ '<p>a [ten] b</p>', [ type( 'tin' ) ], [ times( 2, backspace ), type( 'en' ) ] ],
		'bold text': [ '<p><b>te|n</b></p>', [ backspace ], [ type( 'e' ) ] ],
		'a break': [ '<p>a</p><p>|b</p>', [ backspace ], [ enter ] ],
		'a break, by Delete': [ '<p>a|</p><p>b</p>', [ forwardDelete ], [ enter ] ],
		'text across a break': [ '<p>a[b</p><p>c]d</p>', [ backspace ], [ type( 'b' ), enter, type( 'c' ) ] ],
		'a line break': [ '<p>a<br>|b</p>', [ backspace ], [ run( 'shiftEnter' ) ] ],
		'a cut': [ '<p>a [ten] b</p>', [ cutOut ], [ pasteBack ] ],
		'a cut of paragraphs': [ '<p>a[b</p><h2>x</h2><p>c]d</p>', [ cutOut ], [ pasteBack ] ],
		'dragged words': [ '<p>a[bc]d</p><p>ef</p>', [ dragTo( 1, 1 ) ], [ at( [ 1, 1 ], [ 1, 3 ] ), dragTo( 0, 1 ) ] ],
		'a dragged paragraph': [ '<p>[ab]</p><p>c</p>', [ dragTo( 2 ) ], [ inside( 2 ), dragTo( 0 ) ] ],
		'a dragged list item': [ '<ul><li>[ab]</li><li>c</li></ul>', [ dragTo( 2 ) ], [ inside( 2 ), dragTo( 1 ) ] ],
		'a dragged image': [ `${ FIGURE }<p>c</p>`, [ on( 0 ), dragTo( 2 ) ], [ on( 2 ), dragTo( 0 ) ] ],
		'an image\'s caption': [ FIGURE, [ on( 0 ), run( 'toggleImageCaption' ) ], [ run( 'toggleImageCaption' ) ] ],
		'a table\'s caption': [
			'<table><caption>cap</caption><tr><td>a|</td></tr></table>', [ run( 'toggleTableCaption' ) ], [ run( 'toggleTableCaption' ) ]
		]
	};

	for ( const [ name, [ data, edit, back ] ] of Object.entries( CASES ) ) {
		it( `leaves no change: ${ name }`, () => {
			const { editor } = editors;

			for ( const between of [ [], [ reload ] ] ) {
				load( editor, data );

				const original = editor.getData();

				play( editor, ...edit, ...between, ...back );
				expect( changesOf( editor ), picture( editor ) ).to.deep.equal( [] );
				expect( editor.getData() ).to.equal( original );
			}
		} );
	}

	for ( const [ name, { data, gestures, expected } ] of Object.entries( {
		'leaves the caret after what was typed': { data: '<p>te|n</p>', gestures: [ backspace, type( 'ex' ) ], expected: '<p>te+(x)n' },
		'leaves the caret after the break': { data: '<p>a</p><p>|b</p>', gestures: [ backspace, enter, type( 'x' ) ], expected: '<p>a<p>+(x)b' },
		'is not another word': { data: '<p>[ten]</p>', gestures: [ type( 'tin' ) ], expected: '<p>-(ten)+(tin)' },
		'is not the same letters in another order': { data: '<p>[ten]</p>', gestures: [ type( 'net' ) ], expected: '<p>-(ten)+(net)' },
		'is not someone else\'s deletion': { data: '<p>a[b]</p>', gestures: [ forwardDelete, as( 'Ben' ), type( 'b' ) ], expected: '<p>a-(b)+(b)' },
		'is not other formatting': { data: '<p>a[b]</p>', gestures: [ forwardDelete, run( 'bold' ), type( 'b' ) ], expected: '<p>a-(b)+(b)' },
		'gives someone else\'s insertion back': {
			data: '<p>a|</p>', gestures: [ type( 'bc' ), as( 'Ben' ), backspace, type( 'c' ) ], expected: '<p>a+(bc)'
		},
		'leaves the changes in what was cut and pasted back': {
			data: '<p>a [b] c</p>', gestures: [ type( 'x' ), as( 'Ben' ), inside( 0 ), cutOut, pasteBack ], expected: '<p>a -(b)+(x) c'
		}
	} ) ) {
		it( name, () => expect( record( editors, data, ...gestures ).picture ).to.equal( expected ) );
	}

	it( 'leaves the changes in what was dragged away and back', () => {
		const { editor } = editors;

		load( editor, '<p>a [b] c</p><p>d</p>' );
		play( editor, type( 'x' ), as( 'Ben' ), inside( 0 ), dragTo( 2 ), inside( 2 ), dragTo( 0 ) );

		expect( picture( editor ) ).to.equal( '<p>a -(b)+(x) c<p>d' );
	} );

	it( 'is undone and redone', () => {
		const { editor } = editors;

		load( editor, '<p>te|n</p>' );
		play( editor, backspace, type( 'e' ), run( 'undo' ) );
		expect( [ picture( editor ), changesOf( editor ).length ] ).to.deep.equal( [ '<p>t-(e)n', 1 ] );

		editor.execute( 'redo' );
		expect( [ picture( editor ), changesOf( editor ).length ] ).to.deep.equal( [ '<p>ten', 0 ] );
	} );

	it( 'gives someone else an empty caption', () => {
		const { editor } = editors;

		load( editor, FIGURE );
		play( editor, on( 0 ), run( 'toggleImageCaption' ), as( 'Ben' ), run( 'toggleImageCaption' ) );

		expect( picture( editor ) ).to.equal( '<imageBlock><caption>-(cap)' );
	} );
} );

describe( 'writing in what someone else deleted, and removing it', () => {
	const editors = useRecorder();

	/** Each case is the data, Ana's deletion, and where Ben writes. */
	const CASES = {
		'a row': [ GRID, run( 'removeTableRow' ), [ 0, 0, 0, 0, 1 ] ],
		'an empty row': [ '<table><tr><td>|</td></tr><tr><td>c</td></tr></table>', run( 'removeTableRow' ), [ 0, 0, 0, 0, 0 ] ],
		'a column': [ GRID, run( 'removeTableColumn' ), [ 0, 1, 0, 0, 1 ] ],
		'a table': [ `${ GRID }<p>e</p>`, remove( 0 ), [ 0, 1, 1, 0, 1 ] ],
		'a paragraph': [ '<p>a</p><p>b</p><p>c</p>', remove( 1 ), [ 1, 1 ] ],
		'a quote': [ '<p>a</p><blockquote><p>b</p></blockquote>', remove( 1 ), [ 1, 0, 1 ] ]
	};

	for ( const [ name, [ data, deletion, path ] ] of Object.entries( CASES ) ) {
		for ( const [ when, between ] of Object.entries( {
			'at once': [], 'after a reload': [ reload ], 'with recording off': [ run( 'recordChanges', { value: false } ) ]
		} ) ) {
			it( `leaves ${ name } deleted, ${ when }`, () => {
				const { editor } = editors;

				load( editor, data );
				deletion( editor );

				const [ deleted, accepted ] = [ picture( editor ), editor.getData( { changes: 'accepted' } ) ];

				play( editor, as( 'Ben' ), at( path ), type( 'X' ), ...between );
				expect( editor.getData( { changes: 'accepted' } ) ).to.contain( 'X' );
				expect( read( write( read( editor.getData() ), { format: 'editlive' } ) ).changes ).to.have.length( 2 );

				backspace( editor );
				expect( picture( editor ) ).to.equal( deleted );
				expect( editor.getData( { changes: 'accepted' } ) ).to.equal( accepted );
				expect( changesOf( editor ).map( change => change.kind ) ).to.deep.equal( [ 'deletion' ] );
			} );
		}
	}
} );
