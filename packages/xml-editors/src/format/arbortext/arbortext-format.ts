import { findMarkup, hasMarkup, prefixPattern, type Format } from '@ckeditor5-redline/document';
import { converting } from '../converting.js';
import { readArbortext } from './read-arbortext.js';
import { ATICT } from './spelling.js';
import { writeArbortext } from './write-arbortext.js';

const DECLARATION = new RegExp( `<[^<>]*\\sxmlns:[\\w.-]+\\s*=\\s*["']${ ATICT }["']` );

function changeIn( text: string ): RegExp {
	return new RegExp( `<(?:\\?Pub\\s+Tag\\s+)?${ prefixPattern( text, 'atict', [ ATICT ] ) }(?:add|del|chgm|addm|delm|join[12]|split[12])[\\s/?>]` );
}

/** Arbortext's change tracking, as elements or as processing instructions. */
export const arbortextFormat: Format = converting( {
	name: 'arbortext',
	detect: ( { text } ) => text.includes( 'atict' ) && ( hasMarkup( text, DECLARATION ) || hasMarkup( text, changeIn( text ) ) ),
	findChange: text => text.includes( 'atict' ) ? findMarkup( text, changeIn( text ) ) : -1,
	read: ( { text } ) => readArbortext( text ),
	write: writeArbortext
}, 'ids or time zones, and a change in several places becomes several changes' );
