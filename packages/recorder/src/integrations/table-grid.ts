/* What `recordGrids()` leaves to the rest of the recorder: chiefly tables whose old and new cells are not in common rows and columns. */
import { columnMarks, columnsOf, gridOf, hasMark, isContentMark, marksOf, mergeMarks, setMarks, type ModelMark } from '@ckeditor5-redline/core';
import type { Editor, ModelElement, ModelWriter, TableUtils } from 'ckeditor5';
import type { Journal, State } from '../observe/journal.js';
import type { Entry } from '../plan/plan.js';
import { markInside } from '../restore/write-marks.js';

const span = ( cell: State, name: 'colspan' | 'rowspan' ): number => Number( cell.getAttribute( name ) ?? 1 );

/**
 * When cells go and others change their spans, as in a merge, later edits would land in the wrong columns. Then the rows concerned
 * are replaced, or the table if its size changed.
 */
export function replacedGridParts( journal: Journal, table: ModelElement ): Array<ModelElement> {
	const replaced: Array<ModelElement> = [];
	const childrenOf = ( element: ModelElement, isOld: boolean ): ReadonlyArray<ModelElement> =>
		( isOld ? journal.tokensBefore( element ) : journal.tokensNow( element ) ) as ReadonlyArray<ModelElement>;

	const oldCellsOf = ( row: ModelElement ): Array<State> => childrenOf( row, true ).map( cell => journal.stateBefore( cell ) );
	const [ oldRows, rows ] = [ true, false ].map( isOld => childrenOf( table, isOld ).filter( child => child.name === 'tableRow' ) );
	const rowOf = new Map( rows.flatMap( row => childrenOf( row, false ).map( cell => [ cell, row ] as const ) ) );
	const isGone = ( cell: ModelElement, row: ModelElement ): boolean => rowOf.get( cell ) !== row;
	const isRespanned = ( cell: ModelElement ): boolean => rowOf.has( cell ) &&
		( [ 'colspan', 'rowspan' ] as const ).some( name => span( journal.stateBefore( cell ), name ) !== span( cell, name ) );

	const has = ( test: typeof isGone ) => ( row: ModelElement ): boolean => childrenOf( row, true ).some( cell => test( cell, row ) );

	if ( !oldRows.some( has( isGone ) ) || !oldRows.some( has( isRespanned ) ) ) {
		return [];
	}

	const widthOf = ( cells: ReadonlyArray<State> ): number => cells.reduce( ( sum, cell ) => sum + span( cell, 'colspan' ), 0 );
	const oldWidth = widthOf( oldCellsOf( oldRows[ 0 ] ) );

	if ( rows.length !== oldRows.length || widthOf( childrenOf( rows[ 0 ], false ) ) !== oldWidth ) {
		return [ table ];
	}

	// No span may reach from a replaced row into one that is kept.
	for ( let start = 0, end = 1; start < rows.length; start = end++ ) {
		for ( let index = start; index < Math.min( end, rows.length ); index++ ) {
			const cells = [ ...oldCellsOf( oldRows[ index ] ), ...childrenOf( rows[ index ], false ) ];

			end = cells.reduce( ( last, cell ) => Math.max( last, index + span( cell, 'rowspan' ) ), end );
		}

		if ( oldRows.slice( start, end ).some( has( ( cell, row ) => isGone( cell, row ) || isRespanned( cell ) ) ) ) {
			oldRows.slice( start, end ).forEach( row => replaced.push( row ) );
		}
	}

	return replaced;
}

/** A new cell also comes and goes with the row and the column that it stands in, so that every version is a rectangle. */
export function markColumns( editor: Editor, writer: ModelWriter, entries: ReadonlyArray<Entry> ): void {
	const added = entries.filter( entry => entry.fate === 'added' ).map( entry => entry.item.token as ModelElement );
	const rows = new Set( added.filter( element => element.name === 'tableRow' ) );

	const extend = ( cell: ModelElement, marks: ReadonlyArray<ModelMark> ): void => {
		const fitting = marks.filter( mark => mark.type === 'insert' || cell.isEmpty || !writer.model.hasContent( cell, { ignoreMarkers: true } ) );

		setMarks( writer, cell, mergeMarks( fitting, marksOf( cell ) ) );
		markInside( writer, cell, fitting );
	};

	for ( const cell of added.filter( element => element.name === 'tableCell' ) ) {
		extend( cell, marksOf( cell.parent as ModelElement ).filter( isContentMark ) );
	}

	// The first resizing of a table gives each column an element.
	for ( const table of added.filter( element => element.name === 'tableColumnGroup' ).map( group => group.parent as ModelElement ) ) {
		const grid = gridOf( table );
		const marks = columnMarks( grid ) as Array<ReadonlyArray<ModelMark>>;

		columnsOf( table, grid.width ).forEach( ( column, index ) => extend( column, marks[ index ] ) );
	}

	if ( !rows.size ) {
		return;
	}

	const tableUtils: TableUtils = editor.plugins.get( 'TableUtils' );
	const slots = [ ...tableUtils.createTableWalker( [ ...rows ][ 0 ].parent as ModelElement ) ].filter( slot => slot.cellWidth === 1 );
	const columns = new Map<number, ReadonlyArray<ModelMark>>();

	for ( const { cell, column } of slots.filter( slot => !rows.has( slot.cell.parent as ModelElement ) ) ) {
		const own = marksOf( cell ).filter( mark => isContentMark( mark ) && !hasMark( marksOf( cell.parent as ModelElement ), mark ) );

		columns.set( column, mergeMarks( own, columns.get( column ) ?? [] ) );
	}

	for ( const { cell, column } of slots.filter( slot => rows.has( slot.cell.parent as ModelElement ) ) ) {
		extend( cell, columns.get( column ) ?? [] );
	}
}
