import { parseArgs } from 'node:util';
import { DEFAULT_LIMITS, formatNames, type FormatName } from '../../../src/headless.js';

/** The command line itself is wrong, so nothing was done. */
export class UsageError extends Error {}

/** For `parseArgs()`, and with `value` and `about` for the help. */
export const OPTIONS = {
	id: { type: 'string', multiple: true, value: 'ID', about: 'Only this change. Repeat it, or separate ids with commas' },
	author: { type: 'string', value: 'NAME', about: 'Only the changes of this author. With compare, the author to credit' },
	time: { type: 'string', value: 'TIME', about: 'The time to give the changes, in ISO 8601' },
	report: { type: 'boolean', about: 'Write a styled page that needs no other file' },
	count: { type: 'string', value: 'N', about: 'How many changes to roll back: a number or "all". The default is 1' },
	from: { type: 'string', value: 'FORMAT', about: 'The format to read. By default it is detected' },
	to: { type: 'string', value: 'FORMAT', about: 'The format to write. By default, the one that was read' },
	base: { type: 'string', value: 'FILE', about: 'The document that a changes-only delta refers to' },
	versions: { type: 'string', value: 'OLD,NEW', about: 'The two versions to read from a delta that has more' },
	limit: { type: 'string', multiple: true, value: 'NAME=N', about: `Set a limit on input: ${ Object.keys( DEFAULT_LIMITS ).join( ', ' ) }` },
	json: { type: 'boolean', about: 'Report as JSON' },
	output: { type: 'string', short: 'o', value: 'FILE', about: 'Write to this file, and not to standard output' },
	'out-dir': { type: 'string', value: 'FOLDER', about: 'Write each result into this folder' },
	'in-place': { type: 'boolean', short: 'i', about: 'Replace each input with its result' },
	force: { type: 'boolean', short: 'f', about: 'Let -o or --out-dir overwrite an input' },
	help: { type: 'boolean', short: 'h', about: 'Show this help' },
	version: { type: 'boolean', short: 'v', about: 'Show the version' }
} as const;

export type OptionName = keyof typeof OPTIONS;

export type Options = Omit<ReturnType<typeof parse>[ 'values' ], 'from' | 'to'> & { from?: FormatName; to?: FormatName };

export interface Command {
	readonly name: string;
	readonly about: string;

	/** What follows the options. The default is `FILE...`. */
	readonly operands?: string;
	readonly options: ReadonlyArray<OptionName>;

	/** Resolves to whether all went well. */
	run( files: ReadonlyArray<string>, options: Options ): Promise<boolean>;
}

export function parseArguments( args: Array<string> ): { name?: string; files: Array<string>; options: Options; given: Array<OptionName> } {
	const { values, positionals: [ name, ...files ], tokens } = parse( args );
	const given = tokens.flatMap( token => token.kind === 'option' ? token.name as OptionName : [] );
	const repeated = given.find( ( option, index ) => !( 'multiple' in OPTIONS[ option ] ) && given.indexOf( option ) !== index );
	const empty = ( [ 'output', 'out-dir', 'base' ] as const ).find( option => values[ option ] === '' );

	if ( repeated || empty ) {
		throw new UsageError( repeated ? `--${ repeated } was given twice.` : `--${ empty } needs a name.` );
	}

	return { name, files, given, options: { ...values, from: toFormat( values.from, 'read' ), to: toFormat( values.to, 'write' ) } };
}

type Config = { args: Array<string>; options: typeof OPTIONS; allowPositionals: true; tokens: true };

function parse( args: Array<string> ): ReturnType<typeof parseArgs<Config>> {
	try {
		return parseArgs<Config>( { args, options: OPTIONS, allowPositionals: true, tokens: true } );
	} catch ( error ) {
		throw new UsageError( ( error as Error ).message.replace( /\. To specify a positional[^]*/, '.' ).replaceAll( '\n', ' ' ) );
	}
}

function toFormat( name: string | undefined, job: 'read' | 'write' ): FormatName | undefined {
	const format = formatNames( job ).find( other => other === name?.toLowerCase() );

	if ( name !== undefined && !format ) {
		throw new UsageError( `Cannot ${ job } the format "${ name }". Use one of: ${ formatNames( job ).join( ', ' ) }.` );
	}

	return format;
}
