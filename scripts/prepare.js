import fs from 'node:fs';
import path from 'node:path';
import { root } from './run.js';

// An installation from git needs a build. npm also runs this on every `npx redline` in a checkout and after `prepack`, which have one.
if ( !fs.existsSync( path.join( root, 'dist/translations' ) ) ) {
	await import( './build.js' );
}
