/*
 * Decides the changes to a table's grid, for the editor and the headless API alike. It gives the cells that are left, with their
 * areas and marks. Whatever the order of the decisions, they make a rectangle.
 */
import type { Decision } from '../decide/decision.js';
import { hasMark, isContentMark, type MarkHead } from '../marks.js';
import { columnMarks, gridChanges, noteOf, updateNotes, withCellMarks } from './cell-marks.js';
import { areaAmong, inReadingOrder, linesOf, slotsOf, type Area, type Axis, type Grid } from './grid.js';
import { resolveGrid, type ResolvedCell } from './resolve-grid.js';

export interface DecidedGrid<Source> extends Grid<Source> {
	readonly cells: Array<ResolvedCell<Source>>;

	/** The rows and columns that stay. */
	readonly lines: Readonly<Record<Axis, ReadonlyArray<number>>>;
}

/** Gives nothing where no cell changes its size, so that rows and cells can come and go like any other element. */
export function decideGrid<Source>( grid: Grid<Source>, decision: Decision ): DecidedGrid<Source> | undefined {
	const changes = gridChanges( grid );
	const isResized = grid.cells.some( cell => cell.marks.some( mark => mark.type === 'note' && changes.has( mark.change ) ) );

	if ( !isResized || ![ ...changes ].some( change => decision.ids.has( change ) ) ) {
		return undefined;
	}

	const { cells, ...lines } = resolveGrid( grid, decision );
	const pending = ( marks: ReadonlyArray<MarkHead> ): Array<MarkHead> => marks.filter( mark => !decision.ids.has( mark.change ) );
	const decided: DecidedGrid<Source> = {
		lines,
		rowMarks: lines.rows.map( row => pending( grid.rowMarks[ row ] ) ),
		width: lines.columns.length,
		cells: cells.map( cell => ( { ...cell, area: areaAmong( cell.area, lines ), marks: pending( cell.marks ) } ) )
	};

	[ ...decided.cells ].forEach( cell => leavePendingRows( decided, cell ) );
	fillHoles( decided, columnMarks( grid ).filter( ( _, column ) => lines.columns.includes( column ) ).map( pending ) );
	decided.cells.sort( inReadingOrder );
	updateNotes( decided, changes );

	return cells.length ? decided : undefined;
}

/**
 * A row takes the cells that start in it along when it goes. A merged cell that is to outlast its first rows therefore starts below
 * them, and leaves empty pieces there. If it has no other row, that row stays.
 */
function leavePendingRows<Source>( grid: DecidedGrid<Source>, cell: ResolvedCell<Source> ): void {
	const lacking = ( row: number ): Array<MarkHead> => grid.rowMarks[ row ].filter( mark => !hasMark( cell.marks, mark ) );
	const [ top, bottom ] = cell.area.rows;
	const start = linesOf( cell.area.rows ).find( row => !lacking( row ).length );

	if ( start === undefined ) {
		const released = lacking( top );
		const isKept = ( mark: MarkHead ): boolean => !hasMark( released, mark );

		grid.rowMarks[ top ] = grid.rowMarks[ top ].filter( isKept );
		grid.cells.filter( other => other.area.rows[ 0 ] === top ).forEach( other => ( other.marks = other.marks.filter( isKept ) ) );

		return;
	}

	for ( const row of linesOf( [ top, start ] ) ) {
		const pieceMarks = lacking( row ).map( ( { type, change } ): MarkHead => ( { type: type === 'insert' ? 'join' : 'split', change } ) );
		const marks = withCellMarks( grid.rowMarks[ row ], [ ...cell.marks.filter( isContentMark ), ...pieceMarks ] );

		grid.cells.push( { area: { ...cell.area, rows: [ row, row + 1 ] }, marks, parts: [] } );
		cell.marks = withCellMarks( cell.marks, pieceMarks.map( noteOf ) );
	}

	cell.area = { ...cell.area, rows: [ start, bottom ] };
}

/** Where a cell has gone and its row and column have not, an empty one keeps the others in their columns. */
function fillHoles( grid: DecidedGrid<unknown>, ofColumns: ReadonlyArray<ReadonlyArray<MarkHead>> ): void {
	slotsOf( grid.cells, grid.rowMarks.length ).forEach( ( slots, row ) => {
		for ( const column of linesOf( [ 0, grid.width ] ).filter( index => !slots[ index ] ) ) {
			const area: Area = { rows: [ row, row + 1 ], columns: [ column, column + 1 ] };

			grid.cells.push( { area, marks: withCellMarks( grid.rowMarks[ row ], ofColumns[ column ] ), parts: [] } );
		}
	} );
}
