import type { Problem } from '../../../src/headless.js';
import type { Input } from './inputs.js';
import { describeProblem, printError, showProgress, toProblem } from './terminal.js';

export interface Failure {
	readonly file: string;
	readonly error: Problem;
}

/** Does a job for each input and goes on past those that fail. Warnings and failures go to standard error. */
export async function runBatch(
	inputs: ReadonlyArray<Input>,
	job: ( input: Input, warn: ( warning: Problem ) => void ) => Promise<void>
): Promise<Array<Failure>> {
	const failures: Array<Failure> = [];

	for ( const [ index, input ] of inputs.entries() ) {
		showProgress( inputs.length > 1 ? `[${ index + 1 }/${ inputs.length }] ${ input.name }` : '' );

		try {
			await job( input, warning => printError( describeProblem( input.name, warning, 'warning: ' ) ) );
		} catch ( error ) {
			failures.push( { file: input.name, error: toProblem( error ) } );
		}
	}

	showProgress( '' );

	// Last, where warnings do not bury them.
	failures.forEach( ( { file, error } ) => printError( describeProblem( file, error, 'error: ' ) ) );

	if ( inputs.length > 1 && ( failures.length || process.stderr.isTTY ) ) {
		printError( `${ inputs.length - failures.length } of ${ inputs.length } files done, ${ failures.length } failed.` );
	}

	return failures;
}
