import { expectSameVersions, inexpressible, type Format, type TrackedDocument } from '@ckeditor5-redline/document';

/**
 * Lets a format write the changes of another. Their rules may differ, so the result is read back.
 *
 * @param lost What the format has no room for.
 */
export function converting( format: Omit<Format, 'write'> & { write( document: TrackedDocument ): string }, lost: string ): Format {
	return {
		...format,

		write( document, { onWarning } ) {
			const text = format.write( document );

			if ( document.format !== format.name && document.changes.length ) {
				const written = format.read!( { text, warnings: [] }, {} );

				if ( written.warnings.length ) {
					throw inexpressible( format.name );
				}

				expectSameVersions( document, written );
				onWarning?.( { code: 'details-not-written', message: `The format ${ format.name } does not keep ${ lost }.` } );
			}

			return text;
		}
	};
}
