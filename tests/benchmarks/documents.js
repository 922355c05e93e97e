/* The documents of `npm run bench`. */
import { content, deletion, insertion, regions } from '../../packages/office/tests/odf-files.js';
import * as word from '../../packages/office/tests/word-files.js';

const TEXT = 'The parties agree that the goods are delivered to the place that the buyer names ';
const AUTHORS = [ 'Ana', 'Ben' ];

export const times = ( count, spell ) => Array.from( { length: count }, ( _, index ) => spell( index ) ).join( '' );

const tracked = ( name, id, text ) =>
	`<${ name } data-redline-id="${ id }" data-redline-author="${ AUTHORS[ id % 2 ] }" datetime="2026-05-11T10:05:00Z">${ text }</${ name }>`;

/** How a change is spelled. Even ones are insertions and odd ones deletions. */
export const SPELLINGS = {
	tracked: id => tracked( id % 2 ? 'del' : 'ins', id, `word${ id }` ),
	underlined: id => `<u>word${ id }</u>`,
	bold: id => `<strong>word${ id }</strong>`
};

/** Paragraphs that share the changes evenly. Each change follows a sentence, or a few words where they are many. */
export function paragraphs( count, changes, spell, block = inner => `<p>${ inner }</p>`, text = value => value ) {
	const each = changes / count;
	const lead = each > 10 ? 'The parties agree ' : TEXT;

	return times( count, index => block( times( each, offset => text( lead ) + spell( index * each + offset ) + text( '. ' ) ) + text( 'End.' ) ) );
}

const marks = mark => `data-redline-marks='${ JSON.stringify( [ mark ] ) }'`;

/** HTML in which all changes bear on one element when they are rejected. */
export const CHAINS = {
	'a chain of splits': count => `${ times( count, id => `<p ${ marks( { type: 'split', id: `${ id }` } ) }>${ TEXT }</p>` ) }<p>End.</p>`,
	'items that left one list': count => times( count, id => `<p ${ marks( {
		type: 'place', id: `${ id }`, path: [ { name: 'ul', attributes: {} }, { name: 'li', attributes: {}, key: `${ id }` } ]
	} ) }>${ TEXT }</p>` )
};

/** Gives, for each format that is read, a function from the numbers of paragraphs and changes to a source. */
export function sources( { read, write } ) {
	const html = ( count, changes ) => paragraphs( count, changes, SPELLINGS.tracked );
	const fromHtml = format => ( count, changes ) => write( read( html( count, changes ) ), { format } );

	const oxygen = ( count, changes ) => `<article xmlns="http://docbook.org/ns/docbook">${ paragraphs( count, changes, id => {
		const by = `author="${ AUTHORS[ id % 2 ] }" timestamp="20260511T1005${ `${ id % 60 }`.padStart( 2, '0' ) }+0000"`;

		return id % 2 ? `<?oxy_delete ${ by } content="word${ id }"?>` : `<?oxy_insert_start ${ by }?>word${ id }<?oxy_insert_end?>`;
	}, inner => `<para>${ inner }</para>` ) }</article>`;

	const fromXml = format => ( count, changes ) => write( read( oxygen( count, changes ) ), { format } );

	return {
		html,
		...Object.fromEntries( [ 'editlive', 'xdiff', 'gct', 'gct-pi', 'deltav2', 'odf-ops' ].map( format => [ format, fromHtml( format ) ] ) ),
		...Object.fromEntries( [ 'xmetal', 'arbortext', 'revision-flags' ].map( format => [ format, fromXml( format ) ] ) ),
		oxygen,
		odf,
		docx: ( count, changes ) => word.docx( paragraphs( count, changes, id => word[ id % 2 ? 'del' : 'ins' ]( word.run( `word${ id }` ) ), word.p, word.run ) )
	};
}

function odf( count, changes ) {
	const entries = Array.from( { length: changes }, ( _, id ) => [ `c${ id }`, id % 2 ? deletion( `<text:p>word${ id }</text:p>` ) : insertion() ] );
	const marker = ( name, id ) => `<text:${ name } text:change-id="c${ id }"/>`;
	const spell = id => id % 2 ? marker( 'change', id ) : `${ marker( 'change-start', id ) }word${ id }${ marker( 'change-end', id ) }`;

	return content( regions( Object.fromEntries( entries ) ) + paragraphs( count, changes, spell, inner => `<text:p>${ inner }</text:p>` ) );
}
