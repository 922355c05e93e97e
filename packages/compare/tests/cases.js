import { LINE, isBlock } from '@ckeditor5-redline/document';

const IMAGE = 'src="data:image/gif;base64,R0lGODlhAQABAAAAACw="';
const p = ( ...texts ) => texts.map( text => `<p>${ text }</p>` ).join( '' );
const items = ( ...texts ) => texts.map( text => `<li>${ text }</li>` ).join( '' );
const ul = ( ...texts ) => `<ul>${ items( ...texts ) }</ul>`;
const ol = ( ...texts ) => `<ol>${ items( ...texts ) }</ol>`;
const table = ( ...rows ) => `<table><tbody>${ rows.map( row => `<tr><td>${ row.split( '|' ).join( '</td><td>' ) }</td></tr>` ).join( '' ) }</tbody></table>`;

const RENT = 'Rent is due on the first day of each month.';
const PETS = 'No pets are allowed without written consent.';
const KEYS = 'Lost keys are replaced at cost.';
const TERM = 'Either party may give sixty days of notice.';

/** Each change as its kind and what it marks: `-` deleted, `+` inserted, `~` formatted, `¶` a break. */
export function describeChanges( document ) {
	const parts = new Map( document.changes.map( change => [ change.id, [] ] ) );
	const textOf = node => node.type === 'text' ? node.value : node.children?.map( textOf ).join( '' ) ?? node.raw;

	const visit = node => {
		const label = node.type !== 'element' ? textOf( node ) : `<${ node.name === LINE ? 'line' : node.name }>${ isBlock( node ) ? textOf( node ) : '' }`;

		for ( const { type, change } of node.marks ) {
			const part = { insert: `+${ label }`, delete: `-${ label }`, split: '+¶', join: '-¶' }[ type ] ?? `~${ label }`;

			if ( !part.startsWith( '~' ) || parts.get( change ).at( -1 ) !== part ) {
				parts.get( change ).push( part );
			}
		}

		node.children?.forEach( visit );
	};

	document.content.forEach( visit );

	return document.changes.map( ( { id, kind } ) => `${ kind } ${ parts.get( id ).join( ' ' ) }` );
}

