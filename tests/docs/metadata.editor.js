import { expect } from 'chai';
import { Essentials, Paragraph, Plugin } from 'ckeditor5';
import metadata from '../../ckeditor5-metadata.json' with { type: 'json' };
import * as suite from '../../src/index.ts';
import { createEditor } from '../support/editors.js';

async function toolbarItemsOf( ...plugins ) {
	const editor = await createEditor( { plugins: [ Essentials, Paragraph, ...plugins ] } );

	// The format has types only for buttons and dropdowns, and the counter is neither.
	const names = [ ...editor.ui.componentFactory.names() ].filter( name => !name.startsWith( 'menuBar:' ) && name !== 'differenceCounter' );

	await editor.destroy();

	return names;
}

describe( 'ckeditor5-metadata.json', () => {
	it( 'lists every plugin that is a feature of its own', () => {
		const names = Object.keys( suite ).filter( name => suite[ name ].prototype instanceof Plugin && !name.endsWith( 'Editing' ) );

		expect( metadata.plugins.map( plugin => plugin.className ) ).to.have.members( names );
	} );

	it( 'lists the toolbar items that each plugin adds', async () => {
		const stock = await toolbarItemsOf();

		for ( const { className, uiComponents = [] } of metadata.plugins ) {
			expect( await toolbarItemsOf( suite[ className ] ), className ).to.have.members( [ ...stock, ...uiComponents.map( item => item.name ) ] );
		}
	} );
} );
