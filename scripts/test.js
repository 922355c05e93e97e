import { findChromium } from './chromium.cjs';
import { run } from './run.js';

const env = { CHROME_BIN: findChromium() };

for ( const script of [ 'test:node', 'test:editor', 'build', 'test:e2e' ] ) {
	run( 'npm', [ 'run', '--silent', script ], env );
}
