import { escapeAttribute } from '@ckeditor5-redline/document';

/* Short spellings of the native format, for fixtures. */

export const ins = ( id, content ) => `<ins data-redline-id="${ id }">${ content }</ins>`;
export const del = ( id, content ) => `<del data-redline-id="${ id }">${ content }</del>`;

/** The marks attribute. A mark is `'type id'`, or an object in the format's own shape. */
export function marks( ...list ) {
	const spelled = list.map( mark => typeof mark === 'string' ? { type: mark.split( ' ' )[ 0 ], id: mark.split( ' ' )[ 1 ] } : mark );

	return `data-redline-marks="${ escapeAttribute( JSON.stringify( spelled ), 'html' ) }"`;
}

export const format = ( id, attributes, name ) => ( { type: 'format', id: `${ id }`, name, attributes } );

/** Each step of the path is a name, or a name and attributes. */
export const place = ( id, ...path ) => ( {
	type: 'place',
	id: `${ id }`,
	path: path.map( step => typeof step === 'string' ? { name: step, attributes: {} } : { name: step[ 0 ], attributes: step[ 1 ] } )
} );

export const run = ( content, ...list ) => `<span data-redline-role="run" ${ marks( ...list ) }>${ content }</span>`;
export const line = ( content, ...list ) => `<span data-redline-role="line" ${ marks( ...list ) }>${ content }</span>`;
