/* Short spellings of EditLive! markup, for fixtures. */

const head = ( id, author = 'Ana' ) => `id="${ id }" xml:space="preserve" author="${ author }" time="2026-03-02T09:14:00+0100"`;

export const start = id => `<change id="${ id }" type="start" />`;
export const end = id => `<change id="${ id }" type="end" />`;
export const both = id => `<change id="${ id }" type="both" />`;
export const range = ( id, content ) => start( id ) + content + end( id );

export const insert = ( id, author ) => `<insert ${ head( id, author ) }/>`;

export function remove( id, content, closed, opened ) {
	const tags = ( closed ? `<closeTags>${ closed }</closeTags>` : '' ) + ( opened ? `<openTags>${ opened }</openTags>` : '' );

	return `<remove ${ head( id ) } type="range"><removedContent>${ content }</removedContent>${ tags }</remove>`;
}

export const join = ( id, closed, opened ) => remove( id, '<p>\n</p>', closed, opened );

export const properties = ( id, ...list ) =>
	`<setproperties ${ head( id ) }>${ list.map( attributes => `<propertychange ${ attributes }/>` ).join( '' ) }</setproperties>`;

export const group = ( id, ...records ) => `<multiplepropertychange ${ head( id ) }>${ records.join( '' ) }</multiplepropertychange>`;
export const hidden = ( ...records ) => `<div style="display: none;"><trackchanges version="1.0">${ records.join( '' ) }</trackchanges></div>`;

const IMAGE = 'src="data:image/gif;base64,R0lGODlhAQABAAAAACw="';
const table = rows => `<table><tbody>${ rows }</tbody></table>`;
const row = ( ...cells ) => `<tr>${ cells.map( cell => `<td>${ cell }</td>` ).join( '' ) }</tr>`;

