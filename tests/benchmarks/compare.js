/* `npm run bench:compare`. Each figure comes from a process of its own, so that no run warms up or burdens another. */
import { execFileSync } from 'node:child_process';
import { createRequire } from 'node:module';
import os from 'node:os';
import { fileURLToPath } from 'node:url';
import { DOCUMENTS } from './compare-documents.js';
import { median, processorTime } from './sampling.js';

const require = createRequire( import.meta.url );
const WORDS = 100000;

/** On a busy machine, `REDLINE_CLOCK=cpu` is steadier. It counts the threads that compile and collect garbage too. */
const now = process.env.REDLINE_CLOCK === 'cpu' ? processorTime : () => performance.now();

/** Each loads a differ, and gives a function from two strings of HTML to one. */
const DIFFERS = {
	async Redline() {
		const { compare, write } = await import( 'ckeditor5-redline/headless' );

		return ( before, after ) => write( compare( before, after ) );
	},

	'visual-dom-diff'() {
		const { JSDOM } = require( 'jsdom' );
		const { visualDomDiff } = require( 'visual-dom-diff' );
		const { document } = new JSDOM().window;
		const parse = innerHTML => Object.assign( document.createElement( 'div' ), { innerHTML } );

		return ( before, after ) => visualDomDiff( parse( before ), parse( after ) ).firstChild.innerHTML;
	},

	'htmldiff-js'() {
		const HtmlDiff = require( 'htmldiff-js' ).default;

		return ( before, after ) => HtmlDiff.execute( before, after );
	},

	'node-htmldiff': () => require( 'node-htmldiff' )
};

async function measure( differ, title, words, runs ) {
	const diff = await DIFFERS[ differ ]();
	const [ before, after ] = DOCUMENTS[ title ]( words );

	globalThis.gc();

	const idle = process.memoryUsage.rss();
	let megabytes;

	const times = Array.from( { length: runs }, () => {
		const start = now();

		// Searching the result makes the engine flatten it.
		if ( !diff( before, after ).includes( '<ins' ) ) {
			throw new Error( `${ differ } found no difference.` );
		}

		megabytes ??= ( process.memoryUsage.rss() - idle ) / 2 ** 20;

		return now() - start;
	} );

	return { first: times[ 0 ], median: median( times ), megabytes };
}

function inOwnProcess( ...job ) {
	const args = [ ...process.execArgv, '--expose-gc', fileURLToPath( import.meta.url ), JSON.stringify( job ) ];

	return JSON.parse( execFileSync( process.execPath, args, { encoding: 'utf8' } ) );
}

function report() {
	const [ main ] = Object.keys( DOCUMENTS );
	const row = ( ...cells ) => console.log( `| ${ cells.join( ' | ' ) } |` );
	const ms = time => `${ Math.round( time ).toLocaleString( 'en' ) } ms`;
	const ratio = ( a, b ) => `${ ( a / b ).toFixed( 1 ) }×`;
	let own;

	console.log( `Node.js ${ process.version }, ${ os.availableParallelism() } cores of ${ os.cpus()[ 0 ].model }\n\n${ main }, ${ WORDS } words\n` );
	row( 'Differ', 'First run', 'Against Redline', 'Median', 'Against Redline' );

	for ( const [ differ, runs ] of [ [ 'Redline', 7 ], [ 'visual-dom-diff', 7 ], [ 'htmldiff-js', 3 ], [ 'node-htmldiff', 1 ] ] ) {
		const result = inOwnProcess( differ, main, WORDS, runs );

		own ??= result;
		row( differ, ms( result.first ), ratio( result.first, own.first ), ms( result.median ), ratio( result.median, own.median ) );
	}

	console.log();
	row( 'Redline on', `${ WORDS } words`, 'Ten times that', 'Time', 'Memory' );

	for ( const title of Object.keys( DOCUMENTS ) ) {
		const [ small, large ] = [ inOwnProcess( 'Redline', title, WORDS, 5 ), inOwnProcess( 'Redline', title, WORDS * 10, 3 ) ];
		const cost = ( { median, megabytes } ) => `${ ms( median ) }, ${ Math.round( megabytes ) } MB`;

		row( title, cost( small ), cost( large ), ratio( large.median, small.median ), ratio( large.megabytes, small.megabytes ) );
	}
}

if ( process.argv[ 2 ] ) {
	console.log( JSON.stringify( await measure( ...JSON.parse( process.argv[ 2 ] ) ) ) );
} else {
	report();
}
