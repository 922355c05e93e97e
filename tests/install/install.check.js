import { expect } from 'chai';
import { spawnSync } from 'node:child_process';
import fs from 'node:fs';
import os from 'node:os';
import path from 'node:path';
import { pathToFileURL } from 'node:url';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { findChromium, flags, isRoot } from '../../scripts/chromium.cjs';
import { root } from '../../scripts/run.js';

const { devDependencies } = JSON.parse( fs.readFileSync( path.join( root, 'package.json' ), 'utf8' ) );

const TOOLS = [
	...[ 'ckeditor5', 'css-loader', 'style-loader', 'typescript', 'webpack' ].map( name => `${ name }@${ devDependencies[ name ] }` ),
	'@arethetypeswrong/cli@0.18', 'publint@0.3', 'vite@8', 'webpack-cli@6'
];

const STORED = '<p>Pay in <change id="1" type="both" /><change id="2" type="start" />twelve<change id="2" type="end" /> days.</p>' +
	'<div style="display: none;"><trackchanges version="1.0"><remove id="1" author="Ana" type="range"><removedContent><p>ten</p>' +
	'</removedContent></remove><insert id="2" author="Ana"/></trackchanges></div>';
const ACCEPTED = '<p>Pay in twelve days.</p>';
const REJECTED = '<p>Pay in ten days.</p>';

/** Text that the code of each other format, and the zip library, cannot do without. */
const OTHER_FORMATS = [
	'removedContent', 'insertion-change-idref', 'well-formed-delta', 'urn:oasis:names:tc:opendocument', 'wordprocessingml', 'splitParagraph',
	'/ns/track-changes/', 'oxy_insert', 'xm-insertion', 'atict', 'revisionflag', 'invalid zip data'
];

/** `npm run` puts the checkout's tools on the path, and names the checkout as the project. */
const env = {
	...Object.fromEntries( Object.entries( process.env ).filter( ( [ name ] ) => !/^npm_(package|lifecycle|config_local_prefix)/.test( name ) ) ),
	PATH: process.env.PATH.split( path.delimiter ).filter( folder => !folder.startsWith( root ) ).join( path.delimiter )
};

function execute( cwd, command, ...args ) {
	const { status, stdout, stderr } = spawnSync( command, args, { cwd, env, encoding: 'utf8' } );

	expect( status, `${ command } ${ args.join( ' ' ) }\n${ stdout }${ stderr }` ).to.equal( 0 );

	return stdout;
}

/** Each gives what to install. The git URL gives the last commit, without edits since. */
const SOURCES = {
	'npm pack': folder => path.join( folder, execute( root, 'npm', 'pack', '--silent', '--pack-destination', folder ).trim() ),
	'a git URL': () => `git+${ pathToFileURL( root ) }#${ execute( root, 'git', 'rev-parse', 'HEAD' ).trim() }`
};

