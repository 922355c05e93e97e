import { UsageError, type Command } from '../arguments.js';
import { REWRITE_OPTIONS, rewrite } from '../rewrite.js';

export const rollback: Command = {
	name: 'rollback',
	about: 'Undo the newest changes',
	options: [ 'count', ...REWRITE_OPTIONS ],

	run( files, options ) {
		const { count = '1' } = options;

		if ( !/^(?:\d+|all)$/.test( count ) ) {
			throw new UsageError( `--count is a whole number or "all", not "${ count }".` );
		}

		return rewrite( files, options, document => document.rollBack( count === 'all' ? document.changes.length : Number( count ) ) );
	}
};
