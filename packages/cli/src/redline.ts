#!/usr/bin/env node
import { UsageError, parseArguments } from './arguments.js';
import { COMMANDS } from './commands/index.js';
import { help, version } from './help.js';
import { describeError, printError } from './terminal.js';

async function main( args: Array<string> ): Promise<number> {
	const { name, files, options, given } = parseArguments( args );
	const command = COMMANDS.find( other => other.name === name );

	if ( options.version || options.help || name === 'help' ) {
		process.stdout.write( options.version ? `${ version() }\n` : help( command ?? COMMANDS.find( other => other.name === files[ 0 ] ) ) );

		return 0;
	}

	if ( !command ) {
		const names = COMMANDS.map( other => other.name ).join( ', ' );

		throw new UsageError( `${ name === undefined ? 'No command was given' : `"${ name }" is not a command` }. Use one of: ${ names }.` );
	}

	// An option that is passed over could decide more changes than were meant.
	const stray = given.find( option => !command.options.includes( option ) );

	if ( stray ) {
		throw new UsageError( `"${ name }" does not take --${ stray }.` );
	}

	return await command.run( files, options ) ? 0 : 1;
}

// A reader such as `head` may stop early.
process.stdout.on( 'error', ( error: NodeJS.ErrnoException ) => {
	if ( error.code !== 'EPIPE' ) {
		printError( `redline: ${ describeError( error ) }` );
	}

	process.exit( error.code === 'EPIPE' ? 0 : 1 );
} );

try {
	process.exitCode = await main( process.argv.slice( 2 ) );
} catch ( error ) {
	printError( `redline: ${ describeError( error ) }` );

	if ( error instanceof UsageError ) {
		printError( 'See "redline --help".' );
	}

	process.exitCode = error instanceof UsageError ? 2 : 1;
}
