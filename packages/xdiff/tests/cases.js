import { checkLaws } from '../../../tests/support/laws.js';
import { PIXEL, added, changed, conflict, image, removed, richText, table } from './markup.js';

const IMG = `<img alt="" src="${ PIXEL }">`;
const list = ( ...items ) => `<ul>${ items.map( item => `<li>${ item }</li>` ).join( '' ) }</ul>`;

/** The difference, the old version and the new one. */
export const CASES = {
	'replaced text': [ `<p>a ${ removed( 'r', 'b' ) }${ added( 'a', 'c' ) }</p>`, '<p>a b</p>', '<p>a c</p>' ],
	'an added space': [ `<p>a${ added( 'a', ' ' ) }b</p>`, '<p>ab</p>', '<p>a b</p>' ],
	'a format change and a conflict': [ `<p><em>${ changed( 'c', 'a' ) }</em>${ conflict( 'x', 'b' ) }</p>`, '<p><em>a</em>b</p>', '<p><em>a</em>b</p>' ],
	'an added break': [ `<p>a${ added( 'a' ) }</p><p>b</p>`, '<p>ab</p>', '<p>a</p><p>b</p>' ],
	'a removed break at the end of a block': [ `<p>a${ removed( 'r' ) }</p><p>b</p>`, '<p>a</p><p>b</p>', '<p>ab</p>' ],
	'a removed break inside a block': [
		`<p><em>a${ removed( 'r' ) }b</em></p><p>c</p>`, '<p><em>a</em></p><p><em>b</em></p><p>c</p>', '<p><em>ab</em></p><p>c</p>'
	],
	'an added break that is in no markup': [ `<p>a${ added( 'a' ) }b</p><p>c</p>`, '<p>ab</p><p>c</p>', '<p>ab</p><p>c</p>' ],
	'a changed break': [ `<p>a${ changed( 'c' ) }</p><p>b</p>`, '<p>a</p><p>b</p>', '<p>a</p><p>b</p>' ],
	'a break and the text after it': [
		`<p>a${ added( 'a' ) }</p><p>${ added( 'a', 'b' ) }</p><p>c</p>`, '<p>a</p><p>c</p>', '<p>a</p><p>b</p><p>c</p>'
	],
	'a line break': [ `<p>a${ added( 'a', '<br/>' ) }b</p>`, '<p>ab</p>', '<p>a<br>b</p>' ],
	'whole paragraphs': [ `<p>${ removed( 'r', 'a' ) }</p><p>b</p><p>${ added( 'a', 'c' ) }</p>`, '<p>a</p><p>b</p>', '<p>b</p><p>c</p>' ],
	'an empty paragraph': [ `<p>a</p><p>${ added( 'a' ) }</p><p>b</p>`, '<p>a</p><p>b</p>', '<p>a</p><p></p><p>b</p>' ],
	'a heading with its break': [
		`<p class="p--heading-2">${ added( 'a', 'a' ) }${ added( 'b' ) }</p><p>b</p>`, '<p>b</p>', '<h2>a</h2><p>b</p>'
	],
	'a paragraph of several differences': [
		`<p>${ removed( 'r', 'a' ) }<em>${ removed( 's', 'b' ) }</em></p><p>c</p>`, '<p>a<em>b</em></p><p>c</p>', '<p>c</p>'
	],
	'list items': [ list( removed( 'r', 'a' ), 'b', added( 'a', 'c' ) ), list( 'a', 'b' ), list( 'b', 'c' ) ],
	'a whole list': [ `<p>a</p>${ list( added( 'a', 'b' ), `<p>${ added( 'b', 'c' ) }</p>` ) }`, '<p>a</p>', `<p>a</p>${ list( 'b', '<p>c</p>' ) }` ],
	'an item with its sublist': [
		list( 'a', added( 'a', 'b' ) + list( added( 'a', 'c' ) ) ), list( 'a' ), list( 'a', 'b' + list( 'c' ) )
	],
	'a quote': [ `<p>a</p><blockquote><p>${ removed( 'r', 'b' ) }</p></blockquote>`, '<p>a</p><blockquote><p>b</p></blockquote>', '<p>a</p>' ],
	rows: [
		table( [ removed( 'r', 'a' ), removed( 's', 'b' ) ], [ 'c', 'd' ], [ added( 'a', 'e' ), '' ] ),
		table( [ 'a', 'b' ], [ 'c', 'd' ] ),
		table( [ 'c', 'd' ], [ 'e', '' ] )
	],
	'a column': [
		table( [ 'a', added( 'a', 'b' ), 'c' ], [ 'd', '', 'e' ] ), table( [ 'a', 'c' ], [ 'd', 'e' ] ), table( [ 'a', 'b', 'c' ], [ 'd', '', 'e' ] )
	],
	'a column of several differences, and a row': [
		table( [ added( 'a', 'a' ), 'b' ], [ added( 'b', 'c' ), 'd' ], [ added( 'c', 'e' ), added( 'd', 'f' ) ] ),
		table( [ 'b' ], [ 'd' ] ),
		table( [ 'a', 'b' ], [ 'c', 'd' ], [ 'e', 'f' ] )
	],
	'an added column, and a removed row that has an empty cell there': [
		table( [ 'a', added( 'a', 'b' ), 'c' ], [ removed( 'r', 'd' ), '', removed( 'r', 'e' ) ] ),
		table( [ 'a', 'c' ], [ 'd', 'e' ] ),
		table( [ 'a', 'b', 'c' ] )
	],
	'a removed column, and an added row that has an empty cell there': [
		table( [ removed( 'r', 'a' ), 'b' ], [ '', added( 'a', 'c' ) ] ), table( [ 'a', 'b' ] ), table( [ 'b' ], [ 'c' ] )
	],
	'an added column, and a removed row that never had it': [
		table( [ 'a', added( 'a', 'b' ), 'c' ], [ removed( 'r', 'd' ), removed( 'r', 'e' ) ] ),
		table( [ 'a', 'c' ], [ 'd', 'e' ] ),
		table( [ 'a', 'b', 'c' ] )
	],
	'a column that was filled, as a removed row shows': [
		table( [ added( 'a', 'a' ), 'b' ], [ removed( 'r', 'c' ), removed( 'r', 'd' ) ] ), table( [ '', 'b' ], [ 'c', 'd' ] ), table( [ 'a', 'b' ] )
	],
	'a paragraph with a bare line break': [ `<p>a</p><p>${ added( 'a', 'b' ) }<br/>${ added( 'a', 'c' ) }</p>`, '<p>a</p>', '<p>a</p><p>b<br>c</p>' ],
	'a cell that was filled, whose neighbours must not move': [
		table( [ added( 'a', 'a' ), 'b' ], [ 'c', 'd' ] ), table( [ '', 'b' ], [ 'c', 'd' ] ), table( [ 'a', 'b' ], [ 'c', 'd' ] )
	],
	'a paragraph in a cell that stays': [
		table( [ `<p>${ added( 'a', 'a' ) }</p>`, 'b' ], [ 'c', 'd' ] ), table( [ '', 'b' ], [ 'c', 'd' ] ), table( [ '<p>a</p>', 'b' ], [ 'c', 'd' ] )
	],
	'a whole table': [ `<p>a</p>${ table( [ added( 'a', 'b' ) ], [ added( 'b', 'c' ) ] ) }`, '<p>a</p>', `<p>a</p>${ table( [ 'b' ], [ 'c' ] ) }` ],
	'a span around blocks': [ `<p>a</p>${ removed( 'r', '<p>b</p> <p>c</p>' ) }`, '<p>a</p><p>b</p><p>c</p>', '<p>a</p>' ],
	'images, in a span and without one': [
		`<p>a${ removed( 'r', image( 'removed' ) ) }b${ image( 'added' ) }</p>`, `<p>a${ IMG }b</p>`, `<p>ab${ IMG }</p>`
	],
	'an image in a paragraph of its own': [ `<p>a</p><p>${ added( 'a', image( 'added' ) ) }${ added( 'b' ) }</p>`, '<p>a</p>', `<p>a</p><p>${ IMG }</p>` ],
	'links and the elements that RichText spells as classes': [
		`<p><a xlink:href="content/2" xlink:type="simple">${ added( 'a', 'a' ) }</a><span class="underline">b</span><strong/>c</p>`,
		'<p><u>b</u><strong></strong>c</p>',
		'<p><a href="content/2">a</a><u>b</u><strong></strong>c</p>'
	]
};

export function describeCases( settings = {} ) {
	for ( const [ title, [ content, rejected, accepted ] ] of Object.entries( CASES ) ) {
		it( title, () => {
			checkLaws( richText( content ), { accepted, rejected, formats: [ 'xdiff' ], ...settings } );
		} );
	}
}
