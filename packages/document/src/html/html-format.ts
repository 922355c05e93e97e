import type { Format } from '../format.js';
import { hasMarkup } from '../markup/has-markup.js';
import { RedlineError } from '../problems.js';
import { readHtml } from './read-html.js';
import { writeHtml } from './write-html.js';

/** The native format. It also reads HTML that has no changes. */
export const htmlFormat: Format = {
	name: 'html',
	writesHtml: true,

	detect: ( { text } ) => hasMarkup( text, /\sdata-redline-(?:id|marks|version)\s*=/i ),

	read( { text, archive } ) {
		if ( archive ) {
			throw new RedlineError( 'unsupported-format', 'The input is a zip archive in none of the known formats.' );
		}

		if ( text.includes( '\0' ) ) {
			throw new RedlineError( 'unsupported-format', 'The input is binary data in none of the known formats.' );
		}

		return readHtml( text );
	},

	write: writeHtml
};
