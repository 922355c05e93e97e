import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';
import { clipboardOf, copy, cutOut, dragTo, pasteBack, pasteFrom } from './dragging.js';
import { IMAGE, as, backspace, enter, load, paste, picture, record, run, select, times, type, useRecorder, withoutIds } from './recording.js';

const at = ( start, end ) => editor => select( editor, start, end );
const blockAt = ( { model }, path ) => model.document.getRoot().getNodeByPath( path );
const inside = ( ...path ) => editor => editor.model.change( writer => writer.setSelection( blockAt( editor, path ), 'in' ) );
const on = ( ...path ) => editor => editor.model.change( writer => writer.setSelection( blockAt( editor, path ), 'on' ) );
const removeBlock = index => editor => editor.model.change( writer => writer.remove( blockAt( editor, [ index ] ) ) );
const toEnd = ( { model } ) => model.change( writer => writer.setSelection( [ ...model.document.getRoot().getChildren() ].at( -1 ), 'end' ) );
const dragToEnd = editor => dragTo( editor.model.document.getRoot().maxOffset )( editor );
const changesOf = editor => editor.plugins.get( 'Redline' ).changes;
const summary = editor => changesOf( editor ).map( ( { kind, author } ) => `${ kind } ${ author }` ).join( ', ' );
const decide = ( verdict, author ) => editor => editor.plugins.get( 'Redline' ).decide( verdict, { author } );
const play = ( editor, ...gestures ) => gestures.forEach( gesture => gesture( editor ) );
const wordsOf = html => html.replace( /<[^>]*>|&nbsp;/g, ' ' ).match( /\S/g )?.join( '' ) ?? '';

const TEXT = '<p>alpha [beta] gamma</p><p>one</p><p>two</p>';

// With no alignment, a stock editor gives a pasted table one that it drops on loading.
const TABLE = '<table style="float:left"><tr><td>alpha [beta]</td><td>x</td></tr><tr><td>y</td><td>z</td></tr></table>';
const replace = [ type( 'NEW' ) ];

