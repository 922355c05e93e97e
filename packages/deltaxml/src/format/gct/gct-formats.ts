import { Archive, hasMarkup, type Format, type Source } from '@ckeditor5-redline/document';
import { inStartTag } from '../detect.js';
import { checkGct } from './check-gct.js';
import { GCT } from './names.js';
import { PARTS, readGct } from './read/read-gct.js';
import { writeGct } from './write/write-gct.js';

const MARKERS = '(?:removed-content|inserted-text-(?:start|end)|merge|remove-leaving-content-(?:start|end)|tracked-changes)';
const RECORD = '["\'][^,"\'<]+,\\s*(?:insert|remove|modify)\\s*,';

const DECLARATION = new RegExp( inStartTag( `xmlns(?::[^\\s=]+)?\\s*=\\s*["'](?:${ GCT.delta }|${ GCT.ac })["']` ) );
const ATTRIBUTE = inStartTag( `(?:delta:insertion-type\\s*=|ac:[\\w.-]+\\s*=\\s*${ RECORD })` );
const UNDECLARED_MARKUP = new RegExp( `<delta:${ MARKERS }[\\s/>]|${ ATTRIBUTE }` );
const INSTRUCTION = new RegExp( `<\\?(?:delta-tracked-change-attributes\\s|attribute-change\\s*${ RECORD }|delta:${ MARKERS }[\\s>?])` );
const PREFIXED_INSTRUCTION = new RegExp( `<\\?[\\w.-]+:${ MARKERS }[\\s>?]` );

function textsOf( { text, archive }: Source ): Array<string> {
	return archive ? PARTS.map( path => Archive.open( archive ).text( path ) ?? '' ) : [ text ];
}

function declares( text: string ): boolean {
	return text.includes( '/ns/track-changes/' ) && hasMarkup( text, DECLARATION );
}

/** DeltaXML's generic change tracking, as markup. */
export const gctFormat: Format = {
	name: 'gct',
	detect: source => textsOf( source ).some( text => declares( text ) || /delta:|ac:/.test( text ) && hasMarkup( text, UNDECLARED_MARKUP ) ),
	read: source => readGct( source, 'gct' ).document,
	write: ( document, options ) => writeGct( document, 'gct', options ),
	check: checkGct
};

/** The same in processing instructions. It may declare the same namespaces, so it is to be detected first. */
export const gctPiFormat: Format = {
	name: 'gct-pi',
	detect: source => textsOf( source ).some(
		text => hasMarkup( text, INSTRUCTION ) || text.includes( GCT.delta ) && hasMarkup( text, PREFIXED_INSTRUCTION )
	),
	read: source => readGct( source, 'gct-pi' ).document,
	write: ( document, options ) => writeGct( document, 'gct-pi', options ),
	check: checkGct
};
