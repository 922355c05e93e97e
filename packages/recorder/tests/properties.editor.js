import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { read, write } from '../../../src/headless.ts';
import { IMAGE, as, backspace, enter, load, picture, record, run, select, tab, type, useRecorder, withoutIds } from './recording.js';
import { cardsOf, decide, expectSameDecisions, reload } from './reloading.js';

const TABLE = '<table><tr><td>a|</td><td>b</td></tr><tr><td>c</td><td>d</td></tr><tr><td>e</td><td>f</td></tr></table>';
const HEADED = '<table><thead><tr><th>a|</th><th>b</th></tr></thead><tbody><tr><th>c</th><td>d</td></tr></tbody></table>';
const MENTION = '<span class="mention" data-mention="@Cy" data-mention-uid="u">@Cy</span>';
const PICTURE = `<img src="${ IMAGE }" alt="">`;

const figure = content => `<figure class="image">${ content }<figcaption>c</figcaption></figure>`;

const todo = ( ...texts ) => `<ul class="todo-list">${ texts.map( text => '<li><label class="todo-list__label"><input type="checkbox">' +
	`<span class="todo-list__label__description">${ text }</span></label></li>` ).join( '' ) }</ul>`;

const at = ( start, end ) => editor => select( editor, start, end );
const onFirst = at( [ 0 ], [ 1 ] );
const headerRow = run( 'setTableRowHeader' );
const headerColumn = run( 'setTableColumnHeader' );

/** Ben writes at a place, as he may after any change of Ana's. */
const benTypes = ( ...path ) => [ as( 'Ben' ), at( path ), type( 'BEN' ) ];

/**
 * Each case is `[ data, gestures, kinds ]`. Besides what `record()` checks, single decisions agree with the headless API before
 * and after a reload, headless results need no editor to be right, and Ben's words outlast the rejection of Ana's changes.
 */
function checkCases( editors, cases ) {
	// Drawing the views would take most of the time.
	before( () => [ editors.editor, editors.stock ].forEach( ( { editing, plugins } ) => {
		editing.view.on( 'render', event => event.stop(), { priority: 'highest' } );
		editing.view.scrollToTheSelection = plugins.get( 'ContextualBalloon' ).view.pin = () => {};
	} ) );

	for ( const [ name, [ data, gestures, kinds ] ] of Object.entries( cases ) ) {
		it( name, () => {
			const { editor } = editors;
			const redline = editor.plugins.get( 'Redline' );

			expect( record( editors, data, ...gestures ) ).to.include( { kinds } );

			for ( const [ verdict, changes ] of [ [ 'accept', 'accepted' ], [ 'reject', 'rejected' ] ] ) {
				expect( tagsOf( write( read( editor.getData() )[ verdict ](), { format: 'html' } ) ), `tags, ${ changes } headless` )
					.to.equal( tagsOf( editor.getData( { changes } ) ) );
			}

			load( editor, data );
			redline.author = 'Ana';
			gestures.forEach( gesture => gesture( editor ) );

			if ( kinds ) {
				expectSameDecisions( editors );
				reload( editor );
				expectSameDecisions( editors );
			}

			const countBen = html => html.split( 'BEN' ).length - 1;
			const count = countBen( editor.getData( { changes: 'accepted' } ) );

			expect( countBen( write( read( editor.getData() ).reject( { author: 'Ana' } ).accept() ) ) ).to.equal( count );
			decide( editor, 'reject', { author: 'Ana' } );
			expect( countBen( editor.getData( { changes: 'accepted' } ) ) ).to.equal( count );
		} );
	}
}

const tagsOf = html => withoutIds( html ).match( /<\/?\w+/g )?.join( '' );

