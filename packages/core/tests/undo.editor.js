import { expect } from 'chai';
import { useEditors } from '../../../tests/support/editors.js';
import { del, ins } from '../../../tests/support/tracked-html.js';

describe( 'undo', () => {
	const editors = useEditors();
	const first = () => editors.editor.model.document.getRoot().getChild( 0 );
	const execute = ( ...commands ) => commands.forEach( command => editors.editor.execute( command ) );

	it( 'takes back a paste of blocks and a quote around the last', () => {
		const { editor } = editors;

		editor.setData( '<p>one <strong>two</strong></p>' );
		editor.model.change( writer => writer.setSelection( first(), 4 ) );
		editor.model.insertContent( editor.data.parse( '<h3>r</h3><ol><li>s</li></ol><p>t</p>' ) );
		execute( 'blockQuote' );

		const edited = editor.getData();

		execute( 'undo', 'undo' );
		expect( editor.getData() ).to.equal( '<p>one <strong>two</strong></p>' );
		expect( editor.model.document.selection.focus.path ).to.deep.equal( [ 0, 4 ] );

		execute( 'redo', 'redo' );
		expect( editor.getData() ).to.equal( edited );
	} );

	it( 'takes back a decision past an edit that cannot be undone', () => {
		const { editor } = editors;

		editor.setData( `<p>a${ del( 1, 'b' ) }${ ins( 2, 'c' ) }</p>` );
		execute( 'acceptAllChanges' );
		editor.model.enqueueChange( { isUndoable: false }, writer => writer.insertText( 'xyz', first(), 0 ) );
		execute( 'undo' );

		expect( [ 'accepted', 'rejected' ].map( changes => editor.getData( { changes } ) ) ).to.deep.equal( [ '<p>xyzac</p>', '<p>xyzab</p>' ] );
	} );
} );
