import { UsageError, type Command } from '../arguments.js';
import { REWRITE_OPTIONS, rewrite } from '../rewrite.js';

export const convert: Command = {
	name: 'convert',
	about: 'Write in another format, with the changes still pending',
	options: REWRITE_OPTIONS,

	run( files, options ) {
		if ( !options.to ) {
			throw new UsageError( '"convert" needs --to FORMAT.' );
		}

		return rewrite( files, options, document => document );
	}
};
