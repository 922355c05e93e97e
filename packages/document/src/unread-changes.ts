import { PART, type Archive } from './archive.js';
import type { Format, Source } from './format.js';
import { isElement } from './nodes.js';
import { createLocator, type Problem } from './problems.js';
import type { TrackedDocument } from './tracked-document.js';

export const MIXED_FORMATS = 'mixed-formats';

export interface UnreadChanges {
	readonly format: Format;
	readonly warning: Problem;
}

/** Finds which of the `others` have changes in the text, or in the files of an archive, that the document was read from. */
export function findUnreadChanges( document: TrackedDocument, source: Source, others: ReadonlyArray<Format> ): Array<UnreadChanges> {
	// Opening the archive here would put the zip code into every bundle.
	const archive = document.envelope as Archive;
	const files = !source.archive ? [ { label: 'The document', text: source.text } ] : document.content.filter( isElement )
		.filter( node => node.name === PART )
		.map( ( { attributes: { path } } ) => ( { label: path, text: archive.text( path )! } ) );

	return others.flatMap( format => {
		for ( const { label, text } of files ) {
			const offset = format.findChange?.( text );

			if ( offset === undefined ? format.detect?.( { text, warnings: [] } ) : offset >= 0 ) {
				const message = `${ label } was read as ${ document.format }, but also has changes in the format ${ format.name }. ` +
					'Those are not listed or decided, and text that they delete may show as ordinary text.';

				return { format, warning: { code: MIXED_FORMATS, message, ...createLocator( text )( offset ) } };
			}
		}

		return [];
	} );
}
