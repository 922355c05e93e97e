import fs from 'node:fs';
import path from 'node:path';
import { root, run } from './run.js';

// Runs the editor tests on another version of CKEditor. Further arguments go to karma.
const [ version, ...options ] = process.argv.slice( 2 );

if ( !/^4[89]\.\d+\.\d+$/.test( version ) ) {
	console.error( 'Name an exact version of ckeditor5 48 or 49, such as 48.5.2.' );
	process.exit( 2 );
}

const folder = path.join( root, 'node_modules/.cache', `ckeditor5-${ version }` );
const ckeditor = path.join( folder, 'node_modules/ckeditor5' );

if ( !fs.existsSync( path.join( folder, 'package-lock.json' ) ) ) {
	fs.mkdirSync( folder, { recursive: true } );
	run( 'npm', [ 'install', '--prefix', folder, '--ignore-scripts', '--no-audit', '--no-fund', `ckeditor5@${ version }` ] );
}

run( 'npx', [ 'karma', 'start', 'karma.config.cjs', ...options ], { REDLINE_CKEDITOR: ckeditor } );
