const fs = require( 'node:fs' );
const path = require( 'node:path' );
const { findChromium, flags } = require( './scripts/chromium.cjs' );
const { corpusFiles, corpusFolder } = require( './tests/support/corpus-folder.cjs' );

const { REDLINE_CKEDITOR, REDLINE_RUNS, REDLINE_SEED } = process.env;
const ckeditor = path.resolve( __dirname, REDLINE_CKEDITOR ?? 'node_modules/ckeditor5', 'dist/browser' );

const FIREFOX_PREFERENCES = {
	// Test documents name hosts, and no test may reach one.
	'network.dns.disabled': true,
	'network.proxy.type': 0,

	// A headless window has no focus of its own.
	'focusmanager.testmode': true
};

/** Serves the corpus as base64, since a synchronous request can fetch only text. */
function serveCorpus( request, response, next ) {
	const file = decodeURIComponent( request.url ).replace( '/shared/', '' );

	return corpusFiles.includes( file ) ? response.end( fs.readFileSync( path.join( corpusFolder, file ), 'base64' ) ) : next();
}

/** `--only=a,b` runs the test files whose paths contain one of those. `--grep=text` picks tests by name. */
module.exports = async config => {
	const { common } = await import( './webpack.config.js' );
	const wanted = String( config.only ?? '' ).split( ',' );
	const tests = [ 'packages', 'tests' ]
		.flatMap( folder => fs.readdirSync( path.join( __dirname, folder ), { recursive: true } ).map( file => `./${ folder }/${ file }` ) )
		.filter( file => file.endsWith( '.editor.js' ) && wanted.some( part => file.includes( part ) ) );

	const isFirefox = config.browsers.includes( 'Gecko' );

	if ( !isFirefox ) {
		process.env.CHROME_BIN = findChromium();
	}

	config.set( {
		frameworks: [ 'mocha', 'webpack' ],
		files: [
			path.join( ckeditor, 'ckeditor5.umd.js' ),
			path.join( ckeditor, 'ckeditor5.css' ),
			...tests
		],
		preprocessors: { '**/*.editor.js': [ 'webpack' ] },
		webpack: {
			...common,
			stats: 'errors-only',
			module: { rules: [ common.module.rules[ 0 ], { test: /\.css$/, use: [ 'style-loader', 'css-loader' ] } ] }
		},
		plugins: [ 'karma-*', { 'middleware:corpus': [ 'value', serveCorpus ] } ],
		middleware: [ 'corpus' ],
		client: { corpusFiles, env: { REDLINE_RUNS, REDLINE_SEED }, mocha: { timeout: 120_000, grep: config.grep } },
		browsers: [ 'Chromium' ],
		customLaunchers: { Chromium: { base: 'ChromeHeadless', flags }, Gecko: { base: 'FirefoxHeadless', prefs: FIREFOX_PREFERENCES } },
		hostname: '127.0.0.1',
		colors: false,
		listenAddress: '127.0.0.1',
		reporters: [ 'dots' ],
		logLevel: config.LOG_ERROR,
		formatError: message => message.split( '\n' ).filter( line => !/ at .*(ckeditor5\.umd|mocha)\.js/.test( line ) ).join( '\n' ),
		browserNoActivityTimeout: 600_000,
		browserDisconnectTimeout: 120_000,
		captureTimeout: 180_000,
		pingTimeout: 600_000,
		autoWatch: false,
		singleRun: true
	} );
};
