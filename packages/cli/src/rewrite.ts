import type { Problem, TrackedDocument } from '../../../src/headless.js';
import { UsageError, type OptionName, type Options } from './arguments.js';
import { runBatch } from './batch.js';
import { distinct, listInputs, readInput, readOptions } from './inputs.js';
import { Outputs, print } from './outputs.js';
import { toJson } from './terminal.js';

export const REWRITE_OPTIONS: ReadonlyArray<OptionName> = [
	'from', 'to', 'base', 'versions', 'limit', 'output', 'out-dir', 'in-place', 'force', 'json'
];

/** Reads each input, changes it and writes the result. */
export async function rewrite(
	files: ReadonlyArray<string>,
	options: Options,
	change: ( document: TrackedDocument ) => TrackedDocument
): Promise<boolean> {
	const inputs = distinct( listInputs( files, options ) );
	const outputs = new Outputs( inputs, options );

	if ( inputs.length > 1 && !options[ 'out-dir' ] && !options[ 'in-place' ] ) {
		throw new UsageError( `There are ${ inputs.length } inputs. Use --out-dir or --in-place.` );
	}

	if ( options.json && outputs.isStandardOutput ) {
		throw new UsageError( 'With --json the report takes standard output. Use -o, --out-dir or --in-place for the document.' );
	}

	const reading = readOptions( options );
	const done: Array<object> = [];

	const failures = await runBatch( inputs, async ( input, warn ) => {
		const { bytes, document } = await readInput( input, reading );
		const result = change( document );
		const warnings: Array<Problem> = [ ...result.warnings ];
		const output = outputs.document( result, input, bytes, warning => warnings.push( warning ) );
		const pending = new Set( result.changes.map( ( { id } ) => id ) );
		const decided = document.changes.map( ( { id } ) => id ).filter( id => !pending.has( id ) );

		warnings.forEach( warn );
		done.push( { file: input.name, output, decided, pending: [ ...pending ], warnings } );
	} );

	if ( options.json ) {
		print( toJson( [ ...done, ...failures ] ) );
	}

	return !failures.length;
}
