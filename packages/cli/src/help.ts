import fs from 'node:fs';
import path from 'node:path';
import { fileURLToPath } from 'node:url';
import { formatNames } from '../../../src/headless.js';
import { OPTIONS, type Command, type OptionName } from './arguments.js';
import { COMMANDS } from './commands/index.js';

/** The help for one command, or for all. */
export function help( command?: Command ): string {
	const row = ( left: string, right: string ): string => `  ${ left.padEnd( 22 ) }${ right }`;

	const options = ( command?.options ?? Object.keys( OPTIONS ) as Array<OptionName> ).map( name => {
		const { short, value, about }: { short?: string; value?: string; about: string } = OPTIONS[ name ];

		return row( `${ short ? `-${ short },` : '   ' } --${ name } ${ value ?? '' }`, about );
	} );

	return [
		`Usage: redline ${ command?.name ?? 'COMMAND' } [OPTIONS] ${ command?.operands ?? 'FILE...' }`,
		'',
		...command ? [ `${ command.about }.` ] : [ 'Commands:', ...COMMANDS.map( ( { name, about } ) => row( name, about ) ) ],
		'',
		'Options:',
		...options,
		'',
		'A FILE may be a folder. "-", or no FILE, is standard input.',
		`Reads: ${ formatNames( 'read' ).join( ', ' ) }`,
		`Writes: ${ formatNames( 'write' ).join( ', ' ) }`,
		'Exits with 0 when all went well, 1 when a file failed or has problems, and 2 for a wrong command line.',
		''
	].join( '\n' );
}

export function version( folder: string = path.dirname( fileURLToPath( import.meta.url ) ) ): string {
	const file = path.join( folder, 'package.json' );

	return fs.existsSync( file ) || path.dirname( folder ) === folder ?
		JSON.parse( fs.readFileSync( file, 'utf8' ) ).version :
			version( path.dirname( folder ) );
}