const HEADINGS = {
	'a header row': [ TABLE, [ headerRow ], 'format' ],
	'a header row that Ben writes in': [ TABLE, [ headerRow, ...benTypes( 0, 0, 0, 0, 1 ) ], 'format insertion' ],
	'a header row over Ben\'s change': [ TABLE, [ ...benTypes( 0, 0, 0, 0, 1 ), as( 'Ana' ), headerRow ], 'insertion format' ],
	'a header column': [ TABLE, [ headerColumn, ...benTypes( 0, 1, 0, 0, 1 ) ], 'format insertion' ],
	'no header row': [ HEADED, [ headerRow ], 'format' ],
	'a header row, on and off': [ TABLE, [ headerRow, headerRow ], '' ],
	'a second header row by Ben': [ TABLE, [ headerRow, as( 'Ben' ), at( [ 0, 1, 0, 0, 0 ] ), headerRow ], 'format format' ],
	'a header row, and a header column by Ben': [ TABLE, [ headerRow, as( 'Ben' ), headerColumn ], 'format format' ],
	'a header column, and a header row by Ben': [ TABLE, [ headerColumn, as( 'Ben' ), headerRow ], 'format format' ],
	'a footer row': [ TABLE, [ at( [ 0, 2, 0, 0, 0 ] ), run( 'setTableFooterRow' ), ...benTypes( 0, 2, 0, 0, 1 ) ], 'format insertion' ],
	'a header row, and a new row': [ TABLE, [ headerRow, as( 'Ben' ), run( 'insertTableRowBelow' ) ], 'format insertion' ],
	'a header row, and a new column': [ TABLE, [ headerRow, as( 'Ben' ), run( 'insertTableColumnRight' ) ], 'format insertion' ],
	'a header row, and a deleted column': [ TABLE, [ headerRow, as( 'Ben' ), run( 'removeTableColumn' ) ], 'format deletion' ],
	'a header row that Ben deletes': [ TABLE, [ headerRow, as( 'Ben' ), run( 'removeTableRow' ) ], 'format deletion' ],
	'a header row in a table that Ben quotes': [ TABLE, [ headerRow, as( 'Ben' ), onFirst, run( 'blockQuote' ) ], 'format format' ],
	'table properties': [ TABLE, [ run( 'tableBackgroundColor', { value: 'red' } ), as( 'Ben' ), run( 'tableWidth', { value: '50%' } ) ], 'format format' ],
	'cell properties': [ TABLE, [ run( 'tableCellBackgroundColor', { value: 'red' } ), as( 'Ben' ), headerRow ], 'format format' ]
};

const TYPES = {
	'a layout table': [ TABLE.replace( '<table>', '<table class="content-table">' ), [ run( 'tableType', 'layout' ), ...benTypes( 0, 0, 0, 0, 1 ) ], 'format insertion' ],
	'a content table': [ TABLE.replace( '<table>', '<table class="layout-table">' ), [ run( 'tableType', 'content' ), ...benTypes( 0, 0, 0, 0, 1 ) ], 'format insertion' ],
	'a type that Ben changes back': [ `<figure class="table">${ TABLE }</figure>`, [ run( 'tableType', 'layout' ), as( 'Ben' ), run( 'tableType', 'content' ) ], 'format format' ],
	'a type, in a table that Ben quotes': [ `<figure class="table">${ TABLE }</figure>`, [ run( 'tableType', 'layout' ), as( 'Ben' ), onFirst, run( 'blockQuote' ) ], 'format format' ],
	'a layout table that had headers': [ `<figure class="table">${ HEADED }</figure>`, [ run( 'tableType', 'layout' ) ], 'format' ],
	'a layout table that had a caption': [ `<figure class="table">${ TABLE }<figcaption>c</figcaption></figure>`, [ run( 'tableType', 'layout' ) ], 'deletion' ],
	'a caption by Ben in what was a layout table': [
		TABLE.replace( '<table>', '<table class="layout-table">' ),
		[ run( 'tableType', 'content' ), as( 'Ben' ), run( 'toggleTableCaption', { focusCaptionOnShow: true } ), type( 'BEN' ) ],
		'format insertion'
	]
};

