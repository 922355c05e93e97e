import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { del, marks } from '../../../tests/support/tracked-html.js';
import { backspace, cut, enter, load, paste, picture, run, type, useRecorder } from './recording.js';

const DATA = `<p ${ marks( 'join 2' ) }>o[ne ${ del( 1, 'two' ) }</p><ul><li>th]ree</li></ul><table><tr><td>four</td></tr></table>`;

const GESTURES = {
	typing: type( 'x' ),
	Enter: enter,
	Backspace: backspace,
	cut,
	paste: paste( '<h2>a</h2><p>b</p>' ),
	bold: run( 'bold' ),
	'a quote': run( 'blockQuote' ),
	'a table': run( 'insertTable' ),
	'a decision': run( 'acceptAllChanges' )
};

describe( 'a gesture that fails', () => {
	const editors = useRecorder();
	const listener = new ( CK.EmitterMixin() )();

	/** Where it fails, and how many times that place is passed before. */
	let fault;

	const pass = place => {
		if ( fault?.place === place && !fault.passes-- ) {
			throw new Error( 'Injected.' );
		}

		return false;
	};

	before( () => {
		const { model, editing } = editors.editor;

		listener.listenTo( model, 'applyOperation', () => pass( 'before an operation' ), { priority: 'high' } );
		listener.listenTo( model, 'applyOperation', () => pass( 'after an operation' ) );
		listener.listenTo( model.document, 'change:data', () => pass( 'in a listener' ) );
		[ 'insert', 'attribute' ].forEach( name => listener.listenTo( editing.downcastDispatcher, name, () => pass( 'in a converter' ) ) );
		model.document.registerPostFixer( () => pass( 'in a post-fixer' ) );
	} );

	const stateOf = editor => ( {
		data: editor.getData(),
		picture: picture( editor, true ),
		shown: editor.ui.getEditableElement().textContent.replace( /\u2060/g, '' ),
		changes: editor.plugins.get( 'Redline' ).changes,
		decisions: editor.plugins.get( 'Redline' ).decisions,
		canUndo: editor.commands.get( 'undo' ).isEnabled
	} );

	for ( const place of [ 'before an operation', 'after an operation', 'in a post-fixer', 'in a listener', 'in a converter' ] ) {
		for ( const [ name, gesture ] of Object.entries( GESTURES ) ) {
			it( `${ name }, ${ place }`, () => {
				const { editor } = editors;
				const versions = () => [ 'accepted', 'rejected' ].map( changes => editor.getData( { changes } ).replace( / data-list-item-id="\w*"/g, '' ) );
				let failures = 0;

				load( editor, DATA );
				gesture( editor );

				const expected = versions();

				load( editor, DATA );

				const before = stateOf( editor );

				// At each point in turn, the recorder's own operations among them, until the gesture gets through.
				for ( let passes = 0; ; passes++ ) {
					fault = { place, passes };

					try {
						gesture( editor );
						break;
					} catch ( error ) {
						expect( error.message ).to.contain( 'Injected.' );
					} finally {
						fault = undefined;
					}

					failures++;
					expect( stateOf( editor ), `after failure ${ failures }` ).to.deep.equal( before );
				}

				expect( failures ).to.be.above( 0 );
				expect( versions() ).to.deep.equal( expected );

				editor.execute( 'undo' );
				expect( editor.getData() ).to.equal( before.data );
			} );
		}
	}

	it( 'is reported, and keeps the keys that were typed before it', () => {
		const { editor } = editors;

		load( editor, '<p>a|</p>' );
		type( 'b' )( editor );
		fault = { place: 'in a post-fixer', passes: 0 };
		expect( () => type( 'c' )( editor ) ).to.throw( 'Injected.' );
		type( 'd' )( editor );

		expect( picture( editor ) ).to.equal( '<p>a+(bd)' );
		expect( editor.plugins.get( 'Redline' ).warnings.at( -1 ) ).to.include( { code: 'edit-failed' } ).and.have.property( 'message' ).that.contains( 'Injected.' );

		while ( editor.commands.get( 'undo' ).isEnabled ) {
			editor.execute( 'undo' );
		}

		expect( editor.getData() ).to.equal( '<p>a</p>' );
	} );

	it( 'is taken back whole if it has several change blocks', () => {
		const { editor } = editors;

		editor.commands.add( 'twice', Object.assign( new CK.Command( editor ), { execute() {
			type( 'b' )( editor );
			enter( editor );

			throw new Error( 'Injected.' );
		} } ) );

		load( editor, '<p>a|</p>' );

		const before = stateOf( editor );

		expect( () => editor.execute( 'twice' ) ).to.throw( 'Injected.' );
		expect( stateOf( editor ) ).to.deep.equal( before );
	} );

	it( 'can be undo itself', () => {
		const { editor } = editors;

		load( editor, '<p>a|</p>' );
		enter( editor );

		const before = stateOf( editor );

		fault = { place: 'after an operation', passes: 1 };
		expect( () => editor.execute( 'undo' ) ).to.throw( 'Injected.' );
		expect( stateOf( editor ) ).to.deep.equal( before );

		editor.execute( 'undo' );
		expect( editor.getData() ).to.equal( '<p>a</p>' );
	} );
} );
