import fs from 'node:fs/promises';
import http from 'node:http';
import path from 'node:path';
import { sample } from '../webpack.config.js';
import { bundle } from './bundle.js';
import { root } from './run.js';

const TYPES = {
	'.html': 'text/html', '.js': 'text/javascript; charset=utf-8', '.css': 'text/css; charset=utf-8', '.svg': 'image/svg+xml', '.png': 'image/png'
};

/** The suite needs no exception. CKEditor's content does: alignment, colours and sizes are `style` attributes. */
const POLICY = [
	'default-src \'none\'', 'script-src \'self\'', 'style-src \'self\'', 'style-src-attr \'unsafe-inline\'', 'img-src \'self\' data: blob:',
	'connect-src \'self\'', 'base-uri \'none\'', 'form-action \'none\'', 'frame-ancestors \'none\''
].join( '; ' );

/** URL prefixes, with the folders that they are served from. */
const FOLDERS = [ [ '/ckeditor5/', 'node_modules/ckeditor5/dist/' ], [ '/redline/', 'dist/' ], [ '/', 'sample/' ] ];

let built;

/** Builds the sample, once in a process, and serves it on this machine only. Port 0 picks a free one. */
export async function serveSample( port ) {
	await ( built ??= bundle( sample ) );

	const server = http.createServer( async ( request, response ) => {
		try {
			// Parsing resolves `..`, and the path is not decoded, so it stays inside its folder.
			const { pathname } = new URL( request.url, 'http://localhost' );
			const [ prefix, folder ] = FOLDERS.find( ( [ start ] ) => pathname.startsWith( start ) );
			const file = path.join( root, folder, pathname.slice( prefix.length ) || 'index.html' );
			const content = await fs.readFile( file );

			if ( file.endsWith( '.html' ) ) {
				response.setHeader( 'content-security-policy', POLICY );
			}

			response.writeHead( 200, { 'content-type': TYPES[ path.extname( file ) ] ?? 'application/octet-stream' } ).end( content );
		} catch {
			response.writeHead( 404 ).end( 'Not found' );
		}
	} );

	await new Promise( ( resolve, reject ) => server.once( 'error', reject ).listen( port, '127.0.0.1', resolve ) );

	return { server, url: `http://localhost:${ server.address().port }/` };
}
