import { spawn, spawnSync } from 'node:child_process';
import path from 'node:path';

export const root = path.dirname( import.meta.dirname );

const optionsWith = env => ( { cwd: root, env: { ...process.env, ...env }, shell: process.platform === 'win32' } );

/** Runs a command in the project's root, and ends this process when it fails. */
export function run( command, args, env = {} ) {
	const { status } = spawnSync( command, args, { ...optionsWith( env ), stdio: 'inherit' } );

	if ( status !== 0 ) {
		process.exit( status ?? 1 );
	}
}

/** Runs a command beside others, prints its output in one piece when it ends, and gives its exit status. */
export function runAside( command, args, env = {} ) {
	const child = spawn( command, args, { ...optionsWith( env ), stdio: [ 'ignore', 'pipe', 'pipe' ] } );
	const output = [];

	console.log( `Started: ${ command } ${ args.join( ' ' ) }` );
	[ child.stdout, child.stderr ].forEach( stream => stream.on( 'data', chunk => output.push( chunk ) ) );

	return new Promise( ( resolve, reject ) => child.on( 'error', reject ).on( 'close', status => {
		process.stdout.write( Buffer.concat( output ) );
		resolve( status ?? 1 );
	} ) );
}
