/* `npm run bench`. See docs/performance.md for the method and the options. */
import fs from 'node:fs';
import { createRequire } from 'node:module';
import os from 'node:os';
import path from 'node:path';
import { parseArgs } from 'node:util';
import { chromium } from 'playwright-core';
import { bundle } from '../../scripts/bundle.js';
import { findChromium, flags, isRoot } from '../../scripts/chromium.cjs';
import * as configs from '../../webpack.config.js';
import { EditorPage } from './editor-page.js';
import { editorRows } from './editor-rows.js';
import { headlessRows } from './headless-rows.js';

const { values: options } = parseArgs( { options: { row: { type: 'string' }, rounds: { type: 'string', default: '5' } } } );
const rounds = Math.max( Number.parseInt( options.rounds ) || 1, 1 );
const wanted = options.row?.split( ',' );
const matches = ( name, part ) => name === part || name.startsWith( `${ part }-` );
const chosen = rows => Object.entries( rows ).filter( ( [ name ] ) => wanted?.some( part => matches( name, part ) ) ?? true );

function print( name, results ) {
	for ( const { title, baseline, product, target, unit = 'ms' } of results ) {
		const amount = value => `${ value.toLocaleString( 'en', { maximumSignificantDigits: 3 } ) } ${ unit }`;
		const ratio = product / baseline;
		const cells = [ name, title, amount( baseline ), amount( product ), `${ ratio.toFixed( 2 ) }×`, `${ target }×${ ratio > target ? ', missed' : '' }` ];

		console.log( `| ${ cells.join( ' | ' ) } |` );
	}
}

async function runInBrowser( rows, built ) {
	const browser = await chromium.launch( { executablePath: findChromium(), args: flags, chromiumSandbox: !isRoot } );

	try {
		const pages = [ await EditorPage.open( browser ), await EditorPage.open( browser, built ) ];

		for ( const [ name, row ] of rows ) {
			print( name, await row( ...pages ) );
		}
	} finally {
		await browser.close();
	}
}

const built = fs.mkdtempSync( path.join( os.tmpdir(), 'redline-bench-' ) );

try {
	// The published bundles, but with their names kept, for profiles.
	await bundle( [ configs.browser, configs.headless ].map( config => (
		{ ...config, devtool: false, optimization: { minimize: false }, output: { ...config.output, path: built } }
	) ) );

	const all = [ editorRows( rounds ), headlessRows( createRequire( import.meta.url )( path.join( built, 'headless.cjs' ) ), rounds ) ];
	const names = all.flatMap( Object.keys );
	const [ inBrowser, inNode ] = all.map( chosen );

	if ( wanted?.some( part => !names.some( name => matches( name, part ) ) ) ) {
		throw new Error( `--row takes some of: ${ names.join( ', ' ) }.` );
	}

	console.log( `Node.js ${ process.version }, ${ os.availableParallelism() } cores of ${ os.cpus()[ 0 ].model }\n` );
	console.log( '| Row | Work | Baseline | Redline | Ratio | Target |\n|---|---|---|---|---|---|' );

	if ( inBrowser.length ) {
		await runInBrowser( inBrowser, built );
	}

	for ( const [ name, row ] of inNode ) {
		print( name, await row() );
	}
} finally {
	fs.rmSync( built, { recursive: true, force: true } );
}
