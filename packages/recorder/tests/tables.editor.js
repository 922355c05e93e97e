import { expect } from 'chai';
import * as CK from 'ckeditor5';
import { read, write } from '../../../src/headless.ts';
import { describeChange } from '../../review/src/describe/describe-change.ts';
import { as, backspace, load, paste, picture, record, run, type, useRecorder } from './recording.js';
import { TableRun, expectRectangle } from './table-runs.js';

/** `a|b / c|d` is a table of two rows. `a:c2` spans two columns and `a:r2` two rows. `¶` parts paragraphs, and `^` is the caret. */
const table = text => `<table>${ text.split( ' / ' ).map( row => `<tr>${ row.split( '|' ).map( cell => {
	const [ content, ...spans ] = cell.replace( '^', '|' ).split( ':' );
	const attributes = spans.map( ( [ axis, count ] ) => ` ${ axis === 'c' ? 'colspan' : 'rowspan' }="${ count }"` ).join( '' );

	return `<td${ attributes }>${ content.split( '¶' ).map( line => `<p>${ line }</p>` ).join( '' ) }</td>`;
} ).join( '' ) }</tr>` ).join( '' ) }</table>`;

const cellAt = ( editor, path ) => editor.model.document.getRoot().getNodeByPath( [ 0, ...path ] );
const caretIn = ( ...path ) => editor => editor.model.change( writer => writer.setSelection( [ ...cellAt( editor, path ).getChildren() ].at( -1 ), 'end' ) );
const cells = ( from, to ) => editor => editor.plugins.get( 'TableSelection' ).setCellSelection( cellAt( editor, from ), cellAt( editor, to ) );

