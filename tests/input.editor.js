import { expect } from 'chai';
import { RedlineCompare, RedlineError } from '../src/index.ts';
import { useEditors } from './support/editors.js';
import { SAMPLES } from './support/format-samples.js';
import { QUOTING } from './support/quoted-markup.js';

/** CKEditor 48 itself fails on a processing instruction in HTML, in a browser that makes a node of it. */
function outcomeOf( editor, page ) {
	try {
		editor.setData( page );

		return editor.getData();
	} catch ( error ) {
		if ( !page.includes( '<?' ) ) {
			throw error;
		}

		return error.message;
	}
}

describe( 'input to an editor', () => {
	const editors = useEditors( { extraPlugins: [ RedlineCompare ], redline: { limits: { changes: 1, size: 5000 } } } );
	const plugin = name => editors.editor.plugins.get( name );

	it( 'is refused past a limit, and the content stays', () => {
		const { editor } = editors;
		const plain = `<p>${ 'a'.repeat( 6000 ) }</p>`;

		editor.setData( plain );

		for ( const job of [
			() => editor.setData( SAMPLES.oxygen ),
			() => plugin( 'Redline' ).load( plain ),
			() => plugin( 'RedlineCompare' ).showDifferences( plain, '<p>b</p>' )
		] ) {
			expect( job ).to.throw( RedlineError ).with.property( 'code', 'limit-exceeded' );
			expect( editor.getData() ).to.equal( plain );
		}

		plugin( 'Redline' ).load( SAMPLES.html, { limits: { changes: 2 } } );
		expect( plugin( 'Redline' ).changes ).to.have.length( 2 );
	} );

	Object.entries( QUOTING ).forEach( ( [ way, pages ] ) => it( `passes untouched when it quotes markup in ${ way }`, () => {
		for ( const page of pages ) {
			expect( outcomeOf( editors.editor, page ), page ).to.equal( outcomeOf( editors.stock, page ) );
			expect( plugin( 'RedlineData' ).loaded.size, page ).to.equal( 0 );
		}
	} ) );
} );
