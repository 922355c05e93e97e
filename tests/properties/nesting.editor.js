import { expect } from 'chai';
import fc from 'fast-check';
import { read, write } from '../../src/headless.ts';
import { canonical } from '../support/canonical.js';
import { useEditors } from '../support/editors.js';
import { describeNestingCases } from '../support/nesting-cases.js';
import { forAll } from '../support/property.js';
import { markedLists } from './nested-lists-arbitrary.js';

describe( 'blocks that a decision moves or leaves, in an editor', () => {
	const editors = useEditors();

	describeNestingCases( editors );

	it( 'nest as they do headless, whichever items of random lists go', () => {
		const { editor, stock } = editors;

		forAll( fc.tuple( markedLists, fc.array( fc.tuple( fc.nat(), fc.constantFrom( 'accept', 'reject' ) ), { maxLength: 3 } ) ), 100, ( [ html, steps ] ) => {
			let document = read( html, { format: 'html' } );

			editor.setData( html );

			for ( const [ pick, verdict ] of steps ) {
				const ids = document.changes.slice( pick % document.changes.length ).slice( 0, 1 ).map( change => change.id );

				document = document[ verdict ]( { ids } );
				editor.plugins.get( 'Redline' ).decide( verdict, { ids } );
			}

			for ( const [ verdict, changes ] of [ [ 'accept', 'accepted' ], [ 'reject', 'rejected' ] ] ) {
				stock.setData( write( document.version( verdict ) ) );
				expect( canonical( editor.getData( { changes } ) ), changes ).to.equal( canonical( stock.getData() ) );
			}
		} );
	} ).timeout( 0 );
} );