for ( const [ name, source ] of Object.entries( SOURCES ) ) {
	describe( `installed from ${ name }`, function() {
		let app;

		const run = ( ...command ) => execute( app, ...command );
		const tool = ( ...command ) => run( 'npx', '--no', '--', ...command );
		const install = ( ...packages ) => run( 'npm', 'install', '--no-audit', '--no-fund', '--prefer-offline', ...packages );
		const checkTypes = ( ...args ) => tool( 'tsc', '--noEmit', '--strict', '--exactOptionalPropertyTypes', '--target', 'es2022', ...args );

		this.timeout( 1_800_000 );

		before( () => {
			app = fs.mkdtempSync( path.join( os.tmpdir(), 'redline-install-' ) );
			fs.cpSync( path.join( import.meta.dirname, 'app' ), app, { recursive: true } );
			fs.copyFileSync( path.join( app, 'server.mts' ), path.join( app, 'server.cts' ) );
			fs.writeFileSync( path.join( app, 'package.json' ), '{ "private": true, "type": "module" }' );
			fs.writeFileSync( path.join( app, 'stored.html' ), STORED );
			install( source( app ) );
		} );

		after( () => fs.rmSync( app, { recursive: true } ) );

		it( 'runs in Node.js with no DOM and no CKEditor, through import and require', () => {
			const job = `process.stdout.write( write( read( ${ JSON.stringify( STORED ) } ).reject() ) )`;

			expect( fs.existsSync( path.join( app, 'node_modules/ckeditor5' ) ) ).to.equal( false );
			expect( run( 'node', '--input-type=module', '-e', `import { read, write } from 'ckeditor5-redline/headless'; ${ job }` ) ).to.equal( REJECTED );
			expect( run( 'node', '--input-type=commonjs', '-e', `const { read, write } = require( 'ckeditor5-redline/headless' ); ${ job }` ) ).to.equal( REJECTED );
		} );

		it( 'runs as npx redline', () => {
			expect( tool( 'redline', 'accept', 'stored.html' ).trim() ).to.equal( ACCEPTED );
			expect( tool( 'redline', '--version' ) ).to.match( /\d+\.\d+\.\d+/ );
		} );

		describe( 'beside CKEditor and build tools', () => {
			before( () => install( ...TOOLS ) );

			it( 'runs from script tags', () => review( app, 'tags.html' ) );

			it( 'runs in a webpack application', () => {
				tool( 'webpack', '--config-name', 'application' );

				return review( app, 'webpack.html' );
			} );

			it( 'runs in a Vite application', () => {
				tool( 'vite', 'build', '--base', './', '--outDir', 'vite' );

				return review( app, 'vite/index.html' );
			} );

			it( 'ships at most 70 kB gzipped of ours and no other format to an application that imports only Differencing', function() {
				tool( 'webpack', '--config-name', 'diff-view' );

				const code = fs.readFileSync( path.join( app, 'webpack/diff-view.js' ), 'utf8' );
				const [ script, styles, parser ] = [ 'webpack/diff-view.js', 'node_modules/ckeditor5-redline/dist/index.css', 'webpack/parser.js' ]
					.map( file => gzipSync( fs.readFileSync( path.join( app, file ) ) ).length / 1000 );

				this.test.title += `: ${ script.toFixed( 1 ) } kB of script, ${ styles.toFixed( 1 ) } kB of styles, and the parser's ${ parser.toFixed( 1 ) } kB`;

				expect( code ).to.contain( 'diff-html-' );
				expect( OTHER_FORMATS.filter( text => code.includes( text ) ) ).to.deep.equal( [] );
				expect( script + styles ).to.be.at.most( 70 );
			} );

			it( 'has types for a strict server with no DOM', () => {
				checkTypes( '--module', 'node16', '--lib', 'es2022', 'server.mts', 'server.cts' );
			} );

			it( 'has types for a strict application', () => {
				checkTypes( '--module', 'preserve', '--skipLibCheck', 'editor.mts' );
			} );

			it( 'passes publint and attw', () => {
				const tarball = run( 'npm', 'pack', '--silent', '--ignore-scripts', './node_modules/ckeditor5-redline' ).trim();

				tool( 'publint', '--strict', tarball );
				tool( 'attw', tarball, '--profile', 'node16', '--entrypoints', './headless' );

				// The plugins are ES modules only, as CKEditor is.
				tool( 'attw', tarball, '--profile', 'esm-only', '--entrypoints', '.', './translations/de.js' );
			} );
		} );
	} );
}

/** The main job, in a page of the application: loads a stored page, records an edit, and accepts all with the German button. */
async function review( app, file ) {
	const browser = await chromium.launch( { executablePath: findChromium(), args: flags, chromiumSandbox: !isRoot } );

	try {
		const page = await browser.newPage();
		const errors = [];

		page.on( 'pageerror', error => errors.push( error ) );
		await page.route( 'http://localhost/**', route => route.fulfill( { path: path.join( app, new URL( route.request().url() ).pathname ) } ) );
		await page.goto( `http://localhost/${ file }` );
		expect( errors ).to.deep.equal( [] );

		await page.evaluate( async stored => {
			const { ClassicEditor, Essentials, Paragraph, RedlineEditLive, RedlineRecorder, RedlineReview, translations } = window.application;

			window.editor = await ClassicEditor.create( {
				attachTo: document.querySelector( '#editor' ),
				licenseKey: 'GPL',
				language: 'de',
				translations,
				plugins: [ Essentials, Paragraph, RedlineEditLive, RedlineRecorder, RedlineReview ],
				toolbar: [ 'acceptAllChanges' ],
				redline: { author: 'Ben' }
			} );

			window.editor.setData( stored );
			window.editor.focus();
		}, STORED );

		await page.keyboard.type( 'Do: ' );

		expect( await page.evaluate( () => [
			window.application.write( window.application.read( window.editor.getData() ).reject() ),
			getComputedStyle( document.querySelector( '.ck-redline-deletion' ) ).textDecorationLine,
			getComputedStyle( document.querySelector( '.ck-redline-deletion' ) ).getPropertyValue( '--ck-redline-deletion-background' ) !== ''
		] ) ).to.deep.equal( [ REJECTED, 'line-through', true ] );

		await page.getByRole( 'button', { name: /^Alle/ } ).click();

		expect( await page.evaluate( () => window.editor.getData() ) ).to.equal( '<p>Do: Pay in twelve days.</p>' );
		expect( errors ).to.deep.equal( [] );
	} finally {
		await browser.close();
	}
}
