import { expect } from 'chai';
import { useEditors } from '../../../tests/support/editors.js';
import { del, ins, marks } from '../../../tests/support/tracked-html.js';

describe( 'the review commands', () => {
	const editors = useEditors();
	const pending = () => editors.editor.plugins.get( 'Redline' ).changes.map( change => change.id );

	function select( ...paths ) {
		const { model } = editors.editor;
		const [ start, end = start ] = paths.map( path => model.createPositionFromPath( model.document.getRoot(), path ) );

		model.change( writer => writer.setSelection( writer.createRange( start, end ) ) );
	}

	beforeEach( () => editors.editor.setData(
		`<p ${ marks( 'split 3' ) }>ab${ ins( 1, `c${ del( 2, 'de' ) }` ) }fg</p><p>h</p><table><tr ${ marks( 'delete 4' ) }><td></td></tr></table>`
	) );

	for ( const [ name, paths, expected ] of [
		[ 'nothing in plain text', [ [ 0, 1 ] ], [] ],
		[ 'the change after the caret', [ [ 0, 2 ] ], [ '1' ] ],
		[ 'the newest of stacked changes', [ [ 0, 4 ] ], [ '2' ] ],
		[ 'a break, from the end of its block', [ [ 0, 7 ] ], [ '3' ] ],
		[ 'all that a selection covers', [ [ 0, 0 ], [ 1, 1 ] ], [ '1', '2', '3' ] ],
		[ 'the row around the caret', [ [ 2, 0, 0, 0, 0 ] ], [ '4' ] ]
	] ) {
		it( `decide ${ name }`, () => {
			select( ...paths );

			expect( editors.editor.execute( 'acceptChange' ).map( change => change.id ) ).to.have.members( expected );
			expect( pending() ).to.have.length( 4 - expected.length );
		} );
	}

	it( 'decide by id wherever the selection is, and report what went along', () => {
		expect( editors.editor.execute( 'rejectChange', { id: '1' } ).map( change => change.id ) ).to.deep.equal( [ '1', '2' ] );
	} );

	it( 'decide the changes that a filter selects', () => {
		editors.editor.execute( 'acceptAllChanges', change => change.kind === 'deletion' );

		expect( pending() ).to.have.members( [ '1', '3' ] );
	} );

	it( 'can be combined in one change block', () => {
		editors.editor.model.change( () => [ '2', '1' ].forEach( id => editors.editor.execute( 'acceptChange', { id } ) ) );

		expect( editors.editor.getData( { changes: 'rejected' } ) ).to.contain( '<p>abcfgh</p>' );
	} );

	it( 'do nothing in a read-only editor', () => {
		editors.editor.enableReadOnlyMode( 'test' );
		editors.editor.execute( 'acceptAllChanges' );
		editors.editor.execute( 'rejectChange', { id: '1' } );
		editors.editor.disableReadOnlyMode( 'test' );

		expect( pending() ).to.have.length( 4 );
	} );
} );