/** A body, its records, and its rejected version. The accepted one is the body without its anchors. */
export const PAGES = {
	'adjacent and nested insertions': [
		`<p>a${ range( 0, `b${ range( 1, 'c' ) }` ) }${ range( 2, 'd' ) }</p>`, [ insert( 0 ), insert( 1, 'Ben' ), insert( 2 ) ], '<p>a</p>'
	],
	'overlapping insertions': [ `<p>a${ start( 1 ) }b${ start( 2 ) }c${ end( 1 ) }d${ end( 2 ) }</p>`, [ insert( 1 ), insert( 2 ) ], '<p>a</p>' ],
	'an insertion that ends in formatting': [ `<p>a${ start( 1 ) }b<i>c${ end( 1 ) }d</i></p>`, [ insert( 1 ) ], '<p>a<i>d</i></p>' ],
	'an insertion over three blocks': [ `<p>a${ start( 1 ) }b</p><h2>c</h2><p>d${ end( 1 ) }e</p>`, [ insert( 1 ) ], '<p>ae</p>' ],
	'an insertion that ends between blocks': [ `<p>a${ start( 1 ) }</p><p>b</p>${ end( 1 ) }<p>c</p>`, [ insert( 1 ) ], '<p>a</p><p>c</p>' ],
	'an item split off': [ `<ul><li>a${ start( 1 ) }</li><li>b${ end( 1 ) }</li></ul>`, [ insert( 1 ) ], '<ul><li>a</li></ul>' ],
	'an empty item split off': [ `<ul><li>a${ start( 1 ) }</li><li>${ end( 1 ) }</li></ul>`, [ insert( 1 ) ], '<ul><li>a</li></ul>' ],
	'an inserted row': [ table( row( 'a' ) + range( 1, row( 'b' ) ) ), [ insert( 1 ) ], table( row( 'a' ) ) ],
	'a table inserted in a paragraph': [ `<p>a${ start( 1 ) }</p>${ table( row( 'b' ) ) }<p>${ end( 1 ) }c</p>`, [ insert( 1 ) ], '<p>ac</p>' ],
	'an insertion from cell to cell': [
		table( row( `a${ start( 1 ) }b`, 'c', `d${ end( 1 ) }e` ) ),
		[ insert( 1 ) ],
		table( row( 'a', '', 'e' ) )
	],
	'a heading inserted before older text': [ `<h2>${ start( 1 ) }a</h2><p>b${ end( 1 ) }c</p>`, [ insert( 1 ) ], '<p>c</p>' ],
	'a list inserted before older text': [ `<ul><li>${ start( 1 ) }a</li><li>b</li></ul><p>${ end( 1 ) }c</p>`, [ insert( 1 ) ], '<p>c</p>' ],
	'text typed on from an empty heading': [ `<h2>${ start( 1 ) }a</h2><p>b${ end( 1 ) }</p><p>c</p>`, [ insert( 1 ) ], '<h2></h2><p>c</p>' ],
	'an insertion named by changeid': [ '<p>a</p><p changeid="1">b</p>', [ insert( 1 ) ], '<p>a</p>' ],

	'items removed before an item, wrapped in their list': [
		`<ul><li>a</li><li>${ both( 1 ) }c</li></ul>`, [ remove( 1, '<ul><li>b</li></ul>' ) ], '<ul><li>a</li><li>b</li><li>c</li></ul>'
	],
	'items removed up to the start of an item': [
		`<ol><li>${ both( 1 ) }c</li></ol>`, [ remove( 1, '<ol><li>a</li><li>b</li><li></li></ol>' ) ], '<ol><li>a</li><li>b</li><li>c</li></ol>'
	],
	'a removed word with its space': [ `<p>a ${ both( 1 ) }c</p>`, [ remove( 1, '<p>b </p>' ) ], '<p>a b c</p>' ],
	'a removed space': [ `<p>a${ both( 1 ) }b</p>`, [ remove( 1, '<p> </p>' ) ], '<p>a b</p>' ],
	'adjacent removals': [ `<p>a${ both( 2 ) }${ both( 1 ) }d</p>`, [ remove( 1, '<p>c</p>' ), remove( 2, '<p>b</p>' ) ], '<p>abcd</p>' ],
	'a removal in formatting': [ `<p><i>a${ both( 1 ) }c</i></p>`, [ remove( 1, '<p><i>b</i></p>' ) ], '<p><i>abc</i></p>' ],
	'a removal out of formatting': [ `<p><i>a</i>${ both( 1 ) }d</p>`, [ remove( 1, '<p><i>b</i>c</p>' ) ], '<p><i>ab</i>cd</p>' ],
	'a removed link inside another': [
		`<p><a href="/a">a${ both( 1 ) }c</a></p>`, [ remove( 1, '<p><a href="/b">b</a></p>' ) ], '<p><a href="/a">a</a><a href="/b">b</a><a href="/a">c</a></p>'
	],
	'removed text wrapped in its cell': [ table( row( `a${ both( 1 ) }c`, 'd' ) ), [ remove( 1, '<td>b</td>' ) ], table( row( 'abc', 'd' ) ) ],
	'a removal in an insertion': [ `<p>a${ range( 1, `b${ both( 2 ) }d` ) }</p>`, [ insert( 1 ), remove( 2, '<p>c</p>' ) ], '<p>a</p>' ],
	'changes in removed content': [
		`<p>a${ both( 3 ) }</p>`,
		[ insert( 1 ), remove( 2, '<p>d</p>' ), remove( 3, `<p>b${ range( 1, 'c' ) }${ both( 2 ) }</p>` ) ],
		'<p>abd</p>'
	],
	'a removed image': [ `<p>a${ both( 1 ) }b</p>`, [ remove( 1, `<p><img ${ IMAGE } /></p>` ) ], `<p>a<img ${ IMAGE }>b</p>` ],
	'removed text with no wrapper': [ `<p>a${ both( 1 ) }c</p>`, [ remove( 1, 'b' ) ], '<p>abc</p>' ],
	'a removal over three blocks': [ `<p>a${ both( 1 ) }e</p>`, [ remove( 1, '<p>b</p><h2>c</h2><p>d</p>' ) ], '<p>ab</p><h2>c</h2><p>de</p>' ],
	'removed blocks between blocks': [
		`<p>a</p>${ both( 1 ) }<p>d</p>`,
		[ remove( 1, '<h2>b</h2><p>c</p>' ) ],
		'<p>a</p><h2>b</h2><p>c</p><p>d</p>'
	],
	'a removed table after text': [
		`<p>a${ both( 1 ) }</p><p>c</p>`,
		[ remove( 1, table( row( 'b' ) ) ) ],
		`<p>a</p>${ table( row( 'b' ) ) }<p>c</p>`
	],
	'a removed list before text': [ `<p>${ both( 1 ) }b</p>`, [ remove( 1, '<ul><li>a</li></ul>' ) ], '<ul><li>a</li></ul><p>b</p>' ],
	'a removed rule inside text': [ `<p>a${ both( 1 ) }b</p>`, [ remove( 1, '<hr />' ) ], '<p>a</p><hr><p>b</p>' ],
	'all the text of an item': [ `<ul><li>${ both( 1 ) }</li></ul>`, [ remove( 1, '<p>a</p>' ) ], '<ul><li>a</li></ul>' ],
	'all the text of a cell': [ table( row( both( 1 ), 'b' ) ), [ remove( 1, '<p>a</p>' ) ], table( row( 'a', 'b' ) ) ],
	'an item between items': [
		`<ol><li>a</li>${ both( 1 ) }<li>c</li></ol>`,
		[ remove( 1, '<li>b</li>' ) ],
		'<ol><li>a</li><li>b</li><li>c</li></ol>'
	],
	'an item in its list': [ `<ol><li>a</li>${ both( 1 ) }</ol>`, [ remove( 1, '<ol><li>b</li></ol>' ) ], '<ol><li>a</li><li>b</li></ol>' ],
	'an item anchored in the one before': [ `<ol><li>a${ both( 1 ) }</li></ol>`, [ remove( 1, '<li>b</li>' ) ], '<ol><li>a</li><li>b</li></ol>' ],
	'an item anchored in the next': [ `<ol><li>${ both( 1 ) }b</li></ol>`, [ remove( 1, '<li>a</li>' ) ], '<ol><li>a</li><li>b</li></ol>' ],
	'a removal from item to item': [
		`<ol><li>a${ both( 1 ) }e</li></ol>`, [ remove( 1, '<li>b</li><li>c</li><li>d</li>' ) ], '<ol><li>ab</li><li>c</li><li>de</li></ol>'
	],
	'a row between rows': [ table( row( 'a' ) + both( 1 ) ), [ remove( 1, row( 'b' ) ) ], table( row( 'a' ) + row( 'b' ) ) ],
	'a row in its table': [ table( both( 1 ) + row( 'b' ) ), [ remove( 1, table( row( 'a' ) ) ) ], table( row( 'a' ) + row( 'b' ) ) ],
	'a row anchored in a cell': [ table( row( `${ both( 1 ) }b` ) ), [ remove( 1, row( 'a' ) ) ], table( row( 'a' ) + row( 'b' ) ) ],
	'rows with no table': [ `<p>a</p>${ both( 1 ) }`, [ remove( 1, row( 'b' ) ) ], `<p>a</p>${ table( row( 'b' ) ) }` ],
	'a cell anchored in a cell': [ table( row( `a${ both( 1 ) }` ) ), [ remove( 1, '<td>b</td>' ) ], table( row( 'a', 'b' ) ) ],

	'a join of paragraphs': [ `<h2>a${ both( 1 ) }b</h2>`, [ join( 1, '<h2/>', '<p/>' ) ], '<h2>a</h2><p>b</p>' ],
	'a join with no tags': [ `<p>a${ both( 1 ) }b</p>`, [ join( 1 ) ], '<p>a</p><p>b</p>' ],
	'a join of items': [
		`<ul><li>a${ both( 1 ) }b</li><li>c</li></ul>`,
		[ join( 1, '<li/>', '<li/>' ) ],
		'<ul><li>a</li><li>b</li><li>c</li></ul>'
	],
	'a join into a list': [
		`<p>a${ both( 1 ) }b</p><ol><li>c</li></ol>`,
		[ join( 1, '<p/>', '<ol><li/></ol>' ) ],
		'<p>a</p><ol><li>b</li><li>c</li></ol>'
	],
	'a join from deep to deep': [
		`<ul><li>a<ol><li>b${ both( 1 ) }c</li></ol></li></ul>`,
		[ join( 1, '<ul><li><ol><li/></ol></li></ul>', '<blockquote><h3/></blockquote>' ) ],
		'<ul><li>a<ol><li>b</li></ol></li></ul><blockquote><h3>c</h3></blockquote>'
	],
	'a join inside formatting': [
		`<p><i>a${ both( 1 ) }b</i></p>`, [ join( 1, '<p><i/></p>', '<p><i/></p>' ) ], '<p><i>a</i></p><p><i>b</i></p>'
	],
	'a removal out of a list': [
		`<ul><li>a${ both( 1 ) }e</li></ul>`,
		[ remove( 1, '<ul><li>b</li><li>c</li></ul><p>d</p>', '<ul><li/></ul>', '<p/>' ) ],
		'<ul><li>ab</li><li>c</li></ul><p>de</p>'
	],
	'a block that ends and begins': [
		`<p>a${ both( 1 ) }b${ both( 2 ) }c</p>`, [ join( 1, '<p/>', '<h2/>' ), join( 2, '<h2/>', '<p/>' ) ], '<p>a</p><h2>b</h2><p>c</p>'
	],

	'a group of property changes': [
		`<p>${ range( 2, '<a href="/b">a</a>' ) } ${ range( 3, `<img ${ IMAGE } alt="new" />` ) }</p>`,
		[ group( 1, properties( 2, 'original="/a" tag="a" new="/b" name="href"' ), properties( 3, 'tag="img" new="new" name="alt"' ) ) ],
		`<p><a href="/a">a</a> <img ${ IMAGE }></p>`
	],
	'a removed attribute': [
		'<p changeid="1">a</p>', [ properties( 1, 'original="text-align:right;" name="style"' ) ], '<p style="text-align:right;">a</p>'
	],
	'an attribute changed twice': [
		`<p>${ range( 1, range( 2, '<a href="/c">a</a>' ) ) }</p>`,
		[ properties( 1, 'original="/a" tag="a" new="/b" name="href"' ), properties( 2, 'original="/b" tag="a" new="/c" name="href"' ) ],
		'<p><a href="/a">a</a></p>'
	],
	'a property range inside its element': [
		`<p><a href="/b">${ range( 1, 'a' ) }</a></p>`, [
			properties( 1, 'original="/a" tag="a" new="/b" name="href"' )
		], '<p><a href="/a">a</a></p>'
	]
};

/** The arguments of `checkLaws()` for one of the pages. */
export function lawsOf( [ body, records, rejected ] ) {
	return [ body + hidden( ...records ), { accepted: body.replace( /<change [^>]*>| changeid="\d+"/g, '' ), rejected, formats: [ 'editlive' ] } ];
}
