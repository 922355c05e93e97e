import { strToU8, zipSync } from 'fflate';

const RELATIONSHIP = 'http://schemas.openxmlformats.org/officeDocument/2006/relationships';

export const DECLARATIONS = `xmlns:w="http://schemas.openxmlformats.org/wordprocessingml/2006/main" xmlns:r="${ RELATIONSHIP }"`;

let lastId = 100;

/** The attributes of a revision. Ben's are later than Ana's. */
export const by = ( author, id = ++lastId ) => `w:id="${ id }" w:author="${ author }" w:date="2026-05-1${ author === 'Ana' ? 1 : 2 }T10:00:00Z"`;

const optional = ( name, content ) => content ? `<w:${ name }>${ content }</w:${ name }>` : '';

export const run = ( text, properties ) => `<w:r>${ optional( 'rPr', properties ) }<w:t xml:space="preserve">${ text }</w:t></w:r>`;
export const p = ( content, properties ) => `<w:p>${ optional( 'pPr', properties ) }${ content.startsWith( '<' ) || !content ? content : run( content ) }</w:p>`;
export const ins = ( content, author = 'Ana' ) => `<w:ins ${ by( author ) }>${ content }</w:ins>`;
export const del = ( content, author = 'Ben' ) =>
	`<w:del ${ by( author ) }>${ content.replace( /w:t\b/g, 'w:delText' ).replace( /w:instrText/g, 'w:delInstrText' ) }</w:del>`;

/** A revision on a paragraph's mark. */
export const mark = ( name, author = name === 'del' ? 'Ben' : 'Ana' ) => `<w:rPr><w:${ name } ${ by( author ) }/></w:rPr>`;

/** A revision of properties, with the old ones. */
export const was = ( name, old, author = 'Ana' ) => `<w:${ name }Change ${ by( author ) }><w:${ name }>${ old }</w:${ name }></w:${ name }Change>`;

export const cell = ( content, properties ) => `<w:tc>${ optional( 'tcPr', properties ) }${ content.startsWith( '<' ) ? content : p( content ) }</w:tc>`;
export const row = ( content, properties ) => `<w:tr>${ optional( 'trPr', properties ) }${ content }</w:tr>`;
export const table = rows => `<w:tbl><w:tblPr/><w:tblGrid><w:gridCol w:w="2000"/></w:tblGrid>${ rows }</w:tbl>`;
export const item = ( level, list = 1 ) => `<w:numPr><w:ilvl w:val="${ level }"/><w:numId w:val="${ list }"/></w:numPr>`;
export const field = type => `<w:r><w:fldChar w:fldCharType="${ type }"/></w:r>`;
export const code = text => `<w:r><w:instrText>${ text }</w:instrText></w:r>`;

export const alternatives = ( ...choices ) => `<mc:AlternateContent xmlns:mc="http://schemas.openxmlformats.org/markup-compatibility/2006">${
	choices.map( ( content, index ) => `<mc:${ index ? 'Fallback' : 'Choice' }>${ content }</mc:${ index ? 'Fallback' : 'Choice' }>` ).join( '' )
}</mc:AlternateContent>`;

export const bare = body => `<w:document ${ DECLARATIONS }><w:body>${ body }</w:body></w:document>`;

/** @param parts More files by name, each as the type of its relationship and its content. */
export function docx( body, parts = {} ) {
	const all = Object.entries( parts );
	const relationships = links => `<Relationships xmlns="http://schemas.openxmlformats.org/package/2006/relationships">${ links.map(
		( [ name, [ type, content ] ] ) =>
			`<Relationship Id="${ name.replace( /\W/g, '' ) }" Type="${ RELATIONSHIP }/${ type }" Target="${ name }"${ content ? '' : ' TargetMode="External"' }/>`
	).join( '' ) }</Relationships>`;

	const override = ( name, type ) =>
		`<Override PartName="/word/${ name }" ContentType="application/vnd.openxmlformats-officedocument.wordprocessingml.${ type }+xml"/>`;

	const files = {
		'[Content_Types].xml': '<Types xmlns="http://schemas.openxmlformats.org/package/2006/content-types">' +
			'<Default Extension="rels" ContentType="application/vnd.openxmlformats-package.relationships+xml"/><Default Extension="png" ContentType="image/png"/>' +
			`${ override( 'document.xml', 'document.main' ) }${ all.filter( ( [ name ] ) => name.endsWith( '.xml' ) ).map( ( [ name, [ type ] ] ) => override( name, type ) ).join( '' ) }</Types>`,
		'_rels/.rels': relationships( [ [ 'word/document.xml', [ 'officeDocument', true ] ] ] ),
		'word/document.xml': bare( body ),
		'word/_rels/document.xml.rels': relationships( all ),
		...Object.fromEntries( all.filter( ( [ , [ , content ] ] ) => content ).map( ( [ name, [ , content ] ] ) => [ `word/${ name }`, content ] ) )
	};

	return zipSync( Object.fromEntries( Object.entries( files ).map( ( [ name, content ] ) => [ name, typeof content === 'string' ? strToU8( content ) : content ] ) ) );
}
