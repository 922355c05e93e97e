import { hasMarkup, type Format } from '@ckeditor5-redline/document';
import { readArbortext } from './read-arbortext.js';
import { ATICT } from './spelling.js';
import { writeArbortext } from './write-arbortext.js';

const MARKUP = new RegExp( '<(?:\\?Pub\\s+Tag\\s+)?atict:(?:add|del|chgm|addm|delm|join[12]|split[12])[\\s/?>]|' +
	`<[^<>]*\\sxmlns:[\\w.-]+\\s*=\\s*["']${ ATICT }["']` );

/** Arbortext's change tracking, as elements or as processing instructions. */
export const arbortextFormat: Format = {
	name: 'arbortext',
	detect: ( { text } ) => text.includes( 'atict' ) && hasMarkup( text, MARKUP ),
	read: ( { text } ) => readArbortext( text ),
	write: writeArbortext
};
