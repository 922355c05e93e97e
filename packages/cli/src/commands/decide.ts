import type { Command } from '../arguments.js';
import { filterFor } from '../filter.js';
import { REWRITE_OPTIONS, rewrite } from '../rewrite.js';

function decide( name: 'accept' | 'reject', about: string ): Command {
	return {
		name,
		about,
		options: [ 'id', 'author', ...REWRITE_OPTIONS ],

		run: ( files, options ) => rewrite( files, options, document => {
			const result = document[ name ]( filterFor( document, options ) );
			const isMissed = options.author !== undefined && result.changes.length === document.changes.length;

			return result.warn( isMissed ? [ { code: 'nothing-decided', message: `No change by "${ options.author }" was ${ name }ed.` } ] : [] );
		} )
	};
}

export const accept = decide( 'accept', 'Accept all changes, or some' );
export const reject = decide( 'reject', 'Reject all changes, or some' );
