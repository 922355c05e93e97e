/*
 * The widths of a resized table. The editor keeps them adding up to the whole, so the columns that an edit left share what the
 * deleted ones leave over, in the proportions that the edit gave them.
 *
 *     was: 20% 30% 50%    edited, without the second: 50% 50%    recorded: 35% (30%) 35%
 */
import { columnsOf, place } from '@ckeditor5-redline/core';
import type { ModelElement, ModelWriter } from 'ckeditor5';
import type { GridEdit, Line } from './table-lines.js';

/** Widths are rounded each time that they are scaled. Shares that differ by less than this are the same. */
const ROUNDING = 0.001;

const sumOf = ( widths: ReadonlyArray<number> ): number => widths.reduce( ( sum, width ) => sum + width, 0 );

/** Gives each line its column element, with its width. It does nothing where a column has none. */
export function arrangeColumns(
	writer: ModelWriter, { table, past, old, seen, now }: GridEdit, lines: ReadonlyArray<Line>
): Array<{ element: ModelElement; isOld: boolean }> {
	const [ oldColumns, edited ] = [ columnsOf( table, old.width, past ), columnsOf( table, now.width ) ];
	const oldValues = oldColumns.map( column => past.attributeOf( column, 'columnWidth' ) );
	const values = edited.map( column => column.getAttribute( 'columnWidth' ) );
	const [ oldWidths, editedWidths ] = [ oldValues, values ].map( all => all.map( value => parseFloat( `${ value }` ) ) );

	if ( !edited.length || editedWidths.some( isNaN ) ) {
		return [];
	}

	const group = edited[ 0 ].parent as ModelElement;
	const seenWidths = seen.columns.map( index => oldWidths[ index ] );
	const isAsSeen = lines.length === oldColumns.length && lines.every( line => line.fate !== 'gone' ) && isInProportion( editedWidths, seenWidths );
	const widths = share( lines, oldWidths, seen.cells.length < old.cells.length ? withNewInPlace( editedWidths, seenWidths, lines ) : editedWidths );
	const unit = `${ values[ 0 ] }`.endsWith( '%' ) ? '%' : 'px';

	const columns = lines.map( line => oldColumns[ line.old! ] ?? writer.createElement( 'tableColumn' ) );

	place( writer, columns, group );
	edited.filter( column => !columns.includes( column ) ).forEach( column => writer.remove( column ) );
	columns.forEach( ( column, index ) =>
		writer.setAttribute( 'columnWidth', isAsSeen ? oldValues[ index ] : `${ widths[ index ] }${ unit }`, column ) );

	return columns.map( element => ( { element, isOld: oldColumns.includes( element ) } ) );
}

function isInProportion( a: ReadonlyArray<number>, b: ReadonlyArray<number> ): boolean {
	return a.length === b.length && a.every( ( width, index ) => Math.abs( width / sumOf( a ) - b[ index ] / sumOf( b ) ) < ROUNDING );
}

/** The editor puts the width of a new column where the first cell came or went, and that may be a cell that was set aside. */
function withNewInPlace( widths: ReadonlyArray<number>, seen: ReadonlyArray<number>, lines: ReadonlyArray<Line> ): ReadonlyArray<number> {
	const count = widths.length - seen.length;
	const start = count > 0 ? widths.findIndex( ( _, index ) => isInProportion( widths.toSpliced( index, count ), seen ) ) : -1;
	const target = lines.find( line => line.old === undefined )?.now ?? start;

	return start < 0 ? widths : widths.toSpliced( start, count ).toSpliced( target, 0, ...widths.slice( start, start + count ) );
}

/** The width of each line, to two decimals and with the same sum as the edited ones. */
function share( lines: ReadonlyArray<Line>, oldWidths: ReadonlyArray<number>, edited: ReadonlyArray<number> ): Array<number> {
	const total = sumOf( edited );
	const idle = lines.map( line => line.now === undefined ? oldWidths[ line.old! ] || total / lines.length : 0 );

	// Deleted columns keep their widths, unless that leaves the others less than a fifth.
	const scale = Math.min( 1, total * 0.8 / sumOf( idle ) );
	const rest = 1 - sumOf( idle ) * scale / total;
	const round = ( width: number ): number => Math.round( width * 100 ) / 100;
	const widths = lines.map( ( line, index ) => round( line.now === undefined ? idle[ index ] * scale : edited[ line.now ] * rest ) );
	const last = lines.findLastIndex( line => line.now !== undefined );

	return widths.with( last, round( widths[ last ] + total - sumOf( widths ) ) );
}
