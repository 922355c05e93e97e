import { selectChanges, type Change } from '../../../../src/headless.js';
import type { Command } from '../arguments.js';
import { runBatch } from '../batch.js';
import { excerptsOf, shorten, type Excerpt } from '../excerpts.js';
import { filterFor } from '../filter.js';
import { distinct, listInputs, readInput, readOptions } from '../inputs.js';
import { Outputs } from '../outputs.js';
import { safeLine, toJson } from '../terminal.js';

type Row = Omit<Change, 'data'> & Excerpt & { file: string };

/** One long name must not push every other row aside. */
const MAX_COLUMN_WIDTH = 40;

export const list: Command = {
	name: 'list',
	about: 'List the pending changes, oldest first',
	options: [ 'id', 'author', 'from', 'base', 'versions', 'limit', 'json', 'output', 'force' ],

	async run( files, options ) {
		const inputs = distinct( listInputs( files, options ) );
		const outputs = new Outputs( inputs, options );
		const reading = readOptions( options );
		const rows: Array<Row> = [];

		const failures = await runBatch( inputs, async ( input, warn ) => {
			const { document } = await readInput( input, reading );
			const excerpts = excerptsOf( document );

			document.warnings.forEach( warn );
			selectChanges( document.changes, filterFor( document, options ) )
				.forEach( ( { data, ...change } ) => rows.push( { file: input.name, ...change, ...excerpts.get( change.id ) } ) );
		} );

		outputs.report( options.json ? toJson( rows ) : toTable( rows, inputs.length > 1 || !!inputs[ 0 ].isFromFolder ) );

		return !failures.length;
	}
};

function toTable( rows: ReadonlyArray<Row>, showsFiles: boolean ): string {
	const quote = ( sign: string, text: string | undefined ): Array<string> => text ? [ `${ sign }"${ shorten( text, 60 ) }"` ] : [];

	const lines = rows.map( ( { file, id, kind, author = '-', time = '-', inserted, deleted, affected, description } ) => [
		...showsFiles ? [ file ] : [], id, kind, author, time,
		[ ...quote( '-', deleted ), ...quote( '+', inserted ) ].join( ' ' ) || quote( '', affected ?? description ).join( '' )
	].map( safeLine ) );

	const widths = lines[ 0 ]?.map( ( _, column ) => lines.reduce( ( most, line ) => Math.max( most, line[ column ].length ), 0 ) );

	return lines.map(
		line => `${ line.map( ( text, column ) => text.padEnd( Math.min( widths[ column ], MAX_COLUMN_WIDTH ) ) ).join( '  ' ).trimEnd() }\n`
	).join( '' );
}