/** Ana makes the `edit`, and Ben the `move`. */
const CASES = {
	'a dragged paragraph': { data: TEXT, edit: replace, move: [ inside( 0 ), dragToEnd ] },
	'a paragraph dragged by its handle': { data: TEXT, edit: replace, move: [ on( 0 ), dragTo( 2 ) ] },
	'dragged words': {
		data: TEXT, edit: replace, move: [ editor => select( editor, [ 0, 2 ], [ 0, blockAt( editor, [ 0 ] ).maxOffset - 2 ] ), dragTo( 1, 1 ) ]
	},
	'a paragraph that is cut and pasted': { data: TEXT, edit: replace, move: [ inside( 0 ), cutOut, toEnd, pasteBack ] },
	'a cut that starts with deleted text': { data: '<p>[beta] gamma</p><p>one</p>', edit: replace, move: [ inside( 0 ), cutOut, toEnd, pasteBack ] },
	'a cut that ends with deleted text': { data: '<p>alpha[ beta]</p><p>one</p>', edit: [ backspace ], move: [ inside( 0 ), cutOut, toEnd, pasteBack ] },
	'a cut of several paragraphs, pasted in a line': {
		data: TEXT, edit: replace, move: [ at( [ 0, 2 ], [ 1, 2 ] ), cutOut, editor => {
			toEnd( editor );
			editor.model.change( writer => writer.setSelection( editor.model.document.selection.focus.getShiftedBy( -1 ) ) );
		}, pasteBack ]
	},
	'a deleted break': { data: '<p>ab</p><p>|cd</p><p>one</p>', edit: [ backspace ], move: [ editor => {
		select( editor, [ 0, 1 ], blockAt( editor, [] ).childCount === 3 ? [ 1, 1 ] : [ 0, 3 ] );
	}, cutOut, toEnd, pasteBack ] },
	'an inserted break': { data: '<p>ab|cd</p><p>one</p>', edit: [ enter ], move: [ at( [ 0, 1 ], [ 1, 1 ] ), cutOut, toEnd, pasteBack ] },
	'a deleted paragraph between two others': { data: '<p>a</p><p>b</p><p>c</p><p>one</p>', edit: [ removeBlock( 1 ) ], move: [ editor => {
		select( editor, [ 0, 0 ], [ blockAt( editor, [] ).childCount - 2, 1 ] );
	}, dragToEnd ] },
	formatting: { data: TEXT, edit: [ run( 'bold' ) ], move: [ inside( 0 ), dragToEnd ] },
	'a block type': { data: TEXT, edit: [ run( 'heading', { value: 'heading1' } ) ], move: [ inside( 0 ), dragToEnd ] },
	'list items': { data: '<ul><li>alpha [beta]</li><li>b</li></ul><p>one</p>', edit: replace, move: [ at( [ 0, 0 ], [ 1, 1 ] ), dragToEnd ] },
	'a quote': { data: '<blockquote><p>alpha [beta]</p><p>b</p></blockquote><p>one</p>', edit: replace, move: [ at( [ 0, 0, 0 ], [ 0, 1, 1 ] ), dragToEnd ] },
	'a dragged table': { data: `${ TABLE }<p>one</p>`, edit: replace, move: [ on( 0 ), dragToEnd ] },
	'a table with a deleted row': { data: `${ TABLE }<p>one</p>`, edit: [ run( 'removeTableRow' ) ], move: [ on( 0 ), cutOut, toEnd, pasteBack ] },
	'table cells': { data: TABLE.replace( />[yz]</g, '><' ), edit: replace, move: [ editor => {
		editor.plugins.get( 'TableSelection' ).setCellSelection( blockAt( editor, [ 0, 0, 0 ] ), blockAt( editor, [ 0, 0, 1 ] ) );
	}, cutOut, at( [ 0, 1, 0, 0, 0 ] ), pasteBack ] },
	'an image with its caption': {
		data: `<figure class="image"><img src="${ IMAGE }" width="1" height="1"><figcaption>alpha [beta]</figcaption></figure><p>one</p>`,
		edit: replace,
		move: [ on( 0 ), dragToEnd ]
	}
};

