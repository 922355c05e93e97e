import * as CK from 'ckeditor5';
import { RedlineRecorder, RedlineReview } from '../../../../src/index.ts';
import { FEATURES, WITH_GHS, createEditor } from '../../../../tests/support/editors.js';
import { IMAGE } from '../recording.js';

/**
 * With `FEATURES`, every open-source plugin that edits content and can be combined with the others. Left out are those that need a
 * server (CKBox, CKFinder, Easy Image, Emoji's list), those that replace another (legacy lists, Markdown) and those with only an interface.
 */
const EVERY_FEATURE = [ ...FEATURES.filter( plugin => plugin !== CK.ImageResize ), ...`AdjacentListsSupport AutoImage AutoLink Autoformat Bookmark FindAndReplace Highlight HtmlEmbed
	ImageInsertViaUrl ImageResizeEditing ImageUpload ListFormatting ListProperties MediaEmbed MediaEmbedResizeEditing MediaEmbedStyle Mention PasteFromOffice RemoveFormat
	ShowBlocks SpecialCharacters SpecialCharactersEssentials TableCellProperties TableColumnResize TableLayout TableProperties TableRowResize
	TextPartLanguage TextTransformation TodoList WordCount`.split( /\s+/ ).flatMap( name => CK[ name ] ?? [] ) ];

const CONFIG = {
	link: { decorators: { external: { mode: 'manual', label: 'External', attributes: { target: '_blank' } } } },
	list: { properties: { styles: true, startIndex: true, reversed: true } },
	mention: { feeds: [ { marker: '@', feed: [] } ] }
};

const todo = text => `<li><label class="todo-list__label"><input type="checkbox"><span class="todo-list__label__description">${ text }</span></label></li>`;
const field = text => `<span class="restricted-editing-exception">${ text }</span>`;

/** Each `%` becomes a word of letters that occur nowhere else. */
const DOCUMENTS = [
	'<p>% % %</p><p>% <strong>%</strong></p>',
	'<h2>%</h2><ul><li>%<ul><li>%</li></ul></li><li>%</li></ul><p>%</p>',
	'<p>%</p><blockquote><p>%</p><p>%</p></blockquote><p><a href="/a">% %</a><br>%</p>',
	'<p>%</p><figure class="table"><table><tr><td>%</td><td>%</td></tr><tr><td>%</td><td>%</td></tr></table></figure><p>%</p>',
	'<p>%</p><pre><code>%\n%</code></pre><p>% %</p><hr><p></p>',
	`<p>%<img src="${ IMAGE }" width="1" height="1">%</p><figure class="image"><img src="${ IMAGE }"><figcaption>%</figcaption></figure><p>%</p>`,
	'<ol><li><p>%</p><p>%</p><ul><li>%</li></ul></li><li>%</li></ol><p>%</p><ol><li>%</li></ol>',
	'<blockquote><p>%</p></blockquote><blockquote><ul><li>%</li><li><i>%</i></li></ul></blockquote><h3>%</h3>',
	'<table><thead><tr><th>%</th><th>%</th><th>%</th></tr></thead><tr><td colspan="2">%</td><td><ul><li>%</li></ul></td></tr></table><p>%</p>',
	`<ul class="todo-list">${ todo( '%' ) }${ todo( '%' ) }</ul><p>% <span class="mention" data-mention="@Cy" data-mention-uid="u">@Cy</span> %</p>`
];

/** The editors that are tried. Some plugins rule others out, and get one of their own. */
export const SETUPS = {
	'every feature': { plugins: EVERY_FEATURE, documents: DOCUMENTS },
	Title: { plugins: [ ...EVERY_FEATURE, CK.Title ], documents: DOCUMENTS.map( data => `<h1>% %</h1>${ data }` ) },
	'restricted editing': {
		plugins: [ ...EVERY_FEATURE, CK.RestrictedEditingMode ],
		documents: [
			`<p>% ${ field( '% %' ) } %</p><p>${ field( '%' ) }</p>`,
			`<ul><li>${ field( '% <strong>%</strong>' ) }%</li></ul><table><tr><td>${ field( '%' ) }</td><td>%</td></tr></table>`,
			'<p>%</p><div class="restricted-editing-exception"><p>% %</p><p>%</p></div><p>%</p>'
		]
	},
	'General HTML Support': {
		plugins: [ ...EVERY_FEATURE, CK.GeneralHtmlSupport, CK.Style, CK.HtmlComment ],
		config: {
			htmlSupport: WITH_GHS.htmlSupport,
			style: { definitions: [ { name: 'Lead', element: 'p', classes: [ 'lead' ] }, { name: 'Term', element: 'span', classes: [ 'term' ] } ] }
		},
		documents: [
			...DOCUMENTS.slice( 0, 4 ),
			'<div class="a">% %</div><section id="b"><p title="c">%</p><p><abbr title="d">%</abbr> %</p></section><p>%</p>',
			'<p>%<!-- one -->%</p><!-- two --><p class="e">% <kbd>%</kbd></p>'
		]
	}
};

/** An `editor` that records and a `stock` one. Their views are kept up to date but not drawn, which would take much of the time. */
export async function createPair( { plugins, config } ) {
	const editor = await createEditor( { ...CONFIG, ...config, plugins: [ ...plugins, RedlineReview, RedlineRecorder ], redline: { record: true } } );
	const stock = await createEditor( { ...CONFIG, ...config, plugins } );

	for ( const { editing, plugins: own } of [ editor, stock ] ) {
		editing.view.on( 'render', event => event.stop(), { priority: 'highest' } );
		editing.view.scrollToTheSelection = () => {};
		own.get( 'ContextualBalloon' ).view.pin = () => {};
		own.get( 'DragDrop' )._updatePreview = () => {};
		own.get( 'FindAndReplaceEditing' ).state.on( 'change:highlightedResult', event => event.stop(), { priority: 'highest' } );
	}

	return { editor, stock };
}

/** Gives words in which each letter is one of its own, so that a lost, doubled or misplaced one shows. */
export function wordSource() {
	let next = 0x4E00;

	return ( length = 3 ) => Array.from( { length }, () => String.fromCharCode( next++ ) ).join( '' );
}

export const lettersOf = text => text.replace( /[^\u4E00-\u9FFF]/g, '' );
