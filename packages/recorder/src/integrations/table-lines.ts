/*
 * Lays the rows and columns that an edit left among those that the table had. Each is a line of the table as it is to be.
 *
 *     before: a (b) c d    edited: a c x    lines: a kept, b struck, c kept, d gone, x inserted
 */
import {
	linesOf, slotsOf, type Area, type Axis, type Grid, type GridCell, type Resolution, type TableState
} from '@ckeditor5-redline/core';
import type { ModelElement } from 'ckeditor5';
import { isSplitOff } from './table-splits.js';

export interface Line {

	/** Its index before the edit, and in the table that the edit left. */
	readonly old?: number;
	readonly now?: number;

	/**
	 * - `kept`, `gone`: the edit saw it, and left or removed it.
	 * - `struck`: it was set aside as deleted.
	 * - `inserted`, `split`: it is new, by an insertion or by the split of a cell.
	 */
	readonly fate: 'kept' | 'gone' | 'struck' | 'inserted' | 'split';

	/** For a line that was set aside because merges have left no cell that starts in it: the line before it, whose fate it shares. */
	readonly leader?: Line;
}

export type Lines = Readonly<Record<Axis, ReadonlyArray<Line>>>;

/** A table before and after an edit. */
export interface GridEdit {
	readonly table: ModelElement;
	readonly past: TableState;
	readonly old: Grid<ModelElement>;

	/** The part of the old table that the edit saw. */
	readonly seen: Resolution<ModelElement>;
	readonly now: Grid<ModelElement>;
	readonly oldRows: ReadonlyArray<ModelElement>;
	readonly rows: ReadonlyArray<ModelElement>;
}

/** For each line that the edit left: the old line that it is, if any. */
type Pairing = ReadonlyArray<number | undefined>;

/** Gives nothing when rows have changed their order. */
export function alignLines( edit: GridEdit ): Lines | undefined {
	const rows = edit.rows.map( row => edit.oldRows.includes( row ) ? edit.oldRows.indexOf( row ) : undefined );
	const kept = rows.filter( row => row !== undefined );

	if ( kept.some( ( row, index ) => !edit.seen.rows.includes( row ) || row < kept[ index - 1 ] ) ) {
		return undefined;
	}

	return { rows: interleave( edit, 'rows', rows ), columns: interleave( edit, 'columns', pairColumns( edit, rows ) ) };
}

/** Columns have no element. They are paired so that as many slots as can be keep their cell, and then as many cells their first column. */
function pairColumns( { old, seen, now }: GridEdit, rows: Pairing ): Pairing {
	const [ before, after ] = [ slotsOf( seen.cells, old.rowMarks.length ), slotsOf( now.cells, rows.length ) ];
	const [ oldWidth, width ] = [ seen.columns.length, now.width ];

	const likeness = ( index: number, column: number ): number => rows.reduce<number>( ( sum, oldRow, row ) => {
		const [ was, is ] = [ oldRow === undefined ? undefined : before[ oldRow ][ seen.columns[ index ] ], after[ row ][ column ]! ];
		const startedHere = !!was && !( seen.columns[ index - 1 ] >= was.area.columns[ 0 ] );

		if ( !was || was.source !== is.source ) {
			return sum;
		}

		return sum + 4 + Number( startedHere === ( is.area.columns[ 0 ] === column ) );
	}, 1 );

	// The best sum for the columns from each pair on.
	const best = Array.from( { length: oldWidth + 1 }, () => new Array<number>( width + 1 ).fill( 0 ) );

	for ( let index = oldWidth - 1; index >= 0; index-- ) {
		for ( let column = width - 1; column >= 0; column-- ) {
			const paired = best[ index + 1 ][ column + 1 ] + likeness( index, column );

			best[ index ][ column ] = Math.max( paired, best[ index + 1 ][ column ], best[ index ][ column + 1 ] );
		}
	}

	const pairing = new Array<number | undefined>( width ).fill( undefined );

	for ( let index = 0, column = 0; index < oldWidth && column < width; ) {
		if ( best[ index ][ column ] === best[ index + 1 ][ column + 1 ] + likeness( index, column ) ) {
			pairing[ column++ ] = seen.columns[ index++ ];
		} else if ( best[ index ][ column ] === best[ index + 1 ][ column ] ) {
			index++;
		} else {
			column++;
		}
	}

	return pairing;
}

/** An inserted line comes after the old ones that are not in the edited table. One from a split stays beside the line that was split. */
function interleave( { old, seen, now }: GridEdit, axis: Axis, pairing: Pairing ): Array<Line> {
	const isStruck = struckLines( old, seen, axis );
	const lines: Array<Line> = [];

	for ( const index of linesOf( [ 0, isStruck.length ] ) ) {
		const isIdle = !isStruck[ index ] && !seen[ axis ].includes( index );
		const leader = isIdle ? lines.findLast( line => line.fate !== 'struck' && !line.leader ) : undefined;
		const fate = pairing.includes( index ) ? 'kept' : seen[ axis ].includes( index ) ? 'gone' : leader?.fate ?? 'struck';

		lines.push( { old: index, now: pairing.includes( index ) ? pairing.indexOf( index ) : undefined, fate, leader } );
	}

	pairing.forEach( ( paired, index ) => {
		if ( paired !== undefined ) {
			return;
		}

		const isSplit = index > 0 && now.cells.some( cell => cell.area[ axis ][ 0 ] === index && isSplitOff( cell.source! ) );
		const next = lines.findIndex( line => line.now! > index );
		const end = next < 0 ? lines.length : next;

		lines.splice( isSplit ? lines.slice( 0, end ).findLastIndex( line => line.fate !== 'struck' ) + 1 : end, 0,
			{ now: index, fate: isSplit ? 'split' : 'inserted' } );
	} );

	return lines;
}

/** For each old line: whether it was set aside with the deleted cells in it. */
function struckLines( old: Grid<ModelElement>, seen: Resolution<ModelElement>, axis: Axis ): Array<boolean> {
	const isDeleted = ( marks: GridCell<unknown>[ 'marks' ] ): number => marks.filter( mark => mark.type === 'delete' ).length;
	const covers = ( area: Area, column: number ): boolean => area.columns[ 0 ] <= column && column < area.columns[ 1 ];

	return axis === 'rows' ?
			old.rowMarks.map( ( marks, row ) => !seen.rows.includes( row ) && isDeleted( marks ) > 0 ) :
			linesOf( [ 0, old.width ] ).map( column => !seen.columns.includes( column ) && old.cells.some(
				( { area, marks } ) => covers( area, column ) && isDeleted( marks ) > isDeleted( old.rowMarks[ area.rows[ 0 ] ] )
			) );
}