describe( 'a move', () => {
	const editors = useRecorder();

	/** What a stock editor has after the gestures. */
	const inStock = ( data, ...gestures ) => {
		load( editors.stock, data );
		play( editors.stock, ...gestures );

		return withoutIds( editors.stock.getData() );
	};

	for ( const [ name, { data, edit, move } ] of Object.entries( CASES ) ) {
		it( `carries the changes in ${ name }`, () => {
			const { editor } = editors;
			const states = [];

			record( editors, data, as( 'Ana' ), ...edit, as( 'Ben' ), ...move );
			expect( summary( editor ) ).to.match( /^\w+ Ana, move Ben$/ );

			const saved = editor.getData();

			// Either order of any two decisions gives one result, in the editor and headless.
			for ( const [ forAna, forBen ] of [ [ 'accept', 'reject' ], [ 'reject', 'accept' ] ] ) {
				const results = [ [ [ forAna, 'Ana' ], [ forBen, 'Ben' ] ], [ [ forBen, 'Ben' ], [ forAna, 'Ana' ] ] ].flatMap( decisions => {
					const headless = decisions.reduce( ( document, [ verdict, author ] ) => document[ verdict ]( { author } ), read( saved ) );

					editor.setData( saved );
					play( editor, ...decisions.map( decision => decide( ...decision ) ) );

					return [ withoutIds( editor.getData() ), inStock( write( headless, { format: 'html' } ) ) ];
				} );

				expect( new Set( results ), results.join( '\n' ) ).to.have.length( 1 );
				states.push( results[ 0 ] );
			}

			expect( states[ 0 ], 'without the move' ).to.equal( inStock( data, ...edit ) );
			expect( states[ 1 ], 'without the edit' ).to.satisfy( html => name === 'an inserted break' ?
				html === '<p>ad</p><p>onebc</p>' :
				html === inStock( data, ...move ), states[ 1 ] );
		} );

		it( `carries them in ${ name } while recording is off, and is undone step by step`, () => {
			const { editor } = editors;
			const expected = inStock( data, ...edit, ...move );

			for ( const value of [ true, false ] ) {
				load( editor, data );
				play( editor, run( 'recordChanges', { value: true } ), as( 'Ana' ), ...edit, as( 'Ben' ), run( 'recordChanges', { value } ) );

				const history = [ editor.getData() ];

				for ( const gesture of move ) {
					gesture( editor );
					history.push( ...history.at( -1 ) === editor.getData() ? [] : [ editor.getData() ] );
				}

				expect( withoutIds( editor.getData( { changes: 'accepted' } ) ) ).to.equal( expected );

				if ( !value ) {
					expect( summary( editor ) ).to.match( /^\w+ Ana$/ );
					expect( wordsOf( editor.getData( { changes: 'rejected' } ) ) )
						.to.equal( name === 'an inserted break' ? 'adonebc' : wordsOf( inStock( data, ...move ) ) );
				}

				for ( const state of history.reverse().slice( 1 ) ) {
					editor.execute( 'undo' );
					expect( editor.getData() ).to.equal( state );
				}
			}
		} );
	}

	it( 'by another plugin leaves deleted text in one place', () => {
		const { editor } = editors;

		load( editor, TEXT );
		play( editor, type( 'NEW' ), as( 'Ben' ) );
		editor.model.change( writer => writer.move( writer.createRangeOn( blockAt( editor, [ 0 ] ) ), blockAt( editor, [] ), 'end' ) );
		play( editor, decide( 'reject', 'Ana' ), decide( 'accept', 'Ben' ) );

		expect( wordsOf( editor.getData() ) ).to.equal( 'onetwoalphabetagamma' );
	} );

	it( 'into struck text, while recording is off, strikes nothing', () => {
		const { editor } = editors;

		load( editor, '<p>a[bc]</p>' );
		play( editor, backspace, run( 'recordChanges', { value: false } ), at( [ 0, 2 ] ), paste( '<p>x</p>' ) );

		expect( editor.getData( { changes: 'accepted' } ) ).to.equal( '<p>ax</p>' );
	} );

	it( 'of blocks takes the rest of a line that has a deleted break', () => {
		const { editor } = editors;

		load( editor, '<p>ab</p><p>cd</p><p>|ef</p><p>gh</p>' );
		play( editor, backspace, as( 'Ben' ), at( [ 0, 1 ], [ 1, 1 ] ), dragToEnd, decide( 'accept', 'Ben' ) );

		expect( picture( editor ) ).to.equal( '<p>gh<p>ab<p>cd¶-<p>ef' );
	} );

	it( 'into a paragraph whose text is struck leaves that text to its deletion', () => {
		const { editor } = editors;

		record( editors, '<p>[ab]</p><p>c</p><h2>d</h2>', backspace, as( 'Ben' ), inside( 2 ), dragTo( 0, 0 ) );
		play( editor, decide( 'accept', 'Ben' ), decide( 'reject', 'Ana' ) );

		expect( editor.getData() ).to.equal( '<p>ab</p><h2>d</h2><p>c</p>' );
	} );

	describe( 'on the cards', () => {
		const S = '<p>[Buyer pays.] Seller is liable. End.</p>';
		const Q = '<p>First clause.</p><p>Alpha [beta] gamma.</p><p>Last clause.</p>';
		const GRID = '<table><tr><td>aa|</td><td>bb</td></tr><tr><td>cc</td><td>dd</td></tr></table><p>one</p>';
		const moved = [ cutOut, toEnd, pasteBack ];
		const off = run( 'recordChanges', { value: false } );
		const tripleClick = at( [ 1, 0 ], [ 2, 0 ] );
		const row = index => editor => editor.plugins.get( 'TableSelection' )
			.setCellSelection( blockAt( editor, [ 0, index, 0 ] ), blockAt( editor, [ 0, index, 1 ] ) );
		const cardsOf = editor => changesOf( editor ).map( ( { id } ) => editor.plugins.get( 'RedlineReview' ).describe( id ) );
		const REPLACED = [ 'Replace “beta” with “NEW”', 'Move “Alpha NEW gamma.”' ];

		for ( const [ name, { data, gestures, cards, withoutMove, rejected } ] of Object.entries( {
			'leaves what it is pasted over to a deletion': {
				data: S,
				gestures: [ at( [ 0, 0 ], [ 0, 5 ] ), cutOut, at( [ 0, 12 ], [ 0, 18 ] ), pasteBack ],
				cards: [ 'Move “Buyer”', 'Delete “Seller”' ],
				withoutMove: '<p>Buyer pays. -(Seller) is liable. End.'
			},
			'leaves the cells that it is pasted over to a deletion': {
				data: GRID, gestures: [ row( 0 ), cutOut, row( 1 ), pasteBack ], cards: [ 'Move “aa · bb”', 'Delete “cc · dd”' ]
			},
			'leaves what its author deletes in it to a deletion': {
				data: S,
				gestures: [ ...moved, times( 5, backspace ) ],
				cards: [ 'Move “Buyer pays.”', 'Delete “pays.”' ],
				withoutMove: '<p>Buyer -(pays.) Seller is liable. End.'
			},
			'leaves what its author cuts out of it to a deletion': {
				data: S, gestures: [ ...moved, at( [ 0, 40 ], [ 0, 45 ] ), cutOut ], cards: [ 'Move “Buyer pays.”', 'Delete “pays.”' ]
			},
			'tells of a word that did not arrive': {
				data: S, gestures: [ ...moved, off, times( 5, backspace ) ], cards: [ 'Move “Buyer”\nDelete “pays.”' ]
			},
			'shows a change in it once': { data: Q, gestures: [ ...replace, as( 'Ben' ), tripleClick, dragToEnd ], cards: REPLACED },
			'shows a change in it once after a second move': {
				data: Q, gestures: [ ...replace, as( 'Ben' ), tripleClick, dragToEnd, inside( 3 ), dragTo( 0 ) ], cards: REPLACED
			},
			'shows a change in it once after someone else\'s move': {
				data: Q,
				gestures: [ ...replace, as( 'Ben' ), tripleClick, dragToEnd, as( 'Cy' ), inside( 3 ), dragTo( 0 ) ],
				cards: [ ...REPLACED, REPLACED[ 1 ] ]
			},
			'shows a deleted row in it once': {
				data: GRID,
				gestures: [ run( 'removeTableRow' ), as( 'Ben' ), on( 0 ), dragToEnd ],
				cards: [ 'Delete table row\naa · bb', 'Move “cc · dd”' ]
			},
			'carries a change in a triple-clicked line that is cut with recording off': {
				data: Q, gestures: [ ...replace, as( 'Ben' ), off, tripleClick, ...moved ], cards: [ REPLACED[ 0 ] ]
			},
			'leaves no empty line where a triple-clicked one is dragged with recording off': {
				data: Q,
				gestures: [ ...replace, as( 'Ben' ), off, tripleClick, dragToEnd ],
				cards: [ REPLACED[ 0 ] ],
				rejected: '<p>First clause.</p><p>Last clause.</p><p>Alpha beta gamma.</p>'
			},
			'takes a replacement in it back when it is rejected': {
				data: S,
				gestures: [ ...moved, as( 'Ben' ), at( [ 0, 40 ], [ 0, 44 ] ), type( 'owez' ), backspace, type( 's' ) ],
				cards: [ 'Move “Buyer pays.”', 'Replace “pays” with “owes”' ],
				withoutMove: '<p>Buyer -(pays)+(owes). Seller is liable. End.'
			},
			'takes an insertion in it back when it is rejected': {
				data: S,
				gestures: [ ...moved, as( 'Ben' ), at( [ 0, 40 ] ), type( 'never ' ) ],
				cards: [ 'Move “Buyer pays.”', 'Insert “never”' ],
				withoutMove: '<p>Buyer +(never )pays. Seller is liable. End.'
			},
			'does not bring back a word whose deletion was accepted': {
				data: S,
				gestures: [ ...moved, as( 'Ben' ), at( [ 0, 39 ], [ 0, 44 ] ), backspace, decide( 'accept', 'Ben' ) ],
				cards: [ 'Move “Buyer.”' ],
				withoutMove: '<p>Buyer. Seller is liable. End.'
			},
			'cleared cells are a deletion': { data: GRID, gestures: [ row( 1 ), backspace ], cards: [ 'Delete “cc · dd”' ] },
			'a later break is no part of a deletion': {
				data: '<p>one [two] three</p>',
				gestures: [ backspace, as( 'Ben' ), at( [ 0, 5 ] ), type( 'x' ), enter ],
				cards: [ 'Delete “t … wo”', 'Insert “x ¶”' ]
			}
		} ) ) {
			it( name, () => {
				const { editor } = editors;

				load( editor, data );
				play( editor, ...gestures );
				expect( cardsOf( editor ), picture( editor ) ).to.deep.equal( cards );

				editor.setData( editor.getData() );
				expect( cardsOf( editor ), 'after a reload' ).to.deep.equal( cards );

				if ( rejected ) {
					expect( editor.getData( { changes: 'rejected' } ), picture( editor ) ).to.equal( rejected );
				}

				if ( withoutMove ) {
					editor.plugins.get( 'Redline' ).decide( 'reject', change => change.kind === 'move' );
					expect( picture( editor ) ).to.equal( withoutMove );
				}
			} );
		}
	} );

	describe( 'by cut and paste', () => {
		const MOVED = '<p>&nbsp;</p><p>one</p><p>twoalpha beta gamma</p>';
		let editor;

		beforeEach( () => {
			( { editor } = editors );
			load( editor, TEXT );
			play( editor, type( 'NEW' ), as( 'Ben' ), inside( 0 ) );
		} );

		it( 'puts only the accepted text on the clipboard', () => {
			cutOut( editor );

			expect( [ 'text/html', 'text/plain' ].map( kind => clipboardOf( editor ).getData( kind ) ) ).to.deep.equal( [ 'alpha NEW gamma', 'alpha NEW gamma' ] );
			expect( summary( editor ) ).to.equal( 'replacement Ana, deletion Ben' );
		} );

		it( 'may have other edits in between', () => {
			play( editor, cutOut, type( 'x' ), at( [ 1, 0 ] ), type( 'y' ), toEnd, pasteBack );

			expect( summary( editor ) ).to.equal( 'replacement Ana, move Ben, insertion Ben, insertion Ben' );
			decide( 'reject', 'Ana' )( editor );
			expect( editor.getData( { changes: 'accepted' } ) ).to.equal( '<p>x</p><p>yone</p><p>twoalpha beta gamma</p>' );
		} );

		it( 'follows a decision in between', () => {
			play( editor, cutOut, decide( 'reject', 'Ana' ), toEnd, pasteBack );

			expect( summary( editor ) ).to.equal( 'move Ben' );
			expect( editor.getData( { changes: 'accepted' } ) ).to.equal( MOVED );
		} );

		it( 'is one again when the paste is undone and made anew', () => {
			play( editor, cutOut, at( [ 1, 0 ] ), pasteBack, run( 'undo' ), toEnd, pasteBack, decide( 'reject', 'Ana' ) );

			expect( summary( editor ) ).to.equal( 'move Ben' );
			expect( editor.getData( { changes: 'accepted' } ) ).to.equal( MOVED );
		} );

		it( 'stays one when the content is moved on', () => {
			play( editor, cutOut, at( [ 1, 3 ] ), pasteBack, at( [ 1, 3 ], [ 1, 22 ] ), cutOut, toEnd, pasteBack );

			expect( picture( editor ) ).to.contain( '<p>one<p>two' );
			expect( summary( editor ) ).to.equal( 'replacement Ana, move Ben' );
			decide( 'reject', 'Ana' )( editor );
			expect( editor.getData( { changes: 'accepted' } ) ).to.equal( MOVED );
		} );

		it( 'gives its author\'s own insertion back when it is rejected', () => {
			play( editor, as( 'Ana' ), cutOut, toEnd, pasteBack );
			editor.plugins.get( 'Redline' ).decide( 'reject', change => change.kind === 'move' );

			expect( picture( editor ) ).to.equal( '<p>alpha -(beta)+(NEW) gamma<p>one<p>two' );
		} );

		for ( const [ name, gestures ] of Object.entries( {
			'a second paste': [ cutOut, at( [ 1, 0 ] ), pasteBack ],
			'a copy': [ copy ],
			'a copy after a cut': [ cutOut, run( 'undo' ), inside( 0 ), copy ],
			'a cut that was undone': [ cutOut, run( 'undo' ) ],
			'a cut that was rejected': [ cutOut, decide( 'reject', 'Ben' ) ],
			'someone else\'s cut': [ cutOut, as( 'Cy' ) ]
		} ) ) {
			it( `is a plain insertion for ${ name }`, () => {
				play( editor, ...gestures, toEnd, pasteBack );

				expect( picture( editor ) ).to.match( /<p>two\+\(alpha NEW gamma\)$/ );
				expect( changesOf( editor ).at( -1 ).kind ).to.equal( 'insertion' );
			} );
		}

		it( 'is plain text in another editor', () => {
			cutOut( editor );

			expect( inStock( '<p>|</p>', pasteFrom( clipboardOf( editor ) ) ) ).to.equal( '<p>alpha NEW gamma</p>' );
		} );
	} );

	for ( const [ start, end ] of [ [ [ 0, 3 ], [ 1, 2 ] ], [ [ 0, 2 ], [ 1, 0 ] ], [ [ 0, 1 ], [ 0, 2 ] ] ] ) {
		for ( const edge of [ start, end ] ) {
			it( `leaves what is dragged from ${ start } to ${ end } alone when it is dropped at ${ edge }`, () => {
				const { editor } = editors;

				load( editor, '<p>|abc</p><p>def</p>' );
				play( editor, at( start, end ), dragTo( ...edge ) );

				expect( picture( editor ) ).to.equal( '<p>abc<p>def' );
			} );
		}
	}

	it( 'puts a table that is pasted into a deleted table after that', () => {
		const { editor } = editors;

		load( editor, '<p>|one</p><table><tr><td>a</td><td>b</td></tr><tr><td colspan="2">c</td></tr></table><p>two</p>' );

		const original = editor.getData();

		play( editor, on( 1 ), cutOut, at( [ 1, 0, 1, 0, 0 ] ), pasteBack );

		expect( wordsOf( editor.getData( { changes: 'accepted' } ) ) ).to.equal( 'oneabctwo' );
		expect( editor.getData( { changes: 'rejected' } ) ).to.equal( original );
	} );

	it( 'puts an image that is pasted into its own deleted caption after the deleted image', () => {
		const { editor } = editors;

		load( editor, `<p>|one</p><figure class="image"><img src="${ IMAGE }"><figcaption>abc</figcaption></figure><p>two</p>` );
		play( editor, on( 1 ), cutOut, at( [ 1, 0, 1 ] ), pasteBack );

		expect( wordsOf( editor.getData( { changes: 'accepted' } ) ) ).to.equal( 'oneabctwo' );
	} );

	it( 'keeps old text out of the move when it is joined to a moved quote and split off again', () => {
		const { editor } = editors;
		const inserted = `data-redline-marks='[{"type":"insert","id":"a","author":"Ben"}]'`;

		editor.setData( `<p>one</p><blockquote ${ inserted }><p><ins data-redline-id="a" data-redline-author="Ben">ab</ins></p></blockquote><h3>cd</h3>` );
		play( editor, as( 'Ben' ), at( [ 2, 0 ], [ 2, 1 ] ), backspace, at( [ 1, 0, 2 ], [ 2, 1 ] ), backspace, as( 'Ana' ), enter );

		expect( wordsOf( editor.getData( { changes: 'rejected' } ) ) ).to.equal( 'onecd' );
	} );
} );
