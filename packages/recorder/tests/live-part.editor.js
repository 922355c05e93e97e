import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { del, marks } from '../../../tests/support/tracked-html.js';
import {
	as, backspace, cut, enter, expectVersions, forwardDelete, load, paste, picture, run, select, shiftTab, tab, type, useRecorder
} from './recording.js';

const at = ( start, end ) => editor => select( editor, start, end );
const struck = ( name, text ) => `<${ name } ${ marks( 'delete 1' ) }>${ text }</${ name }>`;
const joined = ( first, second, name = 'p' ) => `<${ name } ${ marks( 'join 1' ) }>${ first }</${ name }><p>${ second }</p>`;
const WORDS = `<p>one ${ del( 1, 'two' ) } three</p>`;

/** Makes gestures in the recording editor alone, and gives its picture. The rejected version must not change. */
function after( { editor }, data, ...gestures ) {
	load( editor, data );

	const rejected = editor.getData( { changes: 'rejected' } );

	gestures.forEach( gesture => gesture( editor ) );

	if ( editor.commands.get( 'recordChanges' ).value ) {
		expect( editor.getData( { changes: 'rejected' } ) ).to.equal( rejected );
	}

	return picture( editor, true );
}

describe( 'a selection that ends in struck text', () => {
	const editors = useRecorder();
	const [ intoStruck, fromStruck, withinStruck ] = [ at( [ 0, 0 ], [ 0, 5 ] ), at( [ 0, 5 ], [ 0, 13 ] ), at( [ 0, 5 ], [ 0, 6 ] ) ];

	for ( const [ name, { gestures, recorded, unrecorded } ] of Object.entries( {
		Delete: { gestures: [ intoStruck, forwardDelete ], recorded: '<p>-(one )-(two)| three', unrecorded: '<p>-(two)| three' },
		cut: { gestures: [ intoStruck, cut ], recorded: '<p>-(one )-(two)| three', unrecorded: '<p>-(two)| three' },
		bold: { gestures: [ intoStruck, run( 'bold' ) ], recorded: '<p>[~(one )-(t]wo) three', unrecorded: '<p>[one -(t]wo) three' },
		Enter: { gestures: [ intoStruck, enter ], recorded: '<p>-(one )¶+<p>|-(two) three', unrecorded: '<p><p>|-(two) three' },
		typing: { gestures: [ intoStruck, type( 'Q' ) ], recorded: '<p>-(one )+(Q)|-(two) three', unrecorded: '<p>Q|-(two) three' },
		'typing from there': { gestures: [ fromStruck, type( 'Q' ) ], recorded: '<p>one -(two)-( three)+(Q)|', unrecorded: '<p>one -(two)Q|' },
		'pasting from there': { gestures: [ fromStruck, paste( 'Q' ) ], recorded: '<p>one -(two)-( three)+(Q)|', unrecorded: '<p>one -(two)Q|' },
		'Backspace with nothing live': { gestures: [ withinStruck, backspace ], recorded: '<p>one -(t|wo) three', unrecorded: '<p>one -(t|wo) three' },
		'typing with nothing live': { gestures: [ withinStruck, type( 'Q' ) ], recorded: '<p>one -(t)+(Q)|-(wo) three', unrecorded: '<p>one -(t)Q|-(wo) three' }
	} ) ) {
		it( name, () => expect( after( editors, WORDS, ...gestures ) ).to.equal( recorded ) );
		it( `${ name }, with recording off`, () => expect( after( editors, WORDS, run( 'recordChanges' ), ...gestures ) ).to.equal( unrecorded ) );
	}

	it( 'leaves the break alone after a triple click on a line of struck text', () => {
		expect( after( editors, `<p>${ del( 1, 'ab' ) }</p><h2>c</h2>`, at( [ 0, 0 ], [ 1, 0 ] ), type( 'x' ) ) ).to.equal( '<p>+(x)|-(ab)<heading1>c' );
	} );

	it( 'shows a format change to much text in the view', () => {
		const word = 'abcdefghij'.repeat( 5 );

		after( editors, `<p>${ word }${ del( 1, 'k' ) }${ word }</p>`, run( 'selectAll' ), run( 'bold' ) );

		const shown = () => [ ...editors.editor.ui.getEditableElement().querySelectorAll( 'strong > .ck-redline-format' ) ].map( node => node.textContent );

		expect( shown() ).to.deep.equal( [ word, word ] );
		editors.editor.execute( 'undo' );
		expect( shown() ).to.deep.equal( [] );
	} );

	it( 'leaves out the deleted blocks at its ends', () => {
		expect( after( editors, `${ struck( 'p', 'a[b' ) }<p>cd</p>${ struck( 'p', 'e]f' ) }<p>g</p>`, run( 'heading', { value: 'heading1' } ) ) )
			.to.equal( '<-p>-(a[b)<~heading1>cd<-p>-(e]f)<p>g' );
	} );
} );

