import { strToU8, zipSync } from 'fflate';

const BASE = 'urn:oasis:names:tc:opendocument:xmlns:';
const MEDIA_TYPE = 'application/vnd.oasis.opendocument.text';

export const DECLARATIONS = `${ [ 'office', 'text', 'table', 'style' ].map( name => `xmlns:${ name }="${ BASE }${ name }:1.0"` ).join( ' ' )
} xmlns:dc="http://purl.org/dc/elements/1.1/" xmlns:loext="urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0" office:version="1.2"`;

const entry = ( name, author, content = '' ) => `<text:${ name }><office:change-info><dc:creator>${ author }</dc:creator>` +
	`<dc:date>2026-05-1${ author === 'Ana' ? 1 : 2 }T10:00:00</dc:date></office:change-info>${ content }</text:${ name }>`;

export const insertion = ( author = 'Ana' ) => entry( 'insertion', author );
export const deletion = ( content, author = 'Ben' ) => entry( 'deletion', author, content );
export const formatChange = () => entry( 'format-change', 'Ana' );

export const regions = entries => `<text:tracked-changes>${ Object.entries( entries ).map(
	( [ id, content ] ) => `<text:changed-region xml:id="${ id }" text:id="${ id }">${ content }</text:changed-region>`
).join( '' ) }</text:tracked-changes>`;

/** Spells out `[a]` and `[/a]` as the ends of the change `a`, and `[a/]` as its point. */
export const markers = xml => xml.replace( /\[(\/?)(\w)(\/?)]/g,
	( _, end, id, point ) => `<text:change${ point ? '' : end ? '-end' : '-start' } text:change-id="${ id }"/>` );

export const p = content => `<text:p>${ content }</text:p>`;
export const h = content => `<text:h text:outline-level="1">${ content }</text:h>`;
export const span = content => `<text:span text:style-name="T1">${ content }</text:span>`;
export const list = ( ...items ) => `<text:list>${ items.map( content => `<text:list-item>${ content }</text:list-item>` ).join( '' ) }</text:list>`;
export const row = ( cells, style = 'Plain' ) =>
	`<table:table-row table:style-name="${ style }">${ cells.map( content => `<table:table-cell>${ p( content ) }</table:table-cell>` ).join( '' ) }</table:table-row>`;

export const table = ( ...rows ) => `<table:table><table:table-column table:number-columns-repeated="2"/>${ rows.join( '' ) }</table:table>`;

export const rowStyle = ( name, isTracked ) => `<style:style style:name="${ name }" style:family="table-row"><style:table-row-properties${
	isTracked ? ' loext:text-changes-only="false"' : '' }/></style:style>`;

export const content = ( body, styles = '' ) => `<office:document-content ${ DECLARATIONS }><office:automatic-styles>${ styles }</office:automatic-styles>` +
	`<office:body><office:text>${ markers( body ) }</office:text></office:body></office:document-content>`;

export function odt( files ) {
	const entries = Object.keys( files ).map( path => `<manifest:file-entry manifest:full-path="${ path }" manifest:media-type="text/xml"/>` );
	const manifest = `<manifest:manifest xmlns:manifest="${ BASE }manifest:1.0" manifest:version="1.2">` +
		`<manifest:file-entry manifest:full-path="/" manifest:media-type="${ MEDIA_TYPE }"/>${ entries.join( '' ) }</manifest:manifest>`;

	const all = { mimetype: MEDIA_TYPE, 'META-INF/manifest.xml': manifest, ...files };

	return zipSync( Object.fromEntries( Object.entries( all ).map( ( [ path, text ] ) => [ path, strToU8( text ) ] ) ), { level: 0 } );
}
