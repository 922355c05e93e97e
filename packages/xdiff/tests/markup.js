import { escapeAttribute } from '@ckeditor5-redline/document';

/* Short spellings of xdiff, for fixtures. */

export const NAMESPACES = 'xmlns="http://www.coremedia.com/2003/richtext-1.0" xmlns:xlink="http://www.w3.org/1999/xlink"';
export const PIXEL = 'data:image/gif;base64,R0lGODlhAQABAAAAACH5BAEKAAEALAAAAAABAAEAAAICTAEAOw==';

export const richText = content => `<div ${ NAMESPACES } xmlns:xdiff="http://www.coremedia.com/2015/xdiff">${ content }</div>`;

const span = type => ( id, content = '', fields = {} ) => {
	const attributes = Object.entries( { class: `diff-html-${ type }`, id, ...fields } )
		.map( ( [ name, value ] ) => ` xdiff:${ name }="${ escapeAttribute( value, 'xml' ) }"` ).join( '' );

	return content ? `<xdiff:span${ attributes }>${ content }</xdiff:span>` : `<xdiff:span${ attributes }/>`;
};

export const [ added, removed, changed, conflict ] = [ 'added', 'removed', 'changed', 'conflict' ].map( span );

export const image = type => `<img alt="" xlink:href="${ PIXEL }" xdiff:changetype="diff-${ type }-image"/>`;

/** Each row is a list of cells' contents. */
export const table = ( ...rows ) =>
	`<table><tbody>${ rows.map( cells => `<tr>${ cells.map( cell => `<td>${ cell }</td>` ).join( '' ) }</tr>` ).join( '' ) }</tbody></table>`;
