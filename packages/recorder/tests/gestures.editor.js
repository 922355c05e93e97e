import { expect } from 'chai';
import {
	IMAGE, as, backspace, backspaceWord, cut, enter, forwardDelete, paste, record, run, select, tab, times, type, useRecorder
} from './recording.js';

const at = ( start, end ) => editor => select( editor, start, end );
const on = ( ...path ) => at( path, [ ...path.slice( 0, -1 ), path.at( -1 ) + 1 ] );
const toEnd = ( { model } ) => model.change( writer => writer.setSelection( [ ...model.document.getRoot().getChildren() ].at( -1 ), 'end' ) );
const removeBlock = index => ( { model } ) => model.change( writer => writer.remove( model.document.getRoot().getChild( index ) ) );
const table = ( ...rows ) => `<table>${ rows.map( cells => `<tr>${ cells.map( cell => `<td>${ cell }</td>` ).join( '' ) }</tr>` ).join( '' ) }</table>`;
const GRID = table( [ 'a|', 'b' ], [ 'c', 'd' ] );
const WORD = '<html xmlns:o="urn:schemas-microsoft-com:office:office"><body><p class=MsoNormal><b>x</b><o:p></o:p></p><p class=MsoNormal>y</p></body></html>';

/** Each case is the data, the gestures, the kinds of the changes, and optionally the picture. */
const CASES = {
	text: {
		typing: [ '<p>a|b</p>', [ type( 'x y' ) ], 'insertion', '<p>a+(x y)b' ],
		'typing a space at the end': [ '<p>a|</p>', [ type( ' ' ) ], 'insertion' ],
		'typing in an empty document': [ '', [ type( 'ab' ) ], 'insertion', '<p>+(ab)' ],
		'typing over a word': [ '<p>a [b] c</p>', [ type( 'xy' ) ], 'replacement', '<p>a -(b)+(xy) c' ],
		'typing over a word of one\'s own': [ '<p>a|</p>', [ type( 'one two' ), at( [ 0, 1 ], [ 0, 4 ] ), type( '1' ) ], 'insertion', '<p>a+(1 two)' ],
		'taking back all that one typed': [ '<p>a|</p>', [ type( 'b' ), enter, type( 'c' ), times( 3, backspace ) ], '', '<p>a' ],
		'deleting in another\'s insertion': [ '<p>a|</p>', [ type( 'bcd' ), as( 'Ben' ), at( [ 0, 3 ] ), backspace ], 'insertion deletion', '<p>a+(b)+-(c)+(d)' ],
		'typing in another\'s insertion': [ '<p>a|</p>', [ type( 'bd' ), as( 'Ben' ), at( [ 0, 2 ] ), type( 'c' ) ], 'insertion insertion' ],
		'holding Backspace': [ '<p>a0123456789|b</p>', [ times( 10, backspace ) ], 'deletion', '<p>a-(0123456789)b' ],
		'holding Delete': [ '<p>a|0123456789b</p>', [ times( 10, forwardDelete ) ], 'deletion', '<p>a-(0123456789)b' ],
		'Backspace among equal letters': [ '<p>Hello|oooo</p>', [ backspace ], 'deletion', '<p>Hell-(o)oooo' ],
		'Backspace, then Delete': [ '<p>ab|cd</p>', [ backspace, forwardDelete, backspace ], 'deletion', '<p>-(abc)d' ],
		'Backspace by word': [ '<p>one two three|</p>', [ times( 2, backspaceWord ) ], 'deletion', '<p>one -(two three)' ],
		'Backspace over an emoji': [ '<p>a🙋|</p>', [ backspace ], 'deletion', '<p>a-(🙋)' ],
		'typing after deleting bold text': [ '<p>a|<b>b</b></p>', [ forwardDelete, type( 'x' ) ], 'replacement' ],
		'a spelling correction': [ '<p>teh|</p>', [ editor => editor.execute( 'insertText', { text: 'the', range: editor.model.createRangeIn( editor.model.document.getRoot().getChild( 0 ) ) } ) ], 'replacement' ],
		'Shift+Enter': [ '<p>a|b</p>', [ run( 'shiftEnter' ) ], 'insertion', '<p>a<+redlineBreak>b' ],
		'deleting a line break': [ '<p>a<br>|b</p>', [ backspace ], 'deletion', '<p>a<-redlineBreak>b' ],
		cut: [ '<p>a[b</p><p>c]d</p>', [ cut ], 'deletion', '<p>a-(b)¶-<p>-(c)d' ],
		'paste of text': [ '<p>a[b]c</p>', [ paste( '<b>x</b>' ) ], 'replacement', '<p>a-(b)+(x)c' ],
		'paste of blocks': [ '<p>a|b</p>', [ paste( `<h2>x</h2><ul><li>y</li></ul>${ table( [ 'z' ] ) }<p>w</p>` ) ], 'insertion' ],
		'paste from Word': [ '<p>a|b</p>', [ paste( WORD ) ], 'insertion', '<p>a+(x)¶+<p>+(y)b' ],
		'replace all': [ '<p>|a b a</p><p>a</p>', [ run( 'replaceAll', 'x', 'a' ) ], 'replacement replacement replacement' ],
		'replace all, past struck matches': [ '<p>[a] a</p>', [ backspace, as( 'Ben' ), run( 'replaceAll', 'x', 'a' ) ], 'deletion replacement', '<p>-(a) -(a)+(x)' ],
		'autoformat of text': [ '<p>a |b</p>', [ type( '**x**' ) ], 'insertion', '<p>a +(x)b' ],
		'autoformat of a block': [ '<p>|a</p>', [ type( '* ' ) ], 'format', '<~p>a' ],
		'a text transformation': [ '<p>a|</p>', [ type( '(c)' ) ], 'insertion', '<p>a+(©)' ]
	},

	breaks: {
		Enter: [ '<p>a |b</p>', [ enter ], 'insertion', '<p>a ¶+<p>b' ],
		'Enter at the start': [ '<p>|a</p>', [ enter ], 'insertion', '<p>¶+<p>a' ],
		'Enter after a heading, and typing on': [ '<h2>a|</h2>', [ enter, type( 'b' ), enter ], 'insertion', '<heading1>a¶+<p>+(b)¶+<p>' ],
		'Enter over a selection': [ '<p>a[b</p><p>c]d</p>', [ enter ], 'deletion' ],
		'Enter in a list, and out of it': [ '<ul><li>a|</li></ul>', [ enter, type( 'b' ), enter, enter, type( 'c' ) ], 'insertion' ],
		'Enter out of a quote': [ '<blockquote><p>a|</p><p>b</p></blockquote>', [ enter, enter ], 'insertion' ],
		'Backspace at the start of a paragraph': [ '<p>a</p><p>|b</p>', [ backspace ], 'deletion', '<p>a¶-<p>b' ],
		'Backspace on, across the break': [ '<p>ab</p><p>c|d</p>', [ times( 3, backspace ) ], 'deletion', '<p>a-(b)¶-<p>-(c)d' ],
		'Delete on, across the break': [ '<p>a|b</p><p>cd</p>', [ times( 3, forwardDelete ) ], 'deletion', '<p>a-(b)¶-<p>-(c)d' ],
		'Backspace over empty lines': [ '<p>a</p><p></p><p>|</p>', [ times( 2, backspace ) ], 'deletion', '<p>a¶-<p>¶-<p>' ],
		'a join of unlike blocks': [ '<h2>a|</h2><p>b</p>', [ forwardDelete ], 'deletion', '<heading1>a¶-<p>b' ],
		'a join to an empty paragraph': [ '<p></p><h2>|b</h2>', [ backspace ], 'deletion' ],
		'a join into a quote': [ '<blockquote><p>a</p></blockquote><p>|b</p>', [ backspace ], 'deletion' ],
		'a join into a list': [ '<ul><li>a</li></ul><p>|b</p>', [ backspace ], 'deletion' ],
		'a join into a code block': [ '<pre><code>a</code></pre><p>|b</p>', [ backspace ], 'deletion' ],
		'Backspace at the start of an item': [ '<ul><li>a</li><li>|b</li></ul>', [ times( 2, backspace ) ], 'format deletion' ],
		'from a list into the next paragraph': [ '<ul><li>a[b</li><li>c</li></ul><p>d]e</p>', [ backspace ], 'deletion', '<p>a-(b)¶-<p>-(c)¶-<p>-(d)e' ],
		'across a quote and a table': [ `<p>a[b</p><blockquote><p>c</p></blockquote>${ table( [ 'd' ] ) }<p>e]f</p>`, [ type( 'x' ) ], 'replacement' ],
		'all of a list': [ '<ul><li>a</li><li>b</li></ul>', [ run( 'selectAll' ), backspace ], 'replacement' ],
		'everything, typed over': [ `<h2>a</h2>${ table( [ 'b' ] ) }<p>c</p>`, [ run( 'selectAll' ), type( 'xy' ) ], 'replacement' ],
		'Backspace after a block that is deleted whole': [ '<p>a</p><p>b</p><p>|c</p>', [ removeBlock( 1 ), backspace ], 'deletion' ],
		'Delete before a block that is deleted whole': [ '<p>a|</p><p>b</p><p>c</p>', [ removeBlock( 1 ), as( 'Ben' ), forwardDelete ], 'deletion deletion' ],
		'Enter after a deleted break': [ '<ul><li>a</li></ul><p>|bc</p>', [ backspace, toEnd, enter ], 'deletion insertion' ],
		'a heading for a line with a deleted break': [ '<p>a</p><p>|b</p>', [ backspace, forwardDelete, run( 'heading', { value: 'heading1' } ) ], 'deletion format' ]
	},

	'beside deletions': {
		'Backspace behind a deleted table': [ `<p>a</p>${ table( [ 'b' ] ) }<p>|c</p>`, [ removeBlock( 1 ), as( 'Ben' ), backspace ], 'deletion deletion' ],
		'Backspace with only deleted blocks before it': [ '<p>a</p><h2>|b</h2>', [ removeBlock( 0 ), backspace ], 'deletion', '<-p>-(a)<heading1>b' ],
		'Backspace by word across deleted letters': [ '<p>one t[w]o</p>', [ backspace, toEnd, as( 'Ben' ), backspaceWord ], 'deletion deletion', '<p>one -(t)-(w)-(o)' ],
		'Backspace at the start of an item, behind deleted text': [ '<ul><li>a</li><li>[b]c</li></ul>', [ backspace, backspace ], 'deletion format' ],
		'Enter in an item whose text is all deleted': [ '<ul><li>a</li><li>[b]</li></ul>', [ backspace, enter ], 'deletion format' ],
		'Enter in a heading, before deleted text': [ '<h2>a|b</h2>', [ forwardDelete, at( [ 0, 1 ] ), enter ], 'replacement', '<heading1>a¶+<p>-(b)' ],
		'indenting an item behind a deleted paragraph': [ '<ul><li>a</li></ul><p>b</p><ul><li>|c</li></ul>', [ removeBlock( 1 ), run( 'indentList' ) ], 'deletion format' ],
		'Tab in an item behind a deleted paragraph': [ '<ul><li>a</li></ul><p>b</p><ul><li>|c</li></ul>', [ removeBlock( 1 ), tab ], 'deletion format' ],
		'a list type, with a deleted item': [ '<ul><li>|a</li><li>b</li><li>c</li></ul>', [ removeBlock( 1 ), run( 'numberedList' ) ], 'deletion format', '<~p>a<-~p>-(b)<~p>c' ],
		'bold, from before deleted bold text': [ '<p>a</p><p><b>[b]</b>c</p>', [ backspace, editor => select( editor, [ 0, 1 ], [ 1, editor.model.document.getRoot().getChild( 1 ).maxOffset ] ), run( 'bold' ) ], 'deletion format' ],
		'removing the last live column': [ GRID, [ run( 'removeTableColumn' ), run( 'removeTableColumn' ) ], 'deletion' ],
		'a search for a word with a deleted letter': [ '<p>co[u]lor</p>', [ backspace, as( 'Ben' ), run( 'replaceAll', 'hue', 'color' ) ], 'deletion replacement' ]
	},

	formatting: {
		bold: [ '<p>a[b</p><p>c]d</p>', [ run( 'bold' ) ], 'format', '<p>a~(b)<p>~(c)d' ],
		'bold removed': [ '<p><b>a[b]c</b></p>', [ run( 'bold' ) ], 'format' ],
		'bold, and back': [ '<p>a[b]c</p>', [ times( 2, run( 'bold' ) ) ], '', '<p>abc' ],
		'bold on one\'s own text': [ '<p>a|</p>', [ type( 'b' ), at( [ 0, 1 ], [ 0, 2 ] ), run( 'bold' ) ], 'insertion' ],
		'two authors\' formats': [ '<p>[ab]</p>', [ run( 'bold' ), as( 'Ben' ), run( 'italic' ), run( 'bold' ) ], 'format format format' ],
		'a highlight removed': [ '<p><mark class="marker-yellow">[ab]</mark></p>', [ run( 'highlight' ) ], 'format' ],
		'a colour, twice': [ '<p>[ab]</p>', [ run( 'fontColor', { value: 'red' } ), run( 'fontColor', { value: 'blue' } ) ], 'format' ],
		'a link': [ '<p>[ab]</p>', [ run( 'link', '/a' ) ], 'format' ],
		'a link\'s address': [ '<p><a href="/a">a|b</a></p>', [ run( 'link', '/b' ) ], 'format' ],
		'a link\'s text': [ '<p><a href="/a">first |page</a></p>', [ run( 'link', '/a', {}, 'second leaf' ) ], 'replacement' ],
		'remove format': [ '<p style="text-align:right">[<b>a</b><i>b</i>]</p>', [ run( 'removeFormat' ) ], 'format' ],
		'a heading': [ '<p>a|</p>', [ run( 'heading', { value: 'heading1' } ) ], 'format', '<~heading1>a' ],
		'alignment and indentation': [ '<p>a|</p>', [ run( 'alignment', { value: 'center' } ), run( 'indent' ) ], 'format format' ],
		'a list': [ '<p>[a</p><p>b]</p>', [ run( 'bulletedList' ) ], 'format', '<~p>a<~p>b' ],
		'a list, and back': [ '<p>a|</p>', [ times( 2, run( 'bulletedList' ) ) ], '' ],
		'a list type and style': [ '<ul><li>a|</li><li>b</li></ul>', [ run( 'numberedList' ), as( 'Ben' ), run( 'listStyle', { type: 'lower-roman' } ) ], 'format format' ],
		'out of a list': [ '<ol><li>a</li><li>b|<ol><li>c</li></ol></li><li>d</li></ol>', [ run( 'numberedList' ) ], 'format' ],
		'a nested list': [ '<ul><li>a</li><li>b|<ul><li>c</li></ul></li></ul>', [ run( 'indentList' ) ], 'format' ],
		'an item lifted': [ '<ul><li>a<ul><li>b|</li><li>c</li></ul></li></ul>', [ run( 'outdentList' ) ], 'format' ],
		'a quote': [ '<p>[a</p><p>b]</p>', [ run( 'blockQuote' ) ], 'format' ],
		'out of a quote': [ '<blockquote><p>a</p><p>b|</p><p>c</p></blockquote>', [ run( 'blockQuote' ) ], 'format' ],
		'a code block': [ '<p>[<b>a</b></p><p>b]</p>', [ run( 'codeBlock' ) ], 'replacement' ],
		'out of a code block': [ '<pre><code>a|\nb</code></pre>', [ run( 'codeBlock' ) ], 'replacement' ],
		'a code block\'s language': [ '<pre><code class="language-css">a|</code></pre>', [ run( 'codeBlock', { language: 'php', forceValue: true } ) ], 'format' ],
		'Enter out of a code block': [ '<pre><code>a|</code></pre>', [ times( 3, enter ), type( 'b' ) ], 'insertion', '<codeBlock>a¶+<p>+(b)' ],
		'typing in a code block': [ '<pre><code>  a|</code></pre>', [ enter, type( 'b' ) ], 'insertion' ]
	},

	objects: {
		'an inline image': [ '<p>a|b</p>', [ run( 'insertImage', { source: IMAGE, imageType: 'imageInline' } ) ], 'insertion', '<p>a<+imageInline>b' ],
		'a block image in an empty paragraph': [ '<p>a</p><p>|</p>', [ run( 'insertImage', { source: IMAGE } ) ], 'replacement' ],
		'deleting an image': [ `<p>a</p><figure class="image"><img src="${ IMAGE }"><figcaption>b</figcaption></figure><p>c</p>`, [ on( 1 ), backspace ], 'replacement' ],
		'alt text and size': [
			`<figure class="image"><img src="${ IMAGE }" alt="o" width="1" height="1"></figure>`,
			[ on( 0 ), run( 'imageTextAlternative', { newValue: 'x' } ), run( 'resizeImage', { width: '50%' } ) ], 'format format'
		],
		'a link on an image': [ `<figure class="image"><img src="${ IMAGE }"></figure>`, [ on( 0 ), run( 'link', '/a' ) ], 'format' ],
		'a caption': [ `<figure class="image"><img src="${ IMAGE }"></figure>`, [ on( 0 ), run( 'toggleImageCaption', { focusCaptionOnShow: true } ), type( 'x' ) ], 'insertion' ],
		'a widget in the middle of a paragraph': [ '<p>a|b</p>', [ run( 'horizontalLine' ) ], 'insertion' ],
		'a table, filled in': [ '<p>a|</p>', [ run( 'insertTable', { rows: 1, columns: 2 } ), type( 'x' ), run( 'insertTableRowBelow' ) ], 'insertion' ],
		'deleting a table': [ `<p>a</p>${ table( [ 'b' ] ) }<p>c</p>`, [ removeBlock( 1 ) ], 'deletion' ],
		'text in a cell': [ GRID, [ type( 'x' ), enter, type( 'y' ) ], 'insertion' ],
		'a row': [ GRID, [ run( 'insertTableRowBelow' ) ], 'insertion' ],
		'deleting a row': [ GRID, [ run( 'removeTableRow' ) ], 'deletion', '<t><-tRow><-tCell><-p>-(a)<-tCell><-p>-(b)<tRow><tCell><p>c<tCell><p>d' ],
		'a column': [ GRID, [ run( 'insertTableColumnRight' ) ], 'insertion' ],
		'deleting a column': [ GRID, [ run( 'removeTableColumn' ) ], 'deletion', '<t><tRow><-tCell><-p>-(a)<tCell><p>b<tRow><-tCell><-p>-(c)<tCell><p>d' ],
		'a row after deleting a column': [ GRID, [ run( 'removeTableColumn' ), run( 'insertTableRowBelow' ) ], 'deletion insertion' ],
		'deleting a header row': [ '<table><thead><tr><th>a|</th></tr><tr><th>b</th></tr></thead><tr><td>c</td></tr></table>', [ run( 'removeTableRow' ) ], 'deletion' ],
		'a header row': [ '<table><thead><tr><th>a|</th></tr></thead><tr><td>c</td></tr></table>', [ run( 'insertTableRowAbove' ) ], 'insertion' ],
		'deleting a header column': [ '<table><tr><th>a|</th><th>b</th><td>c</td></tr></table>', [ run( 'removeTableColumn' ) ], 'deletion' ],
		'making a row a header': [ GRID, [ run( 'setTableRowHeader' ) ], 'format' ],
		'making a column a header': [ GRID, [ run( 'setTableColumnHeader' ) ], 'format' ],
		'merging to the right': [ GRID, [ run( 'mergeTableCellRight' ) ], 'format' ],
		'merging down': [ GRID, [ run( 'mergeTableCellDown' ) ], 'format' ],
		'splitting a cell': [ GRID, [ run( 'splitTableCellVertically' ) ], 'format' ],
		'splitting a cell into rows': [ GRID, [ run( 'splitTableCellHorizontally' ) ], 'format' ],
		'deleting a row that a cell spans': [ '<table><tr><td rowspan="2">a</td><td>b|</td></tr><tr><td>c</td></tr></table>', [ run( 'removeTableRow' ) ], 'deletion' ],
		'table and cell properties': [ GRID, [ run( 'tableWidth', { value: '50%' } ), run( 'tableCellBackgroundColor', { value: 'red' } ) ], 'format format' ]
	}
};

describe( 'recording', () => {
	const editors = useRecorder();

	for ( const [ group, cases ] of Object.entries( CASES ) ) {
		describe( group, () => {
			for ( const [ name, [ data, gestures, kinds, picture ] ] of Object.entries( cases ) ) {
				it( name, () => {
					expect( record( editors, data, ...gestures ) ).to.include( { kinds, ...picture && { picture } } );
				} );
			}
		} );
	}
} );