describe( 'a caret in struck content', () => {
	const editors = useRecorder();
	const DATA = `<p>a${ del( 1, '<b>b|c</b>' ) }d</p>`;

	it( 'types where it is, as the live text is formatted', () => {
		expect( after( editors, DATA, type( 'xy' ) ) ).to.equal( '<p>a-(b)+(xy)|-(c)d' );
		expect( editors.editor.getData( { changes: 'accepted' } ) ).to.equal( '<p>axyd</p>' );
	} );

	it( 'breaks the line where it is', () => expect( after( editors, DATA, enter ) ).to.equal( '<p>a-(b)¶+<p>|-(c)d' ) );
	it( 'stays for a command', () => expect( after( editors, DATA, run( 'bulletedList' ) ) ).to.equal( '<~p b0>a-(b|c)d' ) );
	it( 'stays behind a deleted break', () => expect( after( editors, joined( '<b>a</b>', '|b' ), type( 'x' ) ) ).to.equal( '<p>a¶-<p>+(x)|b' ) );

	it( 'takes a format for what is typed next, with no undo step', () => {
		const { editor } = editors;

		expect( after( editors, DATA, run( 'bold' ) ) ).to.equal( '<p>a-(b|c)d' );
		expect( [ editor.commands.get( 'bold' ).value, editor.commands.get( 'undo' ).isEnabled ] ).to.deep.equal( [ true, false ] );

		type( 'x' )( editor );
		expect( editor.getData( { changes: 'accepted' } ) ).to.equal( '<p>a<strong>x</strong>d</p>' );
	} );

	it( 'leaves a deleted block on Backspace', () => {
		expect( after( editors, `<p>a</p>${ struck( 'p', 'b|c' ) }<p>d</p>`, backspace ) ).to.equal( '<p>a|<-p>-(bc)<p>d' );
	} );
} );

describe( 'a command that Redline does not know', () => {
	const editors = useRecorder();

	const command = execute => editor => {
		editor.commands.add( 'own', Object.assign( new CK.Command( editor ), { execute: () => execute( editor ) } ) );
		editor.execute( 'own' );
	};

	const blockOf = ( { model } ) => model.document.selection.focus.parent;

	it( 'sees the accepted text', () => {
		const count = editor => editor.model.change( writer => writer.insertText( `${ blockOf( editor ).maxOffset }`, blockOf( editor ), 'end' ) );

		after( editors, joined( `a${ del( 2, 'bc' ) }`, 'd|' ), command( count ) );
		expect( editors.editor.getData( { changes: 'accepted' } ) ).to.equal( '<p>ad2</p>' );
	} );

	it( 'saves the whole document', () => {
		const saved = [];

		after( editors, `<p>a${ del( 1, 'b' ) }|</p>`, command( editor => [ () => {}, type( 'c' ) ].forEach( gesture => {
			gesture( editor );
			saved.push( editor.getData( { changes: 'rejected' } ) );
		} ) ) );

		expect( saved ).to.deep.equal( [ '<p>ab</p>', '<p>ab</p>' ] );
	} );

	it( 'can decide and undo', () => {
		const { editor } = editors;

		load( editor, `<p>a${ del( 1, 'b' ) }|</p>` );
		type( 'c' )( editor );
		command( run( 'undo' ) )( editor );
		command( () => editor.plugins.get( 'Redline' ).decide( 'reject' ) )( editor );

		expect( editor.getData() ).to.equal( '<p>ab</p>' );
	} );

	it( 'fires no data change if it changes nothing', () => {
		const { editor } = editors;
		const listener = new ( CK.EmitterMixin() )();
		let count = 0;

		load( editor, joined( del( 2, 'a' ), '|b' ) );
		listener.listenTo( editor.model.document, 'change:data', () => count++ );
		command( () => {} )( editor );
		listener.stopListening();

		expect( [ count, picture( editor, true ) ] ).to.deep.equal( [ 0, '<p>-(a)¶-<p>|b' ] );
	} );
} );

