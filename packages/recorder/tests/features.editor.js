import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { backspace, enter, record, run, select, type, useRecorder } from './recording.js';

const SIZED = '<figure class="table"><table class="ck-table-resized"><colgroup><col style="width:30%;"><col style="width:70%;"></colgroup>' +
	'<tr><td>a|</td><td>b</td></tr><tr><td>c</td><td>d</td></tr></table></figure>';

const TODO = '<ul class="todo-list"><li><label class="todo-list__label"><input type="checkbox"><span class="todo-list__label__description">a|</span></label></li></ul>';

const resize = ( ...columnWidths ) => editor => editor.execute( 'resizeColumnWidths', { table: editor.model.document.getRoot().getChild( 0 ), columnWidths } );

describe( 'recording more features', () => {
	const editors = useRecorder( {
		extraPlugins: [ CK.TableColumnResize, CK.TodoList, CK.MediaEmbed, CK.Mention, CK.HtmlEmbed, CK.Bookmark ],
		mention: { feeds: [ { marker: '@', feed: [ '@Ben' ] } ] }
	} );

	for ( const [ name, data, gestures, kinds ] of [
		[ 'a column in a table with widths', SIZED, [ run( 'insertTableColumnRight' ) ], 'insertion' ],
		[ 'deleting a column with a width', SIZED, [ run( 'removeTableColumn' ) ], 'deletion' ],
		[ 'column widths', SIZED, [ resize( '50%', '50%' ) ], 'format' ],
		[ 'the first column widths', '<table><tr><td>a|</td><td>b</td></tr></table>', [ resize( '40%', '60%' ) ], 'insertion' ],
		[ 'a table caption', '<table><tr><td>a|</td></tr></table>', [ run( 'toggleTableCaption', { focusCaptionOnShow: true } ), type( 'x' ) ], 'insertion' ],
		[ 'a to-do list', '<p>a|</p>', [ run( 'todoList' ) ], 'format' ],
		[ 'ticking a to-do item', TODO, [ run( 'checkTodoList' ) ], 'format' ],
		[ 'a new to-do item', TODO, [ enter, type( 'b' ) ], 'insertion' ],
		[ 'media', '<p>a|</p>', [ run( 'mediaEmbed', 'https://www.youtube.com/watch?v=x' ) ], 'insertion' ],
		[ 'a page break', '<p>a|b</p>', [ run( 'pageBreak' ) ], 'insertion' ],
		[ 'a mention', '<p>|</p>', [ run( 'mention', { marker: '@', mention: { id: '@Ben', uid: 'u' } } ) ], 'insertion' ],
		[ 'Backspace in a mention', '<p><span class="mention" data-mention="@Ben" data-mention-uid="u">@Ben|</span></p>', [ backspace ], 'deletion' ],
		[ 'embedded HTML', '<p>a|</p>', [ run( 'htmlEmbed', '<b>x</b>' ) ], 'insertion' ],
		[ 'editing embedded HTML', '<div class="raw-html-embed"><b>x</b></div>', [ editor => select( editor, [ 0 ], [ 1 ] ), run( 'htmlEmbed', '<b>y</b>' ) ], 'format' ],
		[ 'a bookmark', '<p>a|b</p>', [ run( 'insertBookmark', { bookmarkId: 'x' } ) ], 'insertion' ]
	] ) {
		it( name, () => expect( record( editors, data, ...gestures ) ).to.include( { kinds } ) );
	}
} );
