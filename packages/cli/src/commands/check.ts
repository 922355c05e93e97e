import { check as problemsOf, type Problem } from '../../../../src/headless.js';
import type { Command } from '../arguments.js';
import { runBatch } from '../batch.js';
import { bytesOf, distinct, listInputs, readOptions } from '../inputs.js';
import { Outputs } from '../outputs.js';
import { describeProblem, printError, safeLine, toJson } from '../terminal.js';

export const check: Command = {
	name: 'check',
	about: 'Report damage in the change markup',
	options: [ 'from', 'base', 'versions', 'limit', 'json', 'output', 'force' ],

	async run( files, options ) {
		const inputs = distinct( listInputs( files, options ) );
		const outputs = new Outputs( inputs, options );
		const reading = readOptions( options );
		const problems: Array<Problem & { file: string }> = [];

		const failures = await runBatch( inputs, async input => {
			problemsOf( await bytesOf( input, reading ), reading ).forEach( problem => problems.push( { file: input.name, ...problem } ) );
		} );

		const isSound = !problems.length && !failures.length;

		outputs.report( options.json ?
				toJson( [ ...problems, ...failures.map( ( { file, error } ) => ( { file, ...error } ) ) ] ) :
				problems.map( problem => `${ safeLine( describeProblem( problem.file, problem ) ) }\n` ).join( '' ) );

		if ( isSound && process.stderr.isTTY ) {
			printError( 'No problems found.' );
		}

		return isSound;
	}
};
