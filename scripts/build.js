import fs from 'node:fs';
import path from 'node:path';
import { browser, headless } from '../webpack.config.js';
import { bundle } from './bundle.js';
import { root, run } from './run.js';

const HEADLESS_TYPES = /^(src\/headless|packages\/(document|vocabularies|[\w-]+\/src\/format)\/.*)\.d\.ts$/;
const dist = path.join( root, 'dist' );

fs.rmSync( dist, { recursive: true, force: true } );
run( 'npx', [ 'tsc' ] );

// The command is compiled apart, so that Node's types do not reach code that runs in browsers.
run( 'npx', [ 'tsc', '-p', 'packages/cli' ] );
fs.chmodSync( path.join( dist, 'packages/cli/src/redline.js' ), 0o755 );
fs.rmSync( path.join( dist, 'sample' ), { recursive: true, force: true } );

// The workspaces are not published. Their modules ship inside `dist`, one file each, so that bundlers can drop what is unused.
for ( const name of fs.readdirSync( dist, { recursive: true } ).filter( file => /\.(js|ts)$/.test( file ) ) ) {
	const file = path.join( dist, name );

	fs.writeFileSync( file, fs.readFileSync( file, 'utf8' ).replace(
		/(['"])@ckeditor5-redline\/([\w-]+)(\/[\w-]+)?\1/g,
		( _, quote, workspace, entry = '' ) => {
			const target = path.relative( path.dirname( file ), path.join( dist, 'packages', workspace, `src${ entry }`, 'index.js' ) );

			return `${ quote }${ target.startsWith( '.' ) ? '' : './' }${ target.replaceAll( path.sep, '/' ) }${ quote }`;
		}
	) );
}

await bundle( [ browser, headless ] );

// The types for `require` may not import those of ES modules, so they get a copy that counts as CommonJS.
for ( const name of fs.readdirSync( dist, { recursive: true } ).filter( file => HEADLESS_TYPES.test( file.replaceAll( path.sep, '/' ) ) ) ) {
	fs.cpSync( path.join( dist, name ), path.join( dist, 'commonjs', name ) );
}

fs.writeFileSync( path.join( dist, 'commonjs/package.json' ), '{ "type": "commonjs" }\n' );
fs.writeFileSync( path.join( dist, 'headless.d.cts' ), 'export * from \'./commonjs/src/headless.js\';\n' );

// Without this, Node.js would take the UMD file for an ES module.
fs.writeFileSync( path.join( dist, 'browser/package.json' ), '{ "type": "commonjs" }\n' );

// Translations for script tags. Like CKEditor's own, they add to a global.
fs.mkdirSync( path.join( dist, 'translations' ) );

for ( const name of fs.readdirSync( path.join( dist, 'src/translations' ) ).filter( file => file.endsWith( '.js' ) ) ) {
	const language = path.basename( name, '.js' );
	const { dictionary, getPluralForm } = ( await import( `../dist/src/translations/${ name }` ) ).default[ language ];

	fs.writeFileSync( path.join( dist, `translations/${ language }.umd.js` ), `( all => {
	const translations = all[ '${ language }' ] ||= { dictionary: {} };

	Object.assign( translations.dictionary, ${ JSON.stringify( dictionary ).replace( /[^ -~]/g, escapeUnit ) } );
	translations.getPluralForm ||= ${ getPluralForm };
} )( globalThis.CKEDITOR_TRANSLATIONS ||= {} );\n` );
}

/** A script is read in the encoding of its page, which need not be UTF-8. */
function escapeUnit( unit ) {
	return `\\u${ unit.charCodeAt( 0 ).toString( 16 ).padStart( 4, '0' ) }`;
}
