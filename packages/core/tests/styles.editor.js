import { expect } from 'chai';
import { useEditors } from '../../../tests/support/editors.js';
import { del, ins, marks, place, run } from '../../../tests/support/tracked-html.js';

describe( 'the styles', () => {
	const editors = useEditors();

	it( 'tell the kinds of mark apart without colour', () => {
		const { editor } = editors;

		editor.setData( `<p ${ marks( 'split 4' ) }>${ ins( 1, 'a' ) }${ del( 2, 'b' ) }<b>${ run( 'c', place( 3 ) ) }</b></p><p ${ marks( 'join 5' ) }>d</p><p>e</p>` );

		const shapeOf = ( name, pseudo ) => {
			const style = getComputedStyle( editor.editing.view.getDomRoot().querySelector( `.ck-redline-${ name }` ), pseudo );

			return [ style.textDecorationLine, style.borderBottomStyle, style.content ].join( ' ' );
		};

		expect( [ shapeOf( 'insertion' ), shapeOf( 'deletion' ), shapeOf( 'format' ), shapeOf( 'split', '::after' ), shapeOf( 'join', '::after' ) ] ).to.deep.equal(
			[ 'underline none normal', 'line-through none normal', 'none dotted normal', 'underline none "¶"', 'line-through none "¶"' ]
		);

		editor.execute( 'acceptAllChanges' );
		expect( editor.editing.view.getDomRoot().innerHTML ).to.not.contain( 'redline' );
	} );
} );
