import { findMarkup, hasMarkup, type Format } from '@ckeditor5-redline/document';
import { converting } from '../converting.js';
import type { Dialect } from './dialects.js';
import { readInstructions } from './read-instructions.js';
import { writeInstructions } from './write-instructions.js';

/** Changes as processing instructions in the new version of a document. */
export function instructionFormat( dialect: Dialect ): Format {
	const targets = [ dialect.start, dialect.end, dialect.deletion, dialect.attributes ].filter( target => target );
	const markup = new RegExp( `<\\?(?:${ targets.join( '|' ) })[\\s?]` );

	return converting( {
		name: dialect.name,
		detect: ( { text } ) => hasMarkup( text, markup ),
		findChange: text => findMarkup( text, markup ),
		read: ( { text } ) => readInstructions( text, dialect ),
		write: document => writeInstructions( document, dialect )
	}, 'ids, and a change in several places becomes several changes' );
}
