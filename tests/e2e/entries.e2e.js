import { expect } from 'chai';
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { bundle } from '../../scripts/bundle.js';
import { usePage } from '../support/browser.js';

const TRACKED = '<p>a<del data-redline-id="1">b</del><ins data-redline-id="1">c</ins></p>';

describe( 'the built entries', () => {
	const context = usePage();

	it( 'headless works through import and require', async () => {
		for ( const { read, write } of [ await import( 'ckeditor5-redline/headless' ), createRequire( import.meta.url )( 'ckeditor5-redline/headless' ) ] ) {
			expect( write( read( TRACKED ).reject() ) ).to.equal( '<p>ab</p>' );
		}
	} );

	it( 'the main entry bundles with nothing but CKEditor beside it', async () => {
		const folder = fs.mkdtempSync( path.join( os.tmpdir(), 'redline-' ) );

		await bundle( {
			mode: 'development',
			entry: createRequire( import.meta.url ).resolve( 'ckeditor5-redline' ),
			externals: { ckeditor5: 'CKEDITOR' },
			output: { path: folder }
		} );

		expect( fs.readFileSync( path.join( folder, 'main.js' ), 'utf8' ) ).to.contain( 'class RedlineReview ' );
		fs.rmSync( folder, { recursive: true } );
	} );

	it( 'the UMD build and the style sheet work from plain tags', async () => {
		const { page, url } = context;

		await page.goto( `${ url }sample.css` );
		await page.setContent( `<link rel="stylesheet" href="/redline/index.css"><div id="editor"></div>
			<script src="/ckeditor5/browser/ckeditor5.umd.js"></script><script src="/redline/browser/index.umd.js"></script>` );

		expect( await page.evaluate( async initialData => {
			const { CKEDITOR: { ClassicEditor, Essentials, Paragraph }, CKEditorRedline: { RedlineReview, read, write } } = window;
			const editor = await ClassicEditor.create(
				document.querySelector( '#editor' ),
				{ licenseKey: 'GPL', plugins: [ Essentials, Paragraph, RedlineReview ], initialData }
			);

			return [ write( read( editor.getData() ).accept() ), getComputedStyle( document.querySelector( 'ins' ) ).color ];
		}, TRACKED ) ).to.deep.equal( [ '<p>ac</p>', 'rgb(8, 99, 46)' ] );
	} );
} );
