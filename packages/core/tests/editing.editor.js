import { expect } from 'chai';
import fc from 'fast-check';
import { read, write } from '../../../src/headless.ts';
import { useEditors } from '../../../tests/support/editors.js';
import { HTML_CASES } from '../../../tests/support/html-cases.js';
import { forAll } from '../../../tests/support/property.js';
import { del, ins, marks } from '../../../tests/support/tracked-html.js';

describe( 'editing with no recorder', () => {
	const editors = useEditors();
	const version = changes => editors.editor.getData( { changes } ).replace( / data-list-item-id="\w+"|<\/?(figure|tbody)[^>]*>/g, '' );
	const marked = () => [ ...editors.editor.model.createRangeIn( editors.editor.model.document.getRoot() ).getItems() ]
		.filter( item => item.hasAttribute( 'redline' ) ).map( item => item.data ?? item.name );

	/** Loads data, puts the caret or selection at the model paths, and runs commands. Text is typed. */
	function edit( data, paths, ...steps ) {
		const { editor } = editors;

		editor.setData( data );
		editor.model.change( writer => {
			const [ start, end = start ] = paths.map( path => writer.createPositionFromPath( editor.model.document.getRoot(), path ) );

			writer.setSelection( writer.createRange( start, end ) );
		} );

		steps.forEach( step => editor.commands.get( step ) ? editor.execute( step ) : editor.execute( 'insertText', { text: step } ) );
	}

	it( 'does not mark what is typed beside or inside a change', () => {
		for ( const [ offset, rejected ] of [ [ 1, '<p>aX</p>' ], [ 2, '<p>aX</p>' ], [ 3, '<p>aX</p>' ] ] ) {
			edit( `<p>a${ ins( 1, 'bc' ) }</p>`, [ [ 0, offset ] ], 'X' );
			expect( version( 'rejected' ) ).to.equal( rejected );
		}

		edit( `<p>${ del( 1, 'ab' ) }</p>`, [ [ 0, 1 ] ], 'X' );
		expect( version( 'accepted' ) ).to.equal( '<p>X</p>' );
	} );

	it( 'does not mark the block that Enter makes, at either end', () => {
		edit( `<p ${ marks( 'insert 1' ) }>ab</p>`, [ [ 0, 2 ] ], 'enter', 'X' );
		expect( marked() ).to.deep.equal( [ 'paragraph', 'ab' ] );
		expect( version( 'rejected' ) ).to.equal( '<p>X</p>' );

		edit( `<p ${ marks( 'insert 1' ) }>ab</p>`, [ [ 0, 0 ] ], 'enter' );
		expect( marked() ).to.deep.equal( [ 'paragraph', 'ab' ] );
	} );

	it( 'does not mark the line break that Shift+Enter makes', () => {
		edit( `<p>a${ ins( 1, 'bc' ) }</p>`, [ [ 0, 2 ] ], 'shiftEnter' );
		expect( marked() ).to.deep.equal( [ 'b', 'c' ] );
	} );

	it( 'keeps a break mark after the text that it follows', () => {
		edit( `<p ${ marks( 'split 1' ) }>ab</p><p>c</p>`, [ [ 0, 1 ] ], 'enter' );
		expect( version( 'rejected' ) ).to.equal( '<p>a</p><p>bc</p>' );

		edit( `<p>a</p><p ${ marks( 'split 1' ) }>b</p><p>c</p>`, [ [ 1, 0 ] ], 'delete' );
		expect( version( 'rejected' ) ).to.equal( '<p>abc</p>' );

		edit( `<p ${ marks( 'split 1' ) }>a</p><p>b</p><p>c</p>`, [ [ 1, 0 ] ], 'delete' );
		expect( version( 'rejected' ) ).to.equal( '<p>ab</p><p>c</p>' );
	} );

	it( 'does not let a decision take old text that was joined to an inserted block', () => {
		edit( `<p ${ marks( 'insert 1' ) }>a</p><p>b</p>`, [ [ 1, 0 ] ], 'delete' );
		expect( version( 'rejected' ) ).to.equal( '<p>b</p>' );
	} );

	it( 'keeps a whole row or column once someone writes in it', () => {
		edit( `<table><tr ${ marks( 'delete 1' ) }><td>a</td><td>b</td></tr></table>`, [ [ 0, 0, 1, 0, 1 ] ], 'X' );
		expect( version( 'accepted' ) ).to.equal( '<table><tr><td>&nbsp;</td><td>X</td></tr></table>' );

		edit( HTML_CASES[ 'a table column' ][ 0 ], [ [ 0, 0, 0, 0, 1 ] ], 'X' );
		expect( version( 'rejected' ) ).to.equal( '<table><tr><td>X</td><td>b</td></tr><tr><td>&nbsp;</td><td>d</td></tr></table>' );
	} );

	it( 'keeps formatting that is added on top of a pending one', () => {
		edit( HTML_CASES[ 'bold added' ][ 0 ], [ [ 0, 1 ], [ 0, 2 ] ], 'italic' );
		expect( version( 'rejected' ) ).to.equal( '<p><strong>a</strong><i>b</i><strong>c</strong></p>' );
		expect( write( read( editors.editor.getData() ).reject() ) ).to.equal( version( 'rejected' ) );
	} );

	it( 'keeps the index, the typed letters and undo right through random edits', () => {
		const commands = [ 'enter', 'shiftEnter', 'delete', 'deleteForward', 'bold', 'bulletedList', 'blockQuote', 'undo', 'redo', 'X', 'X', 'X' ];
		const gesture = fc.record( { at: fc.nat( 99 ), length: fc.nat( 2 ), command: fc.constantFrom( ...commands ) } );

		forAll( fc.tuple( fc.constantFrom( ...Object.keys( HTML_CASES ) ), fc.array( gesture, { maxLength: 6 } ) ), 150, ( [ name, gestures ] ) => {
			const { editor } = editors;
			const { model } = editor;
			const root = model.document.getRoot();

			editor.setData( HTML_CASES[ name ][ 0 ] );

			const saved = editor.getData();

			for ( const { at, length, command } of gestures ) {
				const positions = [ ...model.createRangeIn( root ).getPositions( { singleCharacters: true } ) ].filter( position => model.schema.checkChild( position, '$text' ) );
				const start = at % positions.length;

				if ( !positions.length ) {
					break;
				}

				model.change( writer => writer.setSelection( writer.createRange( positions[ start ], positions[ start + length ] ?? positions[ start ] ) ) );
				editor.execute( ...command === 'X' ? [ 'insertText', { text: 'X' } ] : [ command ] );

				const keys = [ ...model.createRangeIn( root ).getItems() ].flatMap( item => JSON.parse( item.getAttribute( 'redline' ) ?? '[]' ) ).map( mark => mark.change );
				const count = data => data.split( 'X' ).length;

				expect( [ ...editor.plugins.get( 'RedlineEditing' ).index.keys ] ).to.have.members( [ ...new Set( keys ) ] );
				expect( [ count( version( 'accepted' ) ), count( version( 'rejected' ) ) ] ).to.deep.equal( Array( 2 ).fill( count( editor.getData() ) ) );
			}

			while ( editor.commands.get( 'undo' ).isEnabled ) {
				editor.execute( 'undo' );
			}

			expect( editor.getData() ).to.equal( saved );
		} );
	} );
} );
