import { expect } from 'chai';
import { read, write } from '../../../src/headless.ts';
import { checkLaws } from '../../../tests/support/laws.js';

export const stamp = ( author, second = 0 ) => `author="${ author }" timestamp="20260511T10050${ second }+0200"`;
export const start = ( author, second, type ) => `<?oxy_insert_start ${ stamp( author, second ) }${ type ? ` type="${ type }"` : '' }?>`;
export const END = '<?oxy_insert_end?>';
export const escape = markup => markup.replaceAll( '&', '&amp;' ).replaceAll( '<', '&lt;' ).replaceAll( '>', '&gt;' ).replaceAll( '"', '&quot;' );
export const deletion = ( markup, second = 5 ) => `<?oxy_delete ${ stamp( 'Ben', second ) } content="${ escape( markup ) }"?>`;
export const descriptor = fields => escape( `<change ${ fields } ${ stamp( 'Ana' ) } />` );

const ANA = start( 'Ana' );
const BY = 'user="ana" time="1778486700"';
const LATER = 'user="ben" time="1778486800"';

/** Each case is a title, the tracked markup, the new version, the old one, and the warnings that it gives. */
export const CASES = {
	oxygen: [
		[ 'a replaced word', `<p>in ${ deletion( 'ten' ) }${ ANA }twelve${ END } days</p>`, '<p>in twelve days</p>', '<p>in ten days</p>' ],
		[ 'deleted markup and references', `<p>a${ deletion( '<b id="x">R&amp;D &lt;</b> c' ) }</p>`, '<p>a</p>', '<p>a<b id="x">R&amp;D &lt;</b> c</p>' ],
		[ 'a loose ampersand', `<p>a${ deletion( 'R&D < 3' ) }</p>`, '<p>a</p>', '<p>aR&amp;D &lt; 3</p>' ],
		[ 'an inserted item', `<ul><li>a</li>${ ANA }<li>b</li>${ END }</ul>`, '<ul><li>a</li><li>b</li></ul>', '<ul><li>a</li></ul>' ],
		[ 'a split', `<p>a${ start( 'Ana', 0, 'split' ) }</p>\n<p>${ END }b</p>`, '<p>a</p>\n<p>b</p>', '<p>ab</p>' ],
		[
			'two splits, one through formatting',
			`<p><b>a${ start( 'Ana', 0, 'split' ) }</b></p><p><b>${ END }b</b>c${ start( 'Ben', 1, 'split' ) }</p><p>${ END }d</p>`,
			'<p><b>a</b></p><p><b>b</b>c</p><p>d</p>', '<p><b>ab</b>cd</p>'
		],
		[ 'text that runs through paragraphs', `<p>a${ ANA }x</p><p>y</p><p>z${ END }b</p>`, '<p>ax</p><p>y</p><p>zb</p>', '<p>ab</p>' ],
		[
			'a range from a paragraph into a list',
			`<p>a${ ANA }x</p><ul><li><p>y${ END }b</p></li></ul>`, '<p>ax</p><ul><li><p>yb</p></li></ul>', '<p>a</p><ul><li><p>b</p></li></ul>'
		],
		[
			'a range from a list into a paragraph',
			`<ul><li><p>a${ ANA }x</p></li></ul><p>y${ END }b</p>`, '<ul><li><p>ax</p></li></ul><p>yb</p>', '<ul><li><p>a</p></li></ul><p>b</p>'
		],
		[ 'a range that leaves an element', `<p><b>a${ ANA }x</b>y${ END }b</p>`, '<p><b>ax</b>yb</p>', '<p><b>a</b>b</p>' ],
		[ 'a surround', `<p>${ start( 'Ana', 0, 'surround' ) }<b>${ END }a</b>c</p>`, '<p><b>a</b>c</p>', '<p>ac</p>' ],
		[ 'a surround that ends late', `<p>${ start( 'Ana', 0, 'surround' ) }<b>a<i>b</i></b>${ END }c</p>`, '<p><b>a<i>b</i></b>c</p>', '<p>a<i>b</i>c</p>' ],
		[
			'an inserted element that later changes interrupt',
			`<p>a</p>${ ANA }<p>b${ END }${ deletion( 'c' ) }${ ANA }d${ END }${ start( 'Ben', 6 ) }e${ END }${ ANA }f</p>${ END }`,
			'<p>a</p><p>bdef</p>', '<p>a</p>'
		],
		[
			'an inserted paragraph that was split',
			`<p>a</p>${ ANA }<p>b${ END }${ start( 'Ben', 1, 'split' ) }</p><p>${ END }${ ANA }c</p>${ END }`,
			'<p>a</p><p>b</p><p>c</p>', '<p>a</p>'
		],
		[
			'a surround after new text, next to an item that lost text',
			`<ul><li><p>a</p>${ deletion( 'b', 0 ) }</li><li>${ start( 'Ana', 1 ) }c${ END }${ start( 'Ana', 2, 'surround' ) }<p>${ END }d</p></li></ul>`,
			'<ul><li><p>a</p></li><li>c<p>d</p></li></ul>', '<ul><li><p>a</p>b</li><li>d</li></ul>', [ 'format-not-shown' ]
		],
		[ 'a deletion inside an insertion', `<p>a${ ANA }b${ deletion( 'c' ) }d${ END }</p>`, '<p>abd</p>', '<p>a</p>' ],
		[ 'an insertion inside a deletion', `<p>a${ deletion( `b${ ANA }c${ END }` ) }</p>`, '<p>a</p>', '<p>ab</p>' ],
		[
			'attributes',
			`<p><?oxy_attributes href="${ descriptor( 'type="modified" oldValue="a?b&amp;c"' ) }" id="${ descriptor( 'type="inserted"' ) }"\n` +
			`title="${ descriptor( 'type="removed" oldValue="t"' ) }"?> <a href='n' id="i">x</a></p>`,
			'<p> <a href=\'n\' id="i">x</a></p>', '<p> <a href="a?b&amp;c" title="t">x</a></p>', [ 'format-not-shown' ]
		],
		[
			'comments',
			`<p>${ ANA }a<?oxy_comment_start comment="Why?"?>b${ END }c<?oxy_comment_end?></p><?oxy_options track_changes="on"?>`,
			'<p>a<?oxy_comment_start comment="Why?"?>bc<?oxy_comment_end?></p><?oxy_options track_changes="on"?>',
			'<p><?oxy_comment_start comment="Why?"?>c<?oxy_comment_end?></p><?oxy_options track_changes="on"?>'
		],
		[
			'a comment that starts in an inserted element',
			`<p>${ ANA }<b>a<?oxy_comment_start comment="Why?"?>b</b>${ END }c<?oxy_comment_end?></p>`,
			'<p><b>a<?oxy_comment_start comment="Why?"?>b</b>c<?oxy_comment_end?></p>', '<p>c<?oxy_comment_start comment="Why?"?><?oxy_comment_end?></p>'
		],
		[ 'an insertion with no end', `<p>a${ ANA }b</p><p>c${ start( 'Ben', 1 ) }d${ END }</p>`, '<p>ab</p><p>cd</p>', '<p>ab</p><p>c</p>', [ 'damaged-markup' ] ]
	],
	xmetal: [
		[
			'a replaced word',
			'<p>in <?xm-deletion_mark author="" time="20260511T100500-0800" data="&lt;i&gt;ten&lt;/i&gt;"?><?xm-insertion_mark_start?>two<?xm-insertion_mark_end ?></p>',
			'<p>in two</p>', '<p>in <i>ten</i></p>'
		],
		[
			'nested insertions',
			'<p>a<?xm-insertion_mark_start author="Ana"?>b<?xm-insertion_mark_start author="Ben"?>c<?xm-insertion_mark_end?>d<?xm-insertion_mark_end?><?xm-replace_text Name?></p>',
			'<p>abcd<?xm-replace_text Name?></p>', '<p>a<?xm-replace_text Name?></p>'
		]
	],
	arbortext: [
		[
			'a join over a deleted paragraph',
			`<p><atict:join1 ${ BY } ref="1"/>a</p><atict:del ${ BY }><p>x</p></atict:del><p><atict:join2 ${ BY } ref="1"/>b</p>`,
			'<p>ab</p>', '<p>a</p><p>x</p><p>b</p>'
		],
		[ 'stacked text', `<p>a<atict:add ${ BY }>b<atict:del ${ LATER }>c</atict:del></atict:add><atict:del ${ BY }>d</atict:del></p>`, '<p>ab</p>', '<p>ad</p>' ],
		[
			'another prefix',
			`<p xmlns:t="http://www.arbortext.com/namespace/atict"><t:user user="ana"/>a<t:add ${ BY }>b</t:add></p>`,
			'<p xmlns:t="http://www.arbortext.com/namespace/atict"><t:user user="ana"/>ab</p>',
			'<p xmlns:t="http://www.arbortext.com/namespace/atict"><t:user user="ana"/>a</p>'
		],
		[ 'added and removed tags', `<p><b><atict:addm ${ BY }/>a</b><i><atict:delm ${ BY }/>b</i></p>`, '<p><b>a</b>b</p>', '<p>a<i>b</i></p>' ],
		[ 'a tag that changed twice', `<h3><atict:chgm ${ LATER }><h2/></atict:chgm><atict:chgm ${ BY }><p/></atict:chgm>a</h3>`, '<h3>a</h3>', '<p>a</p>' ],
		[
			'a split through formatting',
			`<p><atict:split1 ${ BY } ref="1"/><b><atict:split1 ${ BY } ref="2"/>a</b></p><p><atict:split2 ref="1"/><b><atict:split2 ref="2"/>b</b></p>`,
			'<p><b>a</b></p><p><b>b</b></p>', '<p><b>ab</b></p>'
		],
		[ 'a join', `<p><atict:join1 ${ BY } ref="1"/>a</p><p><atict:join2 ${ BY } ref="1"/>b</p>`, '<p>ab</p>', '<p>a</p><p>b</p>' ],
		[ 'a half with no partner', `<p><atict:join1 ${ BY } ref="1"/>a</p><p>b</p>`, '<p>a</p><p>b</p>', '<p>a</p><p>b</p>', [ 'damaged-markup' ] ],
		[
			'instructions',
			`<p>a<?Pub Tag atict:add ${ BY }?>b<?Pub /atict:add?><b><?Pub Tag atict:addm ${ BY }?>c</b><?Pub Caret?></p>`,
			'<p>ab<b>c</b><?Pub Caret?></p>', '<p>ac<?Pub Caret?></p>'
		],
		[ 'SGML instructions', `<p>a<?Pub Tag atict:del ${ BY }>b<?Pub Tag /atict:del></p>`, '<p>a</p>', '<p>ab</p>' ]
	],
	'revision-flags': [
		[
			'DocBook',
			'<article status="new"><para>a<phrase revisionflag="added">b</phrase></para><para revisionflag=\'deleted\' id="c">c</para></article>',
			'<article status="new"><para>ab</para></article>', '<article status="new"><para>a</para><para id="c">c</para></article>'
		],
		[
			'DITA',
			'<topic><body><p status="new">a<ph status="deleted">b</ph></p><p>c<b rev="r2 deltaxml-delete">d</b></p></body></topic>',
			'<topic><body><p>a</p><p>c</p></body></topic>', '<topic><body><p>c<b rev="r2">d</b></p></body></topic>'
		],
		[ 'a changed element', '<para revisionflag="changed">a</para>', '<para>a</para>', '<para>a</para>' ]
	]
};

/** Writes what is left after each single decision, and checks that it reads back with the same versions. */
export function checkSingleDecisions( document ) {
	for ( const { id } of document.changes ) {
		for ( const rest of [ document.accept( { ids: [ id ] } ), document.reject( { ids: [ id ] } ) ] ) {
			const loaded = read( write( rest ), { format: document.format } );

			expect( loaded.changes.map( change => change.author ), write( rest ) ).to.deep.equal( rest.changes.map( change => change.author ) );
			expect( write( loaded.accept() ) ).to.equal( write( rest.accept() ) );
			expect( write( loaded.reject() ) ).to.equal( write( rest.reject() ) );
		}
	}
}

export function describeCases( settings = {} ) {
	for ( const [ format, cases ] of Object.entries( CASES ) ) {
		describe( format, () => cases.forEach( ( [ title, tracked, accepted, rejected, warnings = [] ] ) => it( title, () => {
			const options = { as: 'source', accepted, rejected, formats: [ format ], warnings: [ 'unknown-element', ...warnings ] };
			const document = checkLaws( tracked, { ...options, ...settings } );

			expect( document.format ).to.equal( format );
			expect( write( document ) ).to.equal( tracked );
			checkSingleDecisions( document );
		} ) ) );
	}
}
