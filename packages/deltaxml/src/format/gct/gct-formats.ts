import { Archive, findMarkup, hasMarkup, prefixPattern, type Format, type Source } from '@ckeditor5-redline/document';
import { inStartTag } from '../detect.js';
import { checkGct } from './check-gct.js';
import { GCT } from './names.js';
import { PARTS, readGct } from './read/read-gct.js';
import { writeGct } from './write/write-gct.js';

const CHANGE_MARKERS = 'removed-content|inserted-text-(?:start|end)|merge|remove-leaving-content-(?:start|end)';
const MARKERS = `(?:${ CHANGE_MARKERS }|tracked-changes)`;
const RECORD = '["\'][^,"\'<]+,\\s*(?:insert|remove|modify)\\s*,';

const DECLARATION = new RegExp( inStartTag( `xmlns(?::[^\\s=]+)?\\s*=\\s*["'](?:${ GCT.delta }|${ GCT.ac })["']` ) );
const ATTRIBUTE = inStartTag( `(?:delta:insertion-type\\s*=|ac:[\\w.-]+\\s*=\\s*${ RECORD })` );
const UNDECLARED_MARKUP = new RegExp( `<delta:${ MARKERS }[\\s/>]|${ ATTRIBUTE }` );
const ATTRIBUTE_INSTRUCTION = `<\\?(?:delta-tracked-change-attributes\\s|attribute-change\\s*${ RECORD })`;
const INSTRUCTION = new RegExp( `${ ATTRIBUTE_INSTRUCTION }|<\\?delta:${ MARKERS }[\\s>?]` );
const PREFIXED_INSTRUCTION = new RegExp( `<\\?[\\w.-]+:${ MARKERS }[\\s>?]` );

function textsOf( { text, archive }: Source ): Array<string> {
	return archive ? PARTS.map( path => Archive.open( archive ).text( path ) ?? '' ) : [ text ];
}

function declares( text: string ): boolean {
	return text.includes( '/ns/track-changes/' ) && hasMarkup( text, DECLARATION );
}

function findChange( text: string, format: 'gct' | 'gct-pi' ): number {
	if ( !/delta|ac:|attribute-change/.test( text ) ) {
		return -1;
	}

	const [ delta, ac ] = ( [ 'delta', 'ac' ] as const ).map( prefix => prefixPattern( text, prefix, [ GCT[ prefix ] ] ) );
	const attribute = inStartTag( `(?:${ delta }insertion-type\\s*=|${ ac }[\\w.-]+\\s*=\\s*${ RECORD })` );
	const marker = `${ delta }(?:${ CHANGE_MARKERS })[\\s/>?]`;

	return findMarkup( text, new RegExp( format === 'gct' ? `<${ marker }|${ attribute }` : `<\\?${ marker }|${ ATTRIBUTE_INSTRUCTION }` ) );
}

/** DeltaXML's generic change tracking, as markup. */
export const gctFormat: Format = {
	name: 'gct',
	detect: source => textsOf( source ).some( text => declares( text ) || /delta:|ac:/.test( text ) && hasMarkup( text, UNDECLARED_MARKUP ) ),
	findChange: text => findChange( text, 'gct' ),
	covers: other => other === 'gct-pi',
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
	findChange: text => findChange( text, 'gct-pi' ),
	covers: other => other === 'gct',
	read: source => readGct( source, 'gct-pi' ).document,
	write: ( document, options ) => writeGct( document, 'gct-pi', options ),
	check: checkGct
};