describe( 'a change of a property', () => {
	const table = { enableFooters: true };

	describe( 'of a table', () => {
		const editors = useRecorder( { table } );

		checkCases( editors, HEADINGS );
		checkCases( editors, { 'a cell type': [ TABLE, [ at( [ 0, 1, 1, 0, 0 ] ), run( 'tableCellType', { value: 'header-row' } ) ], 'format' ] } );
	} );

	describe( 'of a table with no cell types', () => {
		const cases = Object.fromEntries( Object.entries( HEADINGS ).filter( ( [ name ] ) => name !== 'cell properties' ) );

		checkCases( useRecorder( { table, removePlugins: [ 'TableCellProperties' ] } ), cases );
	} );

	describe( 'of a plain table', () => checkCases( useRecorder( { table, extraPlugins: [ CK.PlainTableOutput ] } ), HEADINGS ) );
	describe( 'of a table saved for EditLive!', () => {
		const editors = useRecorder( { table, redline: { format: 'editlive' } } );

		it( 'keeps one table', () => {
			const { editor } = editors;

			load( editor, TABLE );
			[ headerRow, ...benTypes( 0, 0, 0, 0, 1 ) ].forEach( gesture => gesture( editor ) );

			const [ drawn, cards ] = [ picture( editor ), cardsOf( editor ) ];

			editor.setData( editor.getData() );
			expect( [ picture( editor ), cardsOf( editor ) ] ).to.deep.equal( [ drawn, cards ] );
			expectSameDecisions( editors );
		} );
	} );

	for ( const stripFigureFromContentTable of [ false, true ] ) {
		describe( `of a table with a type${ stripFigureFromContentTable ? ' and no figure' : '' }`, () => checkCases(
			useRecorder( { table: { tableLayout: { stripFigureFromContentTable } }, extraPlugins: [ CK.TableLayout ] } ), TYPES
		) );
	}

	describe( 'of a to-do item', () => checkCases( useRecorder( { extraPlugins: [ CK.TodoList ] } ), {
		'making one': [ '<p>a|</p>', [ run( 'todoList' ), ...benTypes( 0, 1 ) ], 'format insertion' ],
		'making one of a heading': [ '<h2>a|</h2>', [ run( 'todoList' ) ], 'format' ],
		'making one of a bullet with two blocks': [ '<ul><li><p>a|</p><p>b</p></li></ul>', [ run( 'todoList' ) ], 'format' ],
		'making one that Ben quotes': [ '<p>a|</p>', [ run( 'todoList' ), as( 'Ben' ), run( 'blockQuote' ) ], 'format format' ],
		'unmaking one': [ todo( 'a|', 'b' ), [ run( 'todoList' ), ...benTypes( 0, 1 ) ], 'format insertion' ],
		'unmaking a ticked one': [ todo( 'a|' ).replace( '<input', '<input checked' ), [ run( 'bulletedList' ) ], 'format' ],
		ticking: [ todo( 'a|', 'b' ), [ run( 'checkTodoList' ), ...benTypes( 0, 1 ) ], 'format insertion' ],
		'ticking and unticking': [ todo( 'a|' ), [ run( 'checkTodoList' ), run( 'checkTodoList' ) ], '' ],
		'ticking one with a sublist': [ todo( 'a|' ).replace( '</li>', `${ todo( 'b' ) }</li>` ), [ run( 'checkTodoList' ) ], 'format' ],
		indenting: [ todo( 'a', '|b' ), [ tab, ...benTypes( 1, 1 ) ], 'format insertion' ],
		'a heading in one': [ todo( 'a|' ), [ run( 'heading', { value: 'heading1' } ) ], 'format' ],
		splitting: [ todo( 'a|b' ), [ enter, ...benTypes( 1, 1 ) ], 'insertion insertion' ],
		joining: [ todo( 'a', '|b' ), [ backspace, backspace ], 'format deletion' ],
		'a heading by Ben in a new one': [ '<p>a|</p>', [ run( 'todoList' ), as( 'Ben' ), run( 'heading', { value: 'heading1' } ) ], 'format format' ],
		'an empty one': [ todo( 'a|' ), [ enter ], 'insertion' ],
		'joining a paragraph to one': [ `${ todo( 'a' ) }<p>|b</p>`, [ backspace ], 'deletion' ],
		'joining one to a paragraph': [ `<p>a[b</p>${ todo( 'c]d', 'e' ) }`, [ backspace ], 'deletion' ]
	} ) );

	describe( 'of a code block', () => checkCases( useRecorder(), {
		'making one': [ '<p>a|</p>', [ run( 'codeBlock' ), ...benTypes( 0, 1 ) ], 'format insertion' ],
		'making one of formatted lines': [ '<p><strong>a|</strong><br><code>b</code></p>', [ run( 'codeBlock' ) ], 'format' ],
		'making one of an item': [ '<ul><li>a|</li></ul>', [ run( 'codeBlock' ) ], 'format' ],
		'making one of two paragraphs': [ '<p>[a</p><p>b]</p>', [ run( 'codeBlock' ), ...benTypes( 0, 1 ) ], 'replacement insertion' ],
		'making one of an image': [ `<p>a|${ PICTURE }</p>`, [ run( 'codeBlock' ) ], 'replacement' ],
		'another language by Ben': [ '<p>a|</p>', [ run( 'codeBlock' ), as( 'Ben' ), run( 'codeBlock', { language: 'c', forceValue: true } ) ], 'format format' ],
		'unmaking one': [ '<pre><code class="language-c">a|</code></pre>', [ run( 'codeBlock' ), ...benTypes( 0, 1 ) ], 'format insertion' ],
		'unmaking one of two lines': [ '<pre><code class="language-c">a|\n  b</code></pre>', [ run( 'codeBlock' ), ...benTypes( 1, 3 ) ], 'replacement insertion' ],
		'making one of a part of a bold paragraph': [ '<p><strong>a|b</strong></p>', [ enter, at( [ 0, 0 ] ), as( 'Ben' ), run( 'codeBlock' ) ], 'insertion format' ],
		'making and unmaking one': [ '<p>a|</p>', [ run( 'codeBlock' ), run( 'codeBlock' ) ], '' ]
	} ) );

	for ( const previewsInData of [ false, true ] ) {
		describe( `of media${ previewsInData ? ' with a preview' : '' }`, () => {
			const setUrl = url => ( { model } ) => model.change( writer => writer.setAttribute( 'url', url, model.document.getRoot().getChild( 0 ) ) );

			checkCases( useRecorder( {
				extraPlugins: [ CK.MediaEmbed ],
				mediaEmbed: { previewsInData, providers: [
					{ name: 'a', url: /a\.test\/(\w+)/, html: match => `<div><b>${ match[ 1 ] }</b></div>` },
					{ name: 'b', url: /b\.test\// }
				] }
			} ), {
				'another address': [ '<figure class="media"><oembed url="https://a.test/1"></oembed></figure>', [ setUrl( 'https://a.test/2' ) ], 'format' ],
				'another provider': [ '<figure class="media"><oembed url="https://a.test/1"></oembed></figure>', [ setUrl( 'https://b.test/2' ) ], 'format' ]
			} );
		} );
	}

	describe( 'of a widget whose markup changes shape', () => {
		function Callout( { model: { schema }, conversion } ) {
			schema.register( 'callout', { inheritAllFrom: '$blockObject', allowChildren: '$block', allowAttributes: 'hasRule' } );
			conversion.for( 'upcast' ).elementToElement( { view: 'details', model: 'callout' } );
			conversion.for( 'downcast' ).elementToStructure( {
				model: { name: 'callout', attributes: 'hasRule' },
				view: ( callout, { writer } ) => writer.createContainerElement( 'details', null, [
					...callout.getAttribute( 'hasRule' ) ? [ writer.createEmptyElement( 'wbr' ) ] : [], writer.createSlot()
				] )
			} );
		}

		const editors = useRecorder( { extraPlugins: [ Callout ] } );

		it( 'is saved with its words once, and a warning', () => {
			const { editor } = editors;
			const codes = [];

			load( editor, '<details><p>terms</p></details>' );
			editor.plugins.get( 'RedlineData' ).on( 'warning', ( _event, { code } ) => codes.push( code ) );
			editor.model.change( writer => writer.setAttribute( 'hasRule', true, editor.model.document.getRoot().getChild( 0 ) ) );

			expect( editor.getData().match( /terms/g ) ).to.have.length( 1 );
			expect( codes ).to.include( 'format-not-shown' );
		} );
	} );

	describe( 'of an object', () => checkCases( useRecorder( {
		extraPlugins: [ CK.Mention, CK.HtmlEmbed, CK.Bookmark ],
		link: { decorators: { tab: { mode: 'manual', label: 'New tab', attributes: { target: '_blank' } } } }
	} ), {
		'bold over a mention': [ `<p>[a ${ MENTION } b]</p>`, [ run( 'bold' ) ], 'format' ],
		'bold over a part of a mention': [ `<p>${ MENTION }</p>`, [ at( [ 0, 1 ], [ 0, 2 ] ), run( 'bold' ) ], 'format' ],
		'deleting a part of a mention': [ `<p>a${ MENTION }</p>`, [ at( [ 0, 0 ], [ 0, 2 ] ), backspace ], 'deletion' ],
		'typing in a mention': [ `<p>${ MENTION }</p>`, benTypes( 0, 2 ), 'insertion' ],
		'a code block of a mention': [ `<p>a|${ MENTION }</p>`, [ run( 'codeBlock' ) ], 'format' ],
		'quoting embedded HTML': [ '<div class="raw-html-embed"><p>x</p></div>', [ onFirst, run( 'blockQuote' ) ], 'format' ],
		'quoting a page break': [ '<div style="page-break-after:always"><span style="display:none">&nbsp;</span></div>', [ onFirst, run( 'blockQuote' ) ], 'format' ],
		'a link on an image': [ figure( PICTURE ), [ onFirst, run( 'link', '/x' ), ...benTypes( 0, 0, 1 ) ], 'format insertion' ],
		'another link on an image': [ figure( `<a href="/x">${ PICTURE }</a>` ), [ onFirst, run( 'link', '/y', { linkTab: true } ) ], 'format' ],
		'no link on an image': [ figure( `<a href="/x" target="_blank">${ PICTURE }</a>` ), [ onFirst, run( 'unlink' ), ...benTypes( 0, 0, 1 ) ], 'format insertion' ],
		'a link on an image that Ben changes': [ figure( PICTURE ), [ onFirst, run( 'link', '/x' ), as( 'Ben' ), run( 'link', '/y' ) ], 'format format' ],
		'a link on an inline image': [ `<p>a${ PICTURE }</p>`, [ at( [ 0, 1 ], [ 0, 2 ] ), run( 'link', '/x' ) ], 'format' ],
		'no link on an inline image': [ `<p>a<a href="/x">${ PICTURE }</a></p>`, [ at( [ 0, 1 ], [ 0, 2 ] ), run( 'unlink' ) ], 'format' ],
		'the style and the size of an image': [
			figure( PICTURE ),
			[ onFirst, run( 'imageStyle', { value: 'side', setImageSizes: false } ), as( 'Ben' ), run( 'imageTextAlternative', { newValue: 'x' } ) ],
			'format format'
		],
		'the size of an image': [ figure( PICTURE.replace( 'alt', 'width="4" height="2" alt' ) ), [ onFirst, run( 'resizeImage', { width: '50%' } ) ], 'format' ],
		'editing embedded HTML': [ '<div class="raw-html-embed"><b>x</b></div>', [ onFirst, run( 'htmlEmbed', '<p>y</p>' ) ], 'format' ],
		'editing an attribute in embedded HTML': [ '<div class="raw-html-embed"><hr id="x"></div>', [ onFirst, run( 'htmlEmbed', '<hr id="y">' ) ], 'format' ],
		'renaming a bookmark': [ '<p>a<a id="x"></a></p>', [ at( [ 0, 1 ], [ 0, 2 ] ), run( 'updateBookmark', { bookmarkId: 'y' } ) ], 'format' ]
	} ) );
} );