/** The old version, the new one, and the changes between them. */
export const CASES = {
	'a word': [ p( 'Pay within ten days.' ), p( 'Pay within twelve days.' ), 'replacement -ten +twelve' ],
	'two words apart': [ p( 'Open Monday and Friday.' ), p( 'Open Tuesday and Sunday.' ), 'replacement -Monday +Tuesday', 'replacement -Friday +Sunday' ],
	'two words in a row': [ p( 'Pay within ten working days.' ), p( 'Pay within six calendar days.' ), 'replacement -ten working +six calendar' ],
	'an amount': [ p( 'It costs $1,250.50, net.' ), p( 'It costs $1,350.50, net.' ), 'replacement -1,250.50 +1,350.50' ],
	punctuation: [ p( 'Yes, it is.' ), p( 'Yes; it is.' ), 'replacement -, +;' ],
	'a sentence that starts like the next': [ p( 'Go. The dog ran.' ), p( 'Go. The cat sat. The dog ran.' ), 'insertion +The cat sat. ' ],
	'a rewritten sentence': [
		p( `${ RENT } The tenant shall keep the garden in good order at all times. ${ KEYS }` ),
		p( `${ RENT } A gardener hired by the owner comes in spring and at harvest. ${ KEYS }` ),
		'replacement -The tenant shall keep the garden in good order at all times +A gardener hired by the owner comes in spring and at harvest'
	],
	'a number in Chinese': [ p( '共有50人参加' ), p( '共有500人参加' ), 'replacement -50 +500' ],
	'a word in Japanese': [ p( '私は東京に行きます' ), p( '私は大阪に行きます' ), 'replacement -東京 +大阪' ],
	'a word in Thai': [ p( 'ฉันชอบแมวมาก' ), p( 'ฉันชอบปลามาก' ), 'replacement -แมว +ปลา' ],
	'an emoji': [ p( 'Hi 🙋' ), p( 'Hi 🙌' ), 'replacement -🙋 +🙌' ],
	'a joined emoji': [ p( 'We👩‍👩‍👧go' ), p( 'We👩‍👩‍👦go' ), 'replacement -👩‍👩‍👧 +👩‍👩‍👦' ],
	'a flag': [ p( '🇩🇪🇫🇷' ), p( '🇩🇪🇫🇮' ), 'replacement -🇫🇷 +🇫🇮' ],
	'an accent': [ p( 'un cafe\u0301 noir' ), p( 'un cafe\u0300 noir' ), 'replacement -cafe\u0301 +cafe\u0300' ],
	'an Arabic word': [ p( 'هذا كتاب جديد' ), p( 'هذا كتان جديد' ), 'replacement -كتاب +كتان' ],

	'bold added': [ p( 'a b c' ), p( 'a <strong>b</strong> c' ), 'format ~b' ],
	'bold over other formatting': [ p( 'a <i>b</i> c' ), p( '<strong>a <i>b</i> c</strong>' ), 'format ~a  ~b ~ c' ],
	'formatting inside a word': [ p( 'H2O' ), p( 'H<sub>2</sub>O' ), 'format ~2' ],
	'a footnote number': [ p( 'the rent is' ), p( 'the rent<sup>1</sup> is' ), 'insertion +1' ],
	'a link address': [ p( '<a href="/old">terms</a>' ), p( '<a href="/new">terms</a>' ), 'format ~terms' ],
	'alt text': [ p( `a<img ${ IMAGE } alt="x">` ), p( `a<img ${ IMAGE } alt="y">` ), 'format ~<img>' ],
	'a heading': [ p( 'a' ), '<h2>a</h2>', 'format ~<h2>a' ],
	'an alignment': [ p( 'a' ), '<p style="text-align:right;">a</p>', 'format ~<p>a' ],
	'a list item': [ p( 'a' ), ul( 'a' ), 'format ~<line>a' ],
	'a list made paragraphs': [ ul( 'a', 'b' ), p( 'a', 'b' ), 'format ~<p>a ~<p>b' ],
	'a list type': [ ul( 'a', 'b' ), ol( 'a', 'b' ), 'format ~<ol>ab' ],
	'an indented item': [ ul( 'a', 'b', 'c' ), ul( `a${ ul( 'b' ) }`, 'c' ), 'format ~<line>b' ],
	'an indented item in a list of another type': [ ul( 'a', 'b' ), '<ol><li>a<ol><li>b</li></ol></li></ol>', 'format ~<line>a ~<line>b' ],
	'a line break made a paragraph break': [ p( 'one<br>two' ), p( 'one', 'two' ), 'replacement +¶ -<br>' ],
	'a short line that became a heading and was edited': [ p( 'a ten b' ), '<h2>a twelve b</h2>', 'format ~<h2>a tentwelve b', 'replacement -ten +twelve' ],
	'an outdented item': [ ul( `a${ ul( 'b', 'c' ) }` ), ul( `a${ ul( 'b' ) }`, 'c' ), 'format ~<line>c' ],
	'a quote': [ p( 'a', 'b', 'c' ), `${ p( 'a' ) }<blockquote>${ p( 'b', 'c' ) }</blockquote>`, 'format ~<p>b ~<p>c' ],

	'a new paragraph': [ p( RENT, KEYS ), p( RENT, PETS, KEYS ), `insertion +<p>${ PETS }` ],
	'a new paragraph beside an edited one': [ p( RENT ), p( PETS, RENT.replace( 'first', 'last' ) ), `insertion +<p>${ PETS }`, 'replacement -first +last' ],
	'a first paragraph': [ '', p( 'a' ), 'insertion +<p>a' ],
	'a split': [ p( `${ RENT } ${ PETS }` ), p( RENT, PETS ), 'insertion +¶' ],
	'a split in three, with an edit': [ p( `${ RENT } ${ PETS } ${ KEYS }` ), p( RENT, PETS.replace( 'pets', 'cats' ), KEYS ), 'insertion +¶', 'insertion +¶', 'replacement -pets +cats' ],
	'a split in bold': [ p( `<strong>${ RENT } ${ PETS }</strong>` ), p( `<strong>${ RENT }</strong>`, `<strong>${ PETS }</strong>` ), 'insertion +¶' ],
	'a join': [ p( RENT, PETS ), p( `${ RENT } ${ PETS }` ), 'deletion -¶' ],
	'a split item': [ ul( `${ RENT } ${ PETS }`, KEYS ), ul( RENT, PETS, KEYS ), 'insertion +¶' ],
	'joined items': [ ul( RENT, PETS, KEYS ), ul( `${ RENT } ${ PETS }`, KEYS ), 'deletion -¶' ],
	'a moved paragraph': [ p( RENT, PETS, KEYS, TERM ), p( PETS, KEYS, RENT, TERM ), `move -<p>${ RENT } +<p>${ RENT }` ],
	'a moved item': [ ul( 'a', 'b', 'c' ), ul( 'c', 'a', 'b' ), 'move +<li>c -<li>c' ],
	'two paragraphs moved together': [ p( 'a', 'b', 'c', 'd', 'e' ), p( 'c', 'd', 'e', 'a', 'b' ), 'move -<p>a -<p>b +<p>a +<p>b' ],
	'a new item': [ ul( 'a', 'c' ), ul( 'a', 'b', 'c' ), 'insertion +<li>b' ],
	'a new item that takes over a sublist': [ ul( `a${ ul( 'c' ) }` ), ul( 'a', `b${ ul( 'c' ) }` ), 'insertion +<line>b ~<line>c' ],
	'an item made a paragraph, and its sublist lifted': [
		ol( `a${ ul( `b${ ol( 'c' ) }` ) }` ), p( 'a' ) + ul( 'b' ) + ol( 'c' ), 'format ~<p>a ~<line>b ~<line>c'
	],
	'an item joined to the one before, with its sublist': [
		ul( RENT, PETS + ol( KEYS ) ), ul( `${ RENT } ${ PETS }${ ol( KEYS ) }` ), `deletion -¶ ~<line>${ KEYS }`
	],
	'an item made a paragraph and joined with its sublist': [
		ul( RENT + ol( PETS ), KEYS ), p( `${ RENT } ${ PETS }` ) + ul( KEYS ), `deletion ~<p>${ RENT }  -¶ ~<p>${ RENT } `
	],
	'the type of a list that has a sublist': [ ol( `a${ ul( 'b' ) }` ), ul( `a${ ul( 'b' ) }` ), 'format ~<ul>ab' ],
	'the type of a list that gained and lost items': [ ol( 'a', 'b' ), ul( 'b', 'c' ), 'format ~<ul>abc', 'deletion -<li>a', 'insertion +<li>c' ],
	'the type of a list in which an item moved': [
		ul( `a${ ul( 'b' ) }${ ol( 'c' ) }` ), ol( `a${ ol( 'b', 'c' ) }` ), 'format ~<line>a ~<line>b ~<line>c'
	],
	'an item that moved and lost its sublist, beside a list of a new type': [
		ul( `a${ ol( 'b' ) }`, `c${ ul( 'd', `e${ ol( 'f' ) }` ) }${ ol( 'g' ) }` ), ul( `a${ ul( 'b' ) }`, 'c', `d${ ul( 'e', 'g' ) }` ),
		'format ~<ul>b', 'deletion ~<line>d ~<line>e -<ol>f ~<line>g'
	],
	'a paragraph that parts a list': [ ul( 'a', 'c' ), ul( 'a' ) + p( 'b' ) + ul( 'c' ), 'insertion +<p>b' ],
	'a paragraph gone from between lists': [ ul( 'a' ) + p( 'b' ) + ul( 'c' ), ul( 'a', 'c' ), 'deletion -<p>b' ],

	'a new row': [ table( 'a|b', 'e|f' ), table( 'a|b', 'c|d', 'e|f' ), 'insertion +<tr>cd' ],
	'a moved row': [ table( 'a|b', 'c|d', 'e|f' ), table( 'c|d', 'e|f', 'a|b' ), 'move -<tr>ab +<tr>ab' ],
	'a new column': [ table( 'a|c', 'd|f' ), table( 'a|b|c', 'd|e|f' ), 'insertion +<td>b +<td>e' ],
	'a deleted column': [ table( 'a|b|c', 'd|e|f' ), table( 'b|c', 'e|f' ), 'deletion -<td>a -<td>d' ],
	'a moved column': [ table( 'a|b|c', 'd|e|f' ), table( 'b|c|a', 'e|f|d' ), 'move -<td>a +<td>a -<td>d +<td>d' ],
	'a new row and a new column': [ table( 'a|b' ), table( 'a|b|c', 'd|e|f' ), 'insertion +<td>c +<td>f', 'insertion +<tr>def' ],
	'an edited cell': [ table( 'a|b' ), table( 'a|c' ), 'replacement -b +c' ],
	'the only cell': [ table( 'a' ), table( 'b' ), 'replacement -a +b' ],
	'a filled cell': [ table( 'a|' ), table( 'a|b' ), 'insertion +b' ],
	'a linked image gone from a cell': [ table( `a|b<a href="/x"><img ${ IMAGE }></a>` ), table( 'a|b' ), 'deletion -<img>' ],

	'a table indented differently': [ table( 'a|b' ), '<table>\n\t<tbody>\n<tr> <td>\n a </td>\r\n<td>b</td> </tr></tbody>\n</table>\n' ],
	'spaces that do not render': [ p( 'a <i>b</i><br>c' ), p( ' a\n <i> b </i> <br>\nc ' ) ],
	'attribute order, quotes and references': [ p( '<a href="/x" title="é">é</a>' ), p( '<A TITLE=\'&eacute;\' href=/x>&#233;</A>' ) ],
	'generated ids': [ '<ul><li data-list-item-id="e1">a</li></ul>', '<ul><li data-list-item-id="e2">a</li></ul>' ],
	'spaces in code': [ '<pre><code>a\n  b</code></pre>', '<pre><code>a\n    b</code></pre>', 'replacement -   +    ' ],
	'a no-break space': [ p( 'a b' ), p( 'a&nbsp;b' ), 'replacement -  +\u00A0' ]
};
