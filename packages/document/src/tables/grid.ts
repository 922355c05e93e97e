/*
 * A table as a grid of slots, in which each cell covers a rectangle. A table with pending changes has the rows and columns of
 * all its versions, and its spans count them all, so that it is always a rectangle and no word is in it twice.
 */
import type { MarkHead } from '../marks.js';

export const AXES = [ 'rows', 'columns' ] as const;

export type Axis = typeof AXES[ number ];

/** The attribute that says how many lines a cell covers. A line is a row or a column. */
export const SPAN_NAMES = { rows: 'rowspan', columns: 'colspan' } as const;

/** The first line, and the one after the last. */
export type Extent = readonly [ start: number, end: number ];

export type Area = Readonly<Record<Axis, Extent>>;

export interface GridCell<Source> {

	/** The element that it stands for. A cell with none is new and empty. */
	readonly source?: Source;
	area: Area;

	/** Those of its row too, but no format marks. */
	marks: ReadonlyArray<MarkHead>;

	/** For each axis: the changes that have a format mark for its span. */
	readonly spanChanges?: Readonly<Record<Axis, ReadonlyArray<string>>>;
}

export interface Grid<Source> {

	/** The insertions and deletions of each row. */
	readonly rowMarks: Array<ReadonlyArray<MarkHead>>;
	readonly width: number;
	readonly cells: Array<GridCell<Source>>;
}

/** Browsers show no more columns for one cell. */
const WIDEST_SPAN = 1000;

/** Gives each cell its area, as a browser does. */
export function buildGrid<Source>(
	rows: ReadonlyArray<{ marks: ReadonlyArray<MarkHead>; cells: ReadonlyArray<Omit<GridCell<Source>, 'area'>> }>,
	spanOf: ( source: Source, name: string ) => unknown
): Grid<Source> {
	const takenUntil: Array<number> = [];

	const cells = rows.flatMap( ( row, top ) => {
		let left = 0;

		return row.cells.map( cell => {
			const [ height, width ] = AXES.map( axis => Math.max( parseInt( `${ spanOf( cell.source!, SPAN_NAMES[ axis ] ) }` ) || 1, 1 ) );

			while ( takenUntil[ left ] > top ) {
				left++;
			}

			const area: Area = { rows: [ top, Math.min( top + height, rows.length ) ], columns: [ left, left += Math.min( width, WIDEST_SPAN ) ] };

			linesOf( area.columns ).forEach( column => ( takenUntil[ column ] = area.rows[ 1 ] ) );

			return { ...cell, area };
		} );
	} );

	return { rowMarks: rows.map( row => row.marks ), width: takenUntil.length, cells };
}

export function sizeOf( grid: Grid<unknown>, axis: Axis ): number {
	return axis === 'rows' ? grid.rowMarks.length : grid.width;
}

export function linesOf( [ start, end ]: Extent ): Array<number> {
	return Array.from( { length: end - start }, ( _, index ) => start + index );
}

export function areaBy( extentOn: ( axis: Axis ) => Extent ): Area {
	return { rows: extentOn( 'rows' ), columns: extentOn( 'columns' ) };
}

export function lengthOf( [ start, end ]: Extent ): number {
	return Math.max( end - start, 0 );
}

export function slotCount( area: Area ): number {
	return lengthOf( area.rows ) * lengthOf( area.columns );
}

export function isSameArea( a: Area, b: Area ): boolean {
	return AXES.every( axis => a[ axis ][ 0 ] === b[ axis ][ 0 ] && a[ axis ][ 1 ] === b[ axis ][ 1 ] );
}

/** The least area that holds both. */
export function hullOf( a: Area, b: Area ): Area {
	return areaBy( axis => [ Math.min( a[ axis ][ 0 ], b[ axis ][ 0 ] ), Math.max( a[ axis ][ 1 ], b[ axis ][ 1 ] ) ] );
}

export function overlapOf( a: Area, b: Area ): Area {
	return areaBy( axis => [ Math.max( a[ axis ][ 0 ], b[ axis ][ 0 ] ), Math.min( a[ axis ][ 1 ], b[ axis ][ 1 ] ) ] );
}

/** The area in a grid that has only the given lines. */
export function areaAmong( area: Area, lines: Readonly<Record<Axis, ReadonlyArray<number>>> ): Area {
	const countBefore = ( axis: Axis, edge: number ): number => lines[ axis ].findLastIndex( line => line < edge ) + 1;

	return areaBy( axis => [ countBefore( axis, area[ axis ][ 0 ] ), countBefore( axis, area[ axis ][ 1 ] ) ] );
}

export function inReadingOrder( a: { area: Area }, b: { area: Area } ): number {
	return a.area.rows[ 0 ] - b.area.rows[ 0 ] || a.area.columns[ 0 ] - b.area.columns[ 0 ];
}

/** The cell in each slot, by row and then by column. */
export function slotsOf<Cell extends { area: Area }>( cells: Iterable<Cell>, height: number ): Array<Array<Cell | undefined>> {
	const slots = Array.from( { length: height }, (): Array<Cell | undefined> => [] );

	for ( const cell of cells ) {
		linesOf( cell.area.rows ).forEach( row => linesOf( cell.area.columns ).forEach( column => ( slots[ row ][ column ] = cell ) ) );
	}

	return slots;
}

/** Whether each slot has exactly one cell. */
export function isRectangle( cells: ReadonlyArray<{ area: Area }>, height: number, width: number ): boolean {
	return cells.reduce( ( sum, cell ) => sum + slotCount( cell.area ), 0 ) === height * width &&
		slotsOf( cells, height ).every( row => row.filter( cell => cell ).length === width );
}