describe( 'recording in tables', () => {
	const editors = useRecorder( { extraPlugins: [ CK.TableColumnResize ] } );
	const redline = () => editors.editor.plugins.get( 'Redline' );

	const inStock = html => {
		editors.stock.setData( html );

		return editors.stock.getData();
	};

	const perform = ( data, ...gestures ) => {
		load( editors.editor, table( data ) );
		gestures.forEach( gesture => gesture( editors.editor ) );
	};

	/** Decides one change in the editor, after a reload and headless, and then accepts the others. */
	const expectDecided = ( verdict, index, expected ) => {
		const { editor } = editors;
		const [ saved, ids ] = [ editor.getData(), [ redline().changes[ index ].id ] ];
		const headless = read( saved )[ verdict ]( { ids } );

		expectRectangle( write( headless, { format: 'html' } ) );
		expect( inStock( write( headless.accept(), { format: 'html' } ) ), 'headless' ).to.equal( inStock( table( expected ) ) );

		for ( const place of [ 'in the editor', 'after a reload' ] ) {
			redline().decide( verdict, { ids } );
			expect( editor.getData( { changes: 'accepted' } ), place ).to.equal( inStock( table( expected ) ) );
			editor.setData( saved );
		}
	};

	describe( 'Ben\'s words stay when Ana\'s change is rejected', () => {
		const CASES = {
			'merging to the right': { data: 'a^|b / c|d', gestures: [ run( 'mergeTableCellRight' ) ], cell: [ 0, 1 ], rejected: 'a|bX / c|d' },
			'merging down': { data: 'a^|b / c|d', gestures: [ run( 'mergeTableCellDown' ) ], cell: [ 1, 0 ], rejected: 'a|b / cX|d' },
			'merging with an empty cell': { data: 'a^| / c|d', gestures: [ run( 'mergeTableCellRight' ) ], cell: [ 0, 0 ], rejected: 'aX| / c|d' },
			'merging into an empty cell': { data: '|b^ / c|d', gestures: [ run( 'mergeTableCellLeft' ) ], cell: [ 0, 1 ], rejected: '|bX / c|d' },
			'merging the only row': { data: 'a^|', gestures: [ run( 'mergeTableCellRight' ) ], cell: [ 0, 0 ], rejected: 'aX|' },
			'merging all cells': {
				data: 'a|b / c|d', gestures: [ cells( [ 0, 0 ], [ 1, 1 ] ), run( 'mergeTableCells' ) ], cell: [ 1, 1 ], rejected: 'a|b / c|dX'
			},
			'splitting into columns': { data: 'a^|b / c|d', gestures: [ run( 'splitTableCellVertically' ) ], cell: [ 0, 1 ], rejected: 'a¶X|b / c|d' },
			'splitting into rows': { data: 'a^|b / c|d', gestures: [ run( 'splitTableCellHorizontally' ) ], cell: [ 1, 0 ], rejected: 'a¶X|b / c|d' },
			'splitting in the only row': { data: 'a^|b', gestures: [ run( 'splitTableCellVertically' ) ], cell: [ 0, 1 ], rejected: 'a¶X|b' },
			'splitting a wide cell': { data: 'a^:c2 / c|d', gestures: [ run( 'splitTableCellVertically' ) ], cell: [ 0, 1 ], rejected: 'a¶X:c2 / c|d' },
			'splitting a cell that is wider than it need be': {
				data: 'a^:c2|b', gestures: [ run( 'splitTableCellVertically' ) ], cell: [ 0, 1 ], rejected: 'a¶X:c2|b'
			},
			'removing the first row of a span': {
				data: 'a:r2|b^ / c', gestures: [ run( 'removeTableRow' ) ], cell: [ 1, 0 ], kind: 'deletion', rejected: 'aX:r2|b / c'
			},
			'removing the last row of a span': {
				data: 'a:r2|b / c^', gestures: [ run( 'removeTableRow' ) ], cell: [ 0, 0 ], kind: 'deletion', rejected: 'aX:r2|b / c'
			},
			'removing a column of a span': {
				data: 'a:c2 / c^|d', gestures: [ run( 'removeTableColumn' ) ], cell: [ 0, 0 ], kind: 'deletion', rejected: 'aX:c2 / c|d'
			},
			'removing a column that has only spans': {
				data: 'a:c2|b / c|d^:c2', gestures: [ run( 'removeTableColumn' ) ], cell: [ 0, 0 ], kind: 'deletion', rejected: 'aX:c2|b / c|d:c2'
			},
			'pasting over cells': {
				data: 'a^|b / c|d', gestures: [ paste( table( 'x|y¶z' ) ) ], cell: [ 0, 1 ], kind: 'replacement', rejected: 'a|bX / c|d'
			},
			'pasting a wide cell over two': {
				data: 'a^|b / c|d', gestures: [ paste( table( 'x:c2 / y|z' ) ) ], cell: [ 0, 0 ], kind: 'replacement', rejected: 'aX|b / c|d'
			}
		};

		for ( const [ name, { data, gestures, cell, kind = 'format', rejected } ] of Object.entries( CASES ) ) {
			it( name, () => {
				expect( record( editors, table( data ), ...gestures ).kinds ).to.equal( kind );

				perform( data, ...gestures, as( 'Ben' ), caretIn( ...cell ), type( 'X' ) );
				expectDecided( 'reject', 0, rejected );
			} );
		}
	} );

	it( 'marks only the cells of a merge, and leaves their words and pending changes where they are', () => {
		perform( 'a|b^|e / c|d|f', as( 'Ben' ), type( 'X' ), as( 'Ana' ), run( 'mergeTableCellLeft' ) );

		expect( picture( editors.editor ) ).to.equal( '<t><tRow><~tCell><p>a<~tCell><p>b+(X)<tCell><p>e<tRow><tCell><p>c<tCell><p>d<tCell><p>f' );
		expectDecided( 'accept', 1, 'a¶bX:c2|e / c|d|f' );
		expectDecided( 'reject', 0, 'a¶b:c2|e / c|d|f' );
	} );

	it( 'types over a merged cell, which the merge leaves selected', () => {
		expect( record( editors, table( 'a^|b / c|d' ), run( 'mergeTableCellRight' ), as( 'Ben' ), type( 'X' ) ).kinds ).to.match( /^format / );
	} );

	it( 'decides rows through one span in any order', () => {
		perform( 'a:r2|b^ / c', run( 'insertTableRowBelow' ), as( 'Ben' ), run( 'insertTableRowBelow' ), caretIn( 1, 0 ), type( 'X' ) );
		expectDecided( 'reject', 0, 'a:r3|b / X / c' );
	} );

	it( 'merges across a deleted row', () => {
		perform( 'a|b / c^|d / e|f', run( 'removeTableRow' ), as( 'Ben' ), caretIn( 0, 0 ), run( 'mergeTableCellDown' ) );
		expectDecided( 'reject', 0, 'a¶c¶e:r3|b / d / f' );
		expectDecided( 'accept', 1, 'a¶e:r2|b / f' );
	} );

	it( 'keeps old words that were merged into an inserted row, when that row is rejected', () => {
		perform( 'a^|b', run( 'insertTableRowAbove' ), as( 'Ben' ), caretIn( 0, 0 ), run( 'mergeTableCellDown' ) );
		redline().decide( 'accept', { author: 'Ben' } );
		expectDecided( 'reject', 0, 'a|b' );
	} );

	it( 'leaves no empty paragraph when a split and then the words in it are rejected', () => {
		perform( 'a^|b', run( 'splitTableCellVertically' ), as( 'Ben' ), caretIn( 0, 1 ), type( 'X' ) );
		redline().decide( 'reject', { author: 'Ana' } );
		expectDecided( 'reject', 0, 'a|b' );
	} );

	it( 'leaves no change where the author takes a split, a merge or a column back', () => {
		for ( const [ data, ...gestures ] of [
			[ 'a^|b / c|d', run( 'splitTableCellVertically' ), run( 'mergeTableCellRight' ) ],
			[ 'a^| / c|d', run( 'mergeTableCellRight' ), run( 'splitTableCellVertically' ) ],
			[ 'a:c2 / c^|d', run( 'insertTableColumnRight' ), caretIn( 1, 1 ), run( 'removeTableColumn' ) ]
		] ) {
			perform( data, ...gestures );
			expect( editors.editor.getData() ).to.equal( inStock( table( data.replace( '^', '' ) ) ) );
		}
	} );

	it( 'does not delete an empty cell that spans a deleted column when a letter in it comes and goes', () => {
		perform( ':c2 / c^|d', run( 'removeTableColumn' ), as( 'Ben' ), caretIn( 0, 0 ), type( 'X' ), backspace );
		expectDecided( 'accept', 0, ' / d' );
	} );

	it( 'leaves no mark in a table that is wholly the author\'s', () => {
		const gestures = [ run( 'insertTable', { rows: 2, columns: 2 } ), type( 'x' ), run( 'mergeTableCellRight' ), run( 'insertTableRowBelow' ) ];

		expect( record( editors, '<p>|</p><p>a</p>', ...gestures ).kinds ).to.match( /^(?:insertion|replacement)$/ );
	} );

	it( 'acts on the accepted table with recording off, and keeps the pending changes', () => {
		perform( 'a^|b|e / c|d|f', run( 'mergeTableCellRight' ), run( 'recordChanges', { value: false } ), caretIn( 0, 1 ), run( 'insertTableColumnRight' ) );
		expect( redline().changes ).to.have.length( 1 );
		expectDecided( 'accept', 0, 'a¶b:c3|e / c||d|f' );
		expectDecided( 'reject', 0, 'a||b|e / c||d|f' );
	} );

	it( 'records a merge in a table that is in a merged cell', () => {
		const inner = editor => editor.model.change( writer => writer.setSelection( cellAt( editor, [ 0, 0, 1, 0, 0, 0 ] ), 0 ) );
		const data = `<table><tr><td><p>a|</p>${ table( 'x|y' ) }</td><td>b</td></tr></table>`;

		expect( record( editors, data, run( 'mergeTableCellRight' ), inner, run( 'mergeTableCellRight' ) ).kinds ).to.equal( 'format format' );
	} );

	it( 'records rows that a script has reordered with no second table', () => {
		const swap = editor => editor.model.change( writer => writer.move( writer.createRangeOn( cellAt( editor, [ 1 ] ) ), cellAt( editor, [] ), 0 ) );

		expect( record( editors, table( 'a|b / c|d' ), swap ).picture.match( /<[+-]*t>/g ) ).to.deep.equal( [ '<t>' ] );
	} );

	describe( 'from elsewhere', () => {
		const marked = ( type, details ) => `data-redline-version="1" data-redline-marks='${ JSON.stringify( [ { type, id: '1', author: 'Cy', ...details } ] ) }'`;

		it( 'decides a row through a span that has a format mark', () => {
			load( editors.editor, `<table><tr><td rowspan="3" ${ marked( 'format', { attributes: { rowspan: '2' } } ) }>a</td><td>b</td></tr>
				<tr ${ marked( 'insert' ) }><td>x</td></tr><tr><td>c|</td></tr></table>` );
			editors.editor.execute( 'insertTableColumnRight' );
			expectDecided( 'reject', 0, 'a:r2|b| / c|' );
		} );

		it( 'acts on the accepted version of a table with filler cells', () => {
			load( editors.editor, `<table><tr><td>a|</td><td ${ marked( 'delete' ) }>x</td><td>b</td></tr><tr><td>c</td><td>d</td></tr></table>` );
			editors.editor.execute( 'insertTableColumnRight' );
			expectDecided( 'accept', 0, 'a||b / c||d' );
		} );
	} );

	it( 'keeps Ben\'s words in a merged cell that then lost its first column, or was split again', () => {
		perform( 'a^|b / c|d', run( 'mergeTableCellRight' ), caretIn( 1, 0 ), run( 'removeTableColumn' ), as( 'Ben' ) );
		editors.editor.model.change( writer => writer.setSelection( cellAt( editors.editor, [ 0, 1, 0 ] ), 'end' ) );
		type( 'X' )( editors.editor );
		expectDecided( 'reject', 0, 'a|Xb / c|d' );

		perform( 'a^|b / c|d', as( 'Ana' ), run( 'mergeTableCellRight' ), caretIn( 0, 0 ), run( 'splitTableCellVertically' ) );
		[ as( 'Ben' ), caretIn( 0, 0 ), type( 'X' ) ].forEach( gesture => gesture( editors.editor ) );
		expectDecided( 'reject', 0, 'aX|b / c|d' );
	} );

	it( 'gives a piece to no other cell when its host has gone', () => {
		perform( 'a:c2|b / c:r2|d^|e / f|g', run( 'removeTableRow' ), as( 'Ben' ), caretIn( 2, 1 ), run( 'removeTableRow' ) );
		redline().decide( 'accept', { author: 'Ben' } );
		expectDecided( 'reject', 0, 'a:c2|b / |d|e' );
	} );

	it( 'names a merge and a split on their cards', () => {
		perform( 'a^|b / c|d', run( 'mergeTableCellRight' ), caretIn( 1, 0 ), run( 'splitTableCellHorizontally' ) );

		const { editor } = editors;
		const titles = redline().changes.map( change => describeChange( editor, editor.plugins.get( 'RedlineEditing' ).keyOf( change.id ) )[ 0 ] );

		expect( titles ).to.deep.equal( [ [ 'Merge table cells' ], [ 'Split table cell' ] ] );
	} );

	it( 'saves a merge and a split in the editlive format', () => {
		perform( 'a^|b / c|d', run( 'mergeTableCellRight' ), caretIn( 1, 0 ), run( 'splitTableCellHorizontally' ), as( 'Ben' ), caretIn( 0, 1 ), type( 'X' ) );
		editors.editor.setData( write( read( editors.editor.getData() ), { format: 'editlive' } ) );

		expect( redline().changes.map( change => change.kind ) ).to.deep.equal( [ 'format', 'format', 'insertion' ] );
		expectDecided( 'reject', 0, 'a|bX / c|d:r2 / ' );
	} );

	describe( 'random sequences', () => {
		const count = Number( window.__karma__.config.env.REDLINE_RUNS ?? 1 ) * 10;

		for ( let seed = 1; seed <= count; seed++ ) {
			it( `seed ${ seed }`, () => new TableRun( editors, seed ).run( 6 ) );
		}
	} );
} );
