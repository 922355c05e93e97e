import { expect } from 'chai';
import { RedlineCompare } from '../../../src/index.ts';
import { RedlineError, compare, write } from '../../../src/headless.ts';
import { FEATURES, createEditor, describeWithAndWithoutGhs } from '../../../tests/support/editors.js';
import { checkLaws } from '../../../tests/support/laws.js';
import { CASES } from './cases.js';

describeWithAndWithoutGhs( 'comparisons in an editor', editors => {
	for ( const [ title, [ before, after ] ] of Object.entries( CASES ) ) {
		it( title, () => {
			checkLaws( compare( before, after ), editors );
			checkLaws( write( compare( after, before ) ), editors );
		} );
	}
} );

describe( 'RedlineCompare', () => {
	let editor;

	beforeEach( async () => {
		editor = await createEditor( { plugins: [ ...FEATURES, RedlineCompare ] } );
	} );

	afterEach( () => editor.destroy() );

	it( 'shows the differences in a read-only editor', () => {
		editor.enableReadOnlyMode( 'test' );
		editor.plugins.get( 'RedlineCompare' ).showDifferences( '<p>ten days</p>', '<p>six days</p>', { author: 'Ana' } );

		expect( editor.plugins.get( 'Redline' ).changes ).to.deep.equal( [ { id: '1', kind: 'replacement', author: 'Ana' } ] );
		expect( editor.ui.getEditableElement().textContent ).to.equal( 'tensix days' );
		expect( editor.getData( { changes: 'rejected' } ) ).to.equal( '<p>ten days</p>' );
		expect( editor.getData( { changes: 'accepted' } ) ).to.equal( '<p>six days</p>' );
	} );

	it( 'leaves no empty item where another block cuts an item in two', () => {
		const version = changes => editor.getData( { changes, skipListItemIds: true } );

		for ( const [ before, after ] of [
			[ '<ul><li>a<ul><li>b</li><li>c<ol><li>d</li></ol></li></ul></li></ul>', '<ul><li>a</li><li>b<ol><li>c</li></ol></li></ul>' ],
			[ '<ul><li>b<ul><li>c</li><li>d</li></ul></li></ul>', '<h2>b</h2><ul><li>c</li></ul>' ],
			[ '<ol><li>a</li><li>b</li><li>c</li></ol>', '<ul><li>a<ul><li>c</li></ul></li></ul>' ]
		] ) {
			editor.plugins.get( 'RedlineCompare' ).showDifferences( before, after );

			expect( [ version( 'rejected' ), version( 'accepted' ) ] ).to.deep.equal( [ before, after ] );
		}
	} );

	it( 'leaves the content as it was on bad input', () => {
		editor.setData( '<p>a</p>' );

		expect( () => editor.plugins.get( 'RedlineCompare' ).showDifferences( '<p>b</p>', null ) ).to.throw( RedlineError );
		expect( editor.getData() ).to.equal( '<p>a</p>' );
	} );
} );
