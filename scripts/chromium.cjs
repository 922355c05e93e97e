const { spawnSync } = require( 'node:child_process' );
const fs = require( 'node:fs' );
const path = require( 'node:path' );

const NAMES = [ 'chromium', 'chromium-browser', 'google-chrome', 'google-chrome-stable', 'chrome', 'chrome.exe' ];
const isRoot = process.getuid?.() === 0;

/** Chromium refuses to start as root with its sandbox on. Everyone else keeps it. */
const flags = [
	...isRoot ? [ '--no-sandbox' ] : [],
	'--disable-gpu',
	'--disable-quic',
	'--no-first-run',
	'--disable-background-networking',
	'--disable-component-update',
	'--disable-sync',

	// Test documents name hosts, and no test may reach one.
	'--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE localhost, EXCLUDE 127.0.0.1'
];

function findOnPath( names ) {
	const folders = ( process.env.PATH ?? '' ).split( path.delimiter );

	return names.flatMap( name => folders.map( folder => path.join( folder, name ) ) ).find( file => fs.existsSync( file ) );
}

/** The path of Chromium. Where it is missing, installs it if it can, and otherwise throws with what to install. */
function findChromium() {
	const { CHROME_BIN } = process.env;

	if ( CHROME_BIN ) {
		const named = fs.existsSync( CHROME_BIN ) ? CHROME_BIN : findOnPath( [ CHROME_BIN ] );

		return named ?? fail( `CHROME_BIN is "${ CHROME_BIN }", but there is no such program.` );
	}

	if ( !findOnPath( NAMES ) && isRoot && fs.existsSync( '/etc/debian_version' ) ) {
		const options = { stdio: 'inherit', env: { ...process.env, DEBIAN_FRONTEND: 'noninteractive' } };

		spawnSync( 'apt-get', [ 'update', '-qq' ], options );
		spawnSync( 'apt-get', [ 'install', '-y', '-qq', '--no-install-recommends', 'chromium', 'fonts-dejavu-core' ], options );
	}

	return findOnPath( NAMES ) ?? fail(
		'The tests need Chromium or Google Chrome. Install it (Debian: "sudo apt-get install chromium"; macOS: ' +
		'"brew install --cask google-chrome"), and put it on the PATH or set CHROME_BIN to its executable.'
	);
}

function fail( message ) {
	console.error( message );
	process.exit( 1 );
}

module.exports = { findChromium, flags, isRoot };
