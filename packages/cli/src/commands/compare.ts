import { compare as compareHtml, write, type Problem, type ReadOptions } from '../../../../src/headless.js';
import { UsageError, type Command } from '../arguments.js';
import { listInputs, readInput, readOptions, statOf, type Input } from '../inputs.js';
import { Outputs } from '../outputs.js';
import { reportPage } from '../report-page.js';
import { describeProblem, printError, safeText, toProblem } from '../terminal.js';

export const compare: Command = {
	name: 'compare',
	about: 'Write the differences between two versions as tracked changes',
	operands: 'OLD NEW',
	options: [ 'author', 'time', 'from', 'to', 'limit', 'report', 'output', 'force' ],

	async run( files, options ) {
		if ( files.length !== 2 || files.every( file => file === '-' ) || files.some( file => statOf( file )?.isDirectory() ) ) {
			throw new UsageError( '"compare" needs two files: the old version and the new one.' );
		}

		if ( options.report && options.to ) {
			throw new UsageError( 'Give only one of --report and --to.' );
		}

		const inputs = listInputs( files, options );
		const outputs = new Outputs( inputs, options );
		const reading = readOptions( options );
		const before = await htmlOf( inputs[ 0 ], reading );
		const after = await htmlOf( inputs[ 1 ], reading );

		if ( !before || !after ) {
			return false;
		}

		const compared = compareHtml( before.html, after.html, { author: options.author, time: options.time, limits: reading.limits } );
		const warn = warnAbout( inputs[ 1 ] );

		compared.warnings.forEach( warn );

		if ( options.report ) {
			const page = reportPage( compared, inputs[ 0 ].name, inputs[ 1 ].name );

			outputs.report( outputs.isStandardOutput && process.stdout.isTTY ? safeText( page ) : page );
		} else {
			// The result is a new file, in the encoding that it declares or else in UTF-8.
			outputs.document( compared, inputs[ 1 ], new Uint8Array(), warn );
		}

		return true;
	}
};

/** The newest version of a file in any format, as HTML. A failure is reported, and gives nothing. */
async function htmlOf( input: Input, options: ReadOptions ): Promise<{ html: string } | undefined> {
	const onWarning = warnAbout( input );

	try {
		const { document } = await readInput( input, options );
		const accepted = document.changes.length ? document.version( 'accept' ) : document;

		if ( document.changes.length ) {
			onWarning( { code: 'changes-accepted', message: 'The file has pending changes. It was compared with them accepted.' } );
		}

		accepted.warnings.forEach( onWarning );

		return { html: write( accepted, { format: 'html', onWarning } ) as string };
	} catch ( error ) {
		printError( describeProblem( input.name, toProblem( error ) ) );
	}
}

function warnAbout( { name }: Input ): ( warning: Problem ) => void {
	return warning => printError( describeProblem( name, warning, 'warning: ' ) );
}
