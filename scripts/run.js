import { spawnSync } from 'node:child_process';
import path from 'node:path';

export const root = path.dirname( import.meta.dirname );

/** Runs a command in the project's root, and ends this process when it fails. */
export function run( command, args, env = {} ) {
	const { status } = spawnSync( command, args, {
		cwd: root,
		stdio: 'inherit',
		env: { ...process.env, ...env },
		shell: process.platform === 'win32'
	} );

	if ( status !== 0 ) {
		process.exit( status ?? 1 );
	}
}
