import fs from 'node:fs';
import path from 'node:path';
import { root, run } from './run.js';

const modified = file => fs.statSync( path.join( root, file ), { throwIfNoEntry: false } )?.mtimeMs ?? 0;

// npm writes its own copy of the lock file last, so a second of slack tells a finished installation from a stale one.
if ( modified( 'node_modules/.package-lock.json' ) + 1000 < modified( 'package-lock.json' ) ) {
	run( 'npm', [ 'ci', '--ignore-scripts' ] );
}