describe( 'what the interface sees', () => {
	const editors = useRecorder( { extraPlugins: [ CK.Mention ], mention: { feeds: [ { marker: '@', feed: [ '@Ben' ] } ] } } );
	const stateOf = ( data, name ) => ( ( { value, isEnabled } ) => ( { value, isEnabled } ) )( after( editors, data ) && editors.editor.commands.get( name ) );

	it( 'a button shows the formatting of live text', () => {
		expect( stateOf( `<p>${ del( 1, '<b>a[b</b>' ) }c]d</p>`, 'bold' ).value ).to.equal( false );
		expect( stateOf( `<p>a${ del( 1, '<b>b</b>' ) }|c</p>`, 'bold' ).value ).to.equal( false );
	} );

	it( 'a button shows the type of a joined line', () => expect( stateOf( joined( 'a', 'b|', 'h2' ), 'heading' ).value ).to.equal( 'heading1' ) );

	it( 'the first live item cannot be indented', () => {
		expect( stateOf( `<ul>${ struck( 'li', 'a' ) }<li>b|</li></ul>`, 'indentList' ).isEnabled ).to.equal( false );
	} );

	it( 'the link form offers the accepted text', () => {
		const { editor } = editors;
		const ui = editor.plugins.get( 'LinkUI' );

		after( editors, '<p><a href="/t">the [old] tariff</a></p>', type( 'new' ) );
		ui._addFormView();

		const field = ui.formView.displayedTextInputView.fieldView;

		expect( field.value ).to.equal( 'the new tariff' );

		field.value = 'the new tariffs';
		ui.formView.fire( 'submit' );
		expect( editor.getData( { changes: 'accepted' } ) ).to.equal( '<p><a href="/t">the new tariffs</a></p>' );
		expect( editor.getData( { changes: 'rejected' } ) ).to.equal( '<p><a href="/t">the old tariff</a></p>' );
	} );

	for ( const [ typed, accepted ] of [
		[ '"Goods"', '<p>“Goods” b</p>' ],
		[ 'http://a.com ', '<p><a href="http://a.com">http://a.com</a> &nbsp;b</p>' ],
		[ '1. ', '<ol><li>&nbsp;b</li></ol>' ],
		[ '**x**', '<p><strong>x</strong> b</p>' ]
	] ) {
		it( `typing ${ typed } over a word`, () => {
			after( editors, '<p>[word] b</p>', type( typed ) );
			expectVersions( editors, { accepted, rejected: '<p>word b</p>' } );
		} );
	}

	it( 'a mention can be started over a word', () => {
		after( editors, '<p>to [word]</p>', type( '@B' ) );
		expect( editors.editor.model.markers.get( 'mention' ).getStart().path ).to.deep.equal( [ 0, 7 ] );
	} );

	it( 'a part of a mention can be deleted beside struck text', () => {
		const mention = '<span class="mention" data-mention="@Cy" data-mention-uid="u">@Cy</span>';

		after( editors, `<p>gh${ del( 1, 'i' ) } ${ mention }n</p>`, at( [ 0, 1 ], [ 0, 6 ] ), backspace );
		expect( editors.editor.getData( { changes: 'accepted' } ) ).to.equal( '<p>gyn</p>' );
	} );

	it( 'Backspace takes back what a typing aid did there', () => {
		expect( after( editors, '<p>[word]</p>', type( '(c)' ), backspace ) ).to.equal( '<p>-(word)+((c))|' );
	} );

	const ROWS = `<table><tr><td>a|</td></tr>${ struck( 'tr', '<td>b</td>' ) }<tr><td>c</td></tr>${ struck( 'tr', '<td>d</td>' ) }</table>`;
	const acceptedCells = () => editors.editor.getData( { changes: 'accepted' } ).match( /(?<=<td>)[^<]*/g ).join( ' ' );

	it( 'Tab passes over deleted rows', () => {
		after( editors, ROWS, tab, type( 'x' ), shiftTab, type( 'y' ) );
		expect( acceptedCells() ).to.equal( 'y x' );
	} );

	it( 'Shift+Tab in a code block does not stop at a deleted table', () => {
		expect( after( editors, `${ struck( 'table', '<tr><td>a</td></tr>' ) }<pre><code>b|</code></pre>`, shiftTab ) ).to.match( /<codeBlock>b\|$/ );
	} );

	it( 'Tab adds a row in the last live cell', () => {
		after( editors, ROWS, tab, tab, as( 'Ben' ), type( 'x' ) );
		expect( acceptedCells() ).to.equal( 'a c x' );
	} );
} );

describe( 'restricted editing', () => {
	const editors = useRecorder( { extraPlugins: [ CK.RestrictedEditingMode ] } );
	const page = text => `<p>Pay <span class="restricted-editing-exception">${ text }</span> euros</p>`;

	it( 'keeps the old and the new text of a field inside it, and lets them be decided', () => {
		const { editor } = editors;

		after( editors, page( '[ten]' ), type( 'six' ) );
		expectVersions( editors, { accepted: page( 'six' ), rejected: page( 'ten' ) } );

		select( editor, [ 0, 0 ] );
		editor.execute( 'rejectAllChanges' );
		expect( editor.getData() ).to.equal( page( 'ten' ) );

		editor.execute( 'undo' );
		editor.execute( 'acceptChange', { id: editor.plugins.get( 'Redline' ).changes[ 0 ].id } );
		expect( editor.getData() ).to.equal( page( 'six' ) );
	} );
} );
