import { del, format, ins, line, marks, place, run } from './tracked-html.js';

const IMAGE = 'src="data:image/gif;base64,R0lGODlhAQABAAAAACw="';
const table = rows => `<figure class="table"><table><tbody>${ rows }</tbody></table></figure>`;
const row = ( ...cells ) => `<tr>${ cells.map( cell => `<td>${ cell }</td>` ).join( '' ) }</tr>`;
const code = ( content, attribute = '' ) => `<pre ${ attribute }><code class="language-css">${ content }</code></pre>`;
const JOINED_AS_IN_WORD = `<p ${ marks( { type: 'join', id: '1', details: { keepsSecond: true } } ) }>a</p>`;

/** Tracked HTML with its accepted and rejected versions. Checked headless and in the editor. */
export const HTML_CASES = {
	'inserted and deleted words': [ `<p>a ${ del( 1, 'old ' ) }${ ins( 2, 'new ' ) }b</p>`, '<p>a new b</p>', '<p>a old b</p>' ],
	'a deletion in an insertion': [ `<p>a${ ins( 1, `b${ del( 2, 'c' ) }d` ) }</p>`, '<p>abd</p>', '<p>a</p>' ],
	'a change across formatting': [ `<p>a${ ins( 1, 'b<strong>c</strong>' ) }<strong>d</strong></p>`, '<p>ab<strong>c</strong><strong>d</strong></p>', '<p>a<strong>d</strong></p>' ],
	'formatting that a decision empties': [ `<p>a<i>${ ins( 1, 'b' ) }${ ins( 2, 'c' ) }</i></p>`, '<p>a<i>bc</i></p>', '<p>a</p>' ],
	'formatting that meets across a deletion': [ `<p><i>a</i>${ del( 1, 'b' ) }<i>c</i></p>`, '<p><i>ac</i></p>', '<p><i>a</i>b<i>c</i></p>' ],
	'spaces that only one version shows': [ `<p>${ del( 1, 'a' ) } b ${ del( 2, 'c' ) } d ${ ins( 3, 'e' ) }</p>`, '<p>b d e</p>', '<p>a b c d</p>' ],
	'a replaced space': [ `<p>a${ del( 1, ' ' ) }${ ins( 2, ' and ' ) }b</p>`, '<p>a and b</p>', '<p>a b</p>' ],
	'a no-break space beside a change': [ `<p>a${ ins( 1, 'b' ) }&nbsp;</p>`, '<p>ab&nbsp;</p>', '<p>a&nbsp;</p>' ],
	'a line break': [ `<p>a ${ ins( 1, '<br>' ) }b</p>`, '<p>a<br>b</p>', '<p>a b</p>' ],
	'the user\'s own ins and del': [ `<p><ins>a</ins><del>b</del>${ ins( 1, 'c' ) }</p>`, '<p><ins>a</ins><del>b</del>c</p>', '<p><ins>a</ins><del>b</del></p>' ],

	'bare lines that come back into one list item': [
		`<ul><li data-list-item-id="a">a</li><li data-list-item-id="b">${ line( 'b', { type: 'place', id: '1', path: [ { name: 'ul', attributes: {} }, { name: 'li', attributes: { 'data-list-item-id': 'a' } } ] } ) }</li></ul>`,
		'<ul><li data-list-item-id="a">a</li><li data-list-item-id="b">b</li></ul>',
		'<ul><li data-list-item-id="a"><p>a</p><p>b</p></li></ul>'
	],
	'a join between two quotes': [
		`<blockquote><p ${ marks( 'join 1' ) }>a</p></blockquote><p>b</p><blockquote data-redline-key="k"><p>c</p></blockquote>`,
		'<blockquote><p>ab</p></blockquote><blockquote><p>c</p></blockquote>',
		'<blockquote><p>a</p></blockquote><p>b</p><blockquote><p>c</p></blockquote>'
	],
	'bare text around a deleted block': [ `a${ del( 1, 'b' ) }<p ${ marks( 'delete 1' ) }>c</p>d`, 'ad', 'ab<p>c</p>d' ],

	'a split between words': [ `<p ${ marks( 'split 1' ) }>a </p><p>b</p>`, '<p>a</p><p>b</p>', '<p>a b</p>' ],
	'a split before a space': [ `<p ${ marks( 'split 1' ) }>a</p><p> b</p>`, '<p>a</p><p>b</p>', '<p>a b</p>' ],
	'an inserted block whose break is deleted, before a space': [
		`<p>a</p><p ${ marks( 'insert 1', 'join 2' ) }>b</p><p> c</p>`, '<p>a</p><p>b c</p>', '<p>a</p><p>c</p>'
	],
	'a split at the end': [ `<h2 ${ marks( 'split 1' ) }>a</h2><p>&nbsp;</p><p>b</p>`, '<h2>a</h2><p></p><p>b</p>', '<h2>a</h2><p>b</p>' ],
	'splits in a row': [ `<p ${ marks( 'split 1' ) }>a</p><p ${ marks( 'split 2' ) }>b</p><p>c</p>`, '<p>a</p><p>b</p><p>c</p>', '<p>abc</p>' ],
	'a break that came and went': [ `<p ${ marks( 'split 1', 'join 2' ) }>a</p><p>b</p>`, '<p>ab</p>', '<p>ab</p>' ],
	'a deletion over three paragraphs': [
		`<p ${ marks( 'join 1' ) }>a${ del( 1, 'b' ) }</p><p ${ marks( 'delete 1' ) }>c</p><h2>${ del( 1, 'd' ) }e</h2>`,
		'<p>ae</p>',
		'<p>ab</p><p>c</p><h2>de</h2>'
	],
	'a join out of a list': [ `<ul><li>a</li><li>${ line( 'b', 'join 1' ) }</li></ul><p>c</p>`, '<ul><li>a</li><li>bc</li></ul>', '<ul><li>a</li><li>b</li></ul><p>c</p>' ],
	'a join into a list': [ `<p ${ marks( 'join 1' ) }>a</p><ul><li>b</li><li>c</li></ul>`, '<p>ab</p><ul><li>c</li></ul>', '<p>a</p><ul><li>b</li><li>c</li></ul>' ],
	'a join that takes an item from its sublist': [
		`<p ${ marks( 'join 1' ) }>a</p><ul><li>b<ul><li>c</li></ul></li></ul>`,
		'<p>ab</p><ul><li>c</li></ul>',
		'<p>a</p><ul><li>b<ul><li>c</li></ul></li></ul>'
	],
	'a join that empties a quote': [ `<p ${ marks( 'join 1' ) }>a</p><blockquote><p>b</p></blockquote>`, '<p>ab</p>', '<p>a</p><blockquote><p>b</p></blockquote>' ],
	'a join across a table that another change deletes': [
		`<p ${ marks( 'join 1' ) }>a</p>${ table( row( 'x' ) ).replace( '<figure', `<figure ${ marks( 'delete 2' ) }` ) }<p>b</p>`,
		'<p>ab</p>',
		`<p>a</p>${ table( row( 'x' ) ) }<p>b</p>`
	],
	'a join that keeps the second block': [ `${ JOINED_AS_IN_WORD }<h2>b</h2>`, '<h2>ab</h2>', '<p>a</p><h2>b</h2>' ],
	'a join that keeps the second block, in a new quote': [
		`${ JOINED_AS_IN_WORD }<blockquote ${ marks( 'insert 2' ) }><p>b</p><p>c</p></blockquote>`, '<blockquote><p>ab</p><p>c</p></blockquote>', '<p>a</p>'
	],
	'a join that keeps the second block, in a new list': [
		`${ JOINED_AS_IN_WORD }<ul ${ marks( 'insert 2' ) }><li>b</li><li>c</li></ul>`, '<ul><li>ab</li><li>c</li></ul>', '<p>a</p>'
	],
	'a join that keeps the second block, in a new item': [
		`${ JOINED_AS_IN_WORD }<ul><li ${ marks( 'insert 2' ) }>b</li><li>c</li></ul>`, '<ul><li>ab</li><li>c</li></ul>', '<p>a</p><ul><li>c</li></ul>'
	],
	'a paragraph added, then merged': [
		`<p ${ marks( 'join 2' ) }>a${ del( 2, 'b' ) }</p><p ${ marks( 'insert 1' ) }>${ del( 2, 'c' ) }d</p><p>e</p>`,
		'<p>ad</p><p>e</p>',
		'<p>ab</p><p>e</p>'
	],
	'an inserted heading merged with an old paragraph': [ `<h2 ${ marks( 'insert 1', 'join 2' ) }>a</h2><p>b</p>`, '<h2>ab</h2>', '<p>b</p>' ],

	'whole blocks': [ `<h2 ${ marks( 'insert 1' ) }>a</h2><p>b</p><p ${ marks( 'delete 2' ) }>c</p>`, '<h2>a</h2><p>b</p>', '<p>b</p><p>c</p>' ],
	'the only paragraph': [ `<p ${ marks( 'insert 1' ) }>a</p>`, '<p>a</p>', '' ],
	'an empty paragraph before a table': [ `<p ${ marks( 'delete 1' ) }></p>${ table( row( 'a' ) ) }`, table( row( 'a' ) ), `<p></p>${ table( row( 'a' ) ) }` ],
	'list items': [ `<ol><li ${ marks( 'delete 1' ) }>a</li><li>b</li><li ${ marks( 'insert 2' ) }>c</li></ol>`, '<ol><li>b</li><li>c</li></ol>', '<ol><li>a</li><li>b</li></ol>' ],
	'a whole list': [ `<p>a</p><ul ${ marks( 'insert 1' ) }><li>b<ul><li>c</li></ul></li></ul>`, '<p>a</p><ul><li>b<ul><li>c</li></ul></li></ul>', '<p>a</p>' ],
	'an item without its sublist': [
		`<ul><li>a</li><li>${ line( 'b', 'delete 1' ) }<ul><li>c</li></ul></li></ul>`,
		'<ul><li>a<ul><li>c</li></ul></li></ul>',
		'<ul><li>a</li><li>b<ul><li>c</li></ul></li></ul>'
	],
	'a paragraph between two lists': [ `<ol><li>a</li></ol><p ${ marks( 'insert 1' ) }>b</p><ol><li>c</li></ol>`, '<ol><li>a</li></ol><p>b</p><ol><li>c</li></ol>', '<ol><li>a</li><li>c</li></ol>' ],
	'a quote': [ `<blockquote ${ marks( 'delete 1' ) }><p>a</p><p>b</p></blockquote><p>c</p>`, '<p>c</p>', '<blockquote><p>a</p><p>b</p></blockquote><p>c</p>' ],
	'table rows': [
		table( `<tr ${ marks( 'delete 1' ) }><td>a</td></tr>${ row( 'b' ) }<tr ${ marks( 'insert 2' ) }><td>c</td></tr>` ),
		table( row( 'b' ) + row( 'c' ) ),
		table( row( 'a' ) + row( 'b' ) )
	],
	'a header row': [
		`<table><thead ${ marks( 'insert 1' ) }><tr><th>a</th></tr></thead><tbody>${ row( 'b' ) }</tbody></table>`,
		`<table><thead><tr><th>a</th></tr></thead><tbody>${ row( 'b' ) }</tbody></table>`,
		`<table><tbody>${ row( 'b' ) }</tbody></table>`
	],
	'a table column': [
		table( `<tr><td ${ marks( 'insert 1' ) }>a</td><td>b</td></tr><tr><td ${ marks( 'insert 1' ) }></td><td>d</td></tr>` ),
		table( row( 'a', 'b' ) + row( '', 'd' ) ),
		table( row( 'b' ) + row( 'd' ) )
	],
	'a row added after a column was deleted': [
		table( `<tr><td ${ marks( 'delete 1' ) }>a</td><td>b</td></tr><tr ${ marks( 'insert 2' ) }><td>c</td></tr>` ),
		table( row( 'b' ) + row( 'c' ) ),
		table( row( 'a', 'b' ) )
	],
	'a table taken out of a quote, whose only row is new': [
		`<p>a</p>${ table( `<tr ${ marks( 'insert 1' ) }><td>b</td></tr>` ).replace( '<figure', `<figure ${ marks( place( 2, 'blockquote' ) ) }` ) }`,
		`<p>a</p>${ table( row( 'b' ) ) }`,
		'<p>a</p>'
	],
	'the only cell of a short row': [
		table( `${ row( 'a', 'b' ) }<tr><td ${ marks( 'insert 1' ) }>c</td></tr>` ), table( row( 'a', 'b' ) + row( 'c' ) ), table( row( 'a', 'b' ) )
	],
	'text that starts a cell': [ table( row( `${ ins( 1, 'a' ) }b`, del( 2, 'c' ) ) ), table( row( 'ab', '' ) ), table( row( 'b', 'c' ) ) ],
	images: [
		`<p>a${ del( 1, `<img ${ IMAGE }>` ) }b</p><figure class="image" ${ marks( 'insert 2' ) }><img ${ IMAGE }><figcaption>c</figcaption></figure>`,
		`<p>ab</p><figure class="image"><img ${ IMAGE }><figcaption>c</figcaption></figure>`,
		`<p>a<img ${ IMAGE }>b</p>`
	],
	'a widget': [ `<p>a</p><hr ${ marks( 'delete 1' ) }><p>b</p>`, '<p>a</p><p>b</p>', '<p>a</p><hr><p>b</p>' ],
	'text in a code block': [ code( `a ${ del( 1, ' b\nc' ) }${ ins( 2, '\n  d' ) }` ), code( 'a \n  d' ), code( 'a  b\nc' ) ],
	'the language of a code block': [
		`<pre><code class="language-css" ${ marks( format( 1, { class: 'language-php' } ) ) }>a</code></pre>`, code( 'a' ), code( 'a' ).replace( 'css', 'php' )
	],
	'all the text of a code block': [ code( del( 1, 'a' ) ), code( '' ), code( 'a' ) ],
	'a paragraph joined to a code block': [ `${ code( 'a', marks( 'join 1' ) ) }<p>b<br>c</p>`, code( 'ab\nc' ), `${ code( 'a' ) }<p>b<br>c</p>` ],
	'a code block joined to a paragraph': [ `<p ${ marks( 'join 1' ) }>a</p>${ code( 'b\nc' ) }`, '<p>ab<br>c</p>', `<p>a</p>${ code( 'b\nc' ) }` ],
	'spaces that were typed': [
		`<p>a <del data-redline-id="1" data-redline-details='{"keepsSpaces":true}'>b</del> c ${ del( 1, 'd' ) }</p>`, '<p>a &nbsp;c&nbsp;</p>', '<p>a b c d</p>'
	],
	'a code block': [ `<p>a</p>${ code( 'b\nc', marks( 'insert 1' ) ) }`, `<p>a</p>${ code( 'b\nc' ) }`, '<p>a</p>' ],

	'bold added': [ `<p><strong>a${ run( 'b', place( 1 ) ) }c</strong></p>`, '<p><strong>abc</strong></p>', '<p><strong>a</strong>b<strong>c</strong></p>' ],
	'bold removed': [ `<p><strong>a</strong>${ run( 'b', place( 1, 'strong' ) ) }</p>`, '<p><strong>a</strong>b</p>', '<p><strong>ab</strong></p>' ],
	'italic on top of bold': [ `<p><i><strong>${ run( 'a', place( 1 ), place( 2, 'strong' ) ) }</strong></i></p>`, '<p><i><strong>a</strong></i></p>', '<p>a</p>' ],
	'a link address': [ `<p><a href="/new" ${ marks( format( 1, { href: '/old' } ) ) }>a<i>b</i></a></p>`, '<p><a href="/new">a<i>b</i></a></p>', '<p><a href="/old">a<i>b</i></a></p>' ],
	'a block type, twice': [ `<h3 ${ marks( format( 1, undefined, 'p' ), format( 2, undefined, 'h2' ) ) }>a</h3>`, '<h3>a</h3>', '<p>a</p>' ],
	'a margin after an alignment': [
		`<p style="margin-left:40px;text-align:right;" ${ marks( format( 1, { style: null } ), format( 2, { style: 'text-align:right;' } ) ) }>a</p>`,
		'<p style="margin-left:40px;text-align:right;">a</p>',
		'<p>a</p>'
	],
	'an alignment': [ `<p style="text-align:right;" ${ marks( format( 1, { style: null } ) ) }>a</p>`, '<p style="text-align:right;">a</p>', '<p>a</p>' ],
	'alt text': [
		`<figure class="image"><img ${ IMAGE } alt="new" ${ marks( format( 1, { alt: 'old' } ) ) }></figure>`,
		`<figure class="image"><img ${ IMAGE } alt="new"></figure>`,
		`<figure class="image"><img ${ IMAGE } alt="old"></figure>`
	],
	'merged cells': [
		table( `<tr><td colspan="2" ${ marks( format( 1, { colspan: null } ) ) }>a</td><td ${ marks( 'delete 1' ) }>b</td></tr>${ row( 'c', 'd' ) }` ),
		table( `<tr><td colspan="2">a</td></tr>${ row( 'c', 'd' ) }` ),
		table( row( 'a', 'b' ) + row( 'c', 'd' ) )
	],
	'a list type': [ `<ol ${ marks( format( 1, undefined, 'ul' ) ) }><li>a</li><li>b</li></ol>`, '<ol><li>a</li><li>b</li></ol>', '<ul><li>a</li><li>b</li></ul>' ],
	'two neighbours made list items': [
		`<ul><li>${ line( 'a', format( 1, undefined, 'p' ), place( 1 ) ) }</li><li>${ line( 'b', format( 2, undefined, 'p' ), place( 2 ) ) }</li></ul>`,
		'<ul><li>a</li><li>b</li></ul>',
		'<p>a</p><p>b</p>'
	],
	'two items made paragraphs': [
		`<p ${ marks( format( 1, undefined, '#line' ), place( 1, 'ol', 'li' ) ) }>a</p><p ${ marks( format( 2, undefined, '#line' ), place( 2, 'ol', 'li' ) ) }>b</p>`,
		'<p>a</p><p>b</p>',
		'<ol><li>a</li><li>b</li></ol>'
	],
	'paragraph, list item, nested list item': [
		`<ul><li>a<ul><li>${ line( 'b', format( 1, undefined, 'p' ), place( 1 ), place( 2, 'ul', 'li' ) ) }</li></ul></li></ul>`,
		'<ul><li>a<ul><li>b</li></ul></li></ul>',
		'<ul><li>a</li></ul><p>b</p>'
	],
	'the type of an item that has a sublist': [
		`<ol><li>${ line( 'a', place( 1, 'ul', 'li' ) ) }<ul><li>b</li></ul></li></ol>`,
		'<ol><li>a<ul><li>b</li></ul></li></ol>', '<ul><li>a<ul><li>b</li></ul></li></ul>'
	],
	'a paragraph lifted out of the third level': [
		`<ol><li>a<ul><li>b</li></ul></li></ol><p ${ marks( format( 1, undefined, '#line' ), place( 1, 'ol', 'li', 'ul', 'li', 'ol', 'li' ) ) }>c</p>`,
		'<ol><li>a<ul><li>b</li></ul></li></ol><p>c</p>',
		'<ol><li>a<ul><li>b<ol><li>c</li></ol></li></ul></li></ol>'
	],
	'an item lifted out of a sublist': [
		`<ul><li>a</li><li>${ line( 'b', place( 1, 'ul', 'li', 'ul', 'li' ) ) }</li></ul>`,
		'<ul><li>a</li><li>b</li></ul>',
		'<ul><li>a<ul><li>b</li></ul></li></ul>'
	],
	'a paragraph put into a quote': [
		`<blockquote><p>a</p><p ${ marks( place( 1 ) ) }>b</p><p>c</p></blockquote>`,
		'<blockquote><p>a</p><p>b</p><p>c</p></blockquote>',
		'<blockquote><p>a</p></blockquote><p>b</p><blockquote><p>c</p></blockquote>'
	],
	'a paragraph taken out of a quote whose rest is deleted': [
		`<blockquote ${ marks( 'delete 2' ) }><p>a</p></blockquote><p ${ marks( place( 1, 'blockquote' ) ) }>b</p>`,
		'<p>b</p>',
		'<blockquote><p>a</p><p>b</p></blockquote>'
	],
	'a paragraph taken out of a quote, between new quotes': [
		`<blockquote ${ marks( 'insert 2' ) }><p>a</p></blockquote><p ${ marks( place( 1, 'blockquote' ) ) }>b</p><blockquote ${ marks( 'insert 3' ) }><p>c</p></blockquote>`,
		'<blockquote><p>a</p></blockquote><p>b</p><blockquote><p>c</p></blockquote>',
		'<blockquote><p>b</p></blockquote>'
	],
	'an item taken out of a list whose rest is deleted': [
		`<ul ${ marks( 'delete 2' ) }><li>a</li></ul><p ${ marks( place( 1, 'ul', 'li' ) ) }>b</p>`,
		'<p>b</p>',
		'<ul><li>a</li><li><p>b</p></li></ul>'
	],
	'a paragraph put into a quote that is then deleted': [
		`<blockquote ${ marks( 'delete 2' ) }><p ${ marks( place( 1 ) ) }>a</p><p>b</p></blockquote><p>c</p>`,
		'<p>c</p>',
		'<p>a</p><blockquote><p>b</p></blockquote><p>c</p>'
	],
	'a paragraph taken out of a quote': [
		`<blockquote><p>a</p></blockquote><p ${ marks( place( 1, 'blockquote' ) ) }>b</p>`,
		'<blockquote><p>a</p></blockquote><p>b</p>',
		'<blockquote><p>a</p><p>b</p></blockquote>'
	]
};
