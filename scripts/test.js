import { findChromium } from './chromium.cjs';
import { runAside } from './run.js';

const env = { CHROME_BIN: findChromium() };

// The editor tests take as long as all the others, and use one core.
const results = await Promise.all( [ [ 'test:editor' ], [ 'test:node', 'build', 'test:e2e' ] ].map( async scripts => {
	for ( const script of scripts ) {
		const status = await runAside( 'npm', [ 'run', '--silent', script ], env );

		if ( status ) {
			return status;
		}
	}
} ) );

process.exitCode = results.find( status => status );
