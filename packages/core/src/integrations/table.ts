import { hasMark, isBreakMark, overlapOf, slotCount } from '@ckeditor5-redline/document';
import type { ModelElement, ModelWriter } from 'ckeditor5';
import { marksOf, setMarks, type ModelMark } from '../model/model-marks.js';
import { FILLER } from './filler-cells.js';
import { gridOf, rowsOf } from './table-model.js';

/**
 * The rows and cells that come and go together with a marked table, row or cell. When one of them has to stay, they
 * all do, or the text of the others would shift to other columns.
 */
export function gridMarkedWith( element: ModelElement, mark: ModelMark ): Array<ModelElement> {
	const childrenOf = ( parent: ModelElement ): Array<ModelElement> => [ ...parent.getChildren() ] as Array<ModelElement>;
	const table = element.name === 'tableCell' ? element.findAncestor( 'table' ) : element.name === 'table' && element;
	const rows = table ? childrenOf( table ).filter( child => child.name === 'tableRow' ) : [];
	const parts = element.name === 'tableRow' ? childrenOf( element ) : [ ...rows, ...rows.flatMap( childrenOf ) ];

	return parts.filter( part => hasMark( marksOf( part ), mark ) && !isResizedBy( part, mark ) );
}

/** Whether a cell has a note because the change alters its size. Otherwise the note stands for a deletion that is suspended. */
export function isResizedBy( cell: ModelElement, note: ModelMark ): boolean {
	if ( cell.name !== 'tableCell' || note.type !== 'note' ) {
		return false;
	}

	const table = cell.parent!.parent as ModelElement;
	const isConcerned = ( part: ModelElement ): boolean => marksOf( part ).some( mark => mark.change === note.change && mark.type !== 'format' );

	if ( rowsOf( table ).some( isConcerned ) ) {
		return !isConcerned( cell.parent as ModelElement );
	}

	// The change was no deletion of all its columns if another cell in them has no part in it, or is a piece.
	const { cells, rowMarks } = gridOf( table );
	const { columns } = cells.find( other => other.source === cell )?.area ?? { columns: [ 0, 0 ] };

	return cells.filter( other => slotCount( overlapOf( other.area, { rows: [ 0, rowMarks.length ], columns } ) ) )
		.some( other => !isConcerned( other.source! ) || other.marks.some( mark => isBreakMark( mark ) && mark.change === note.change ) );
}

/** The attributes of a table that count rows or columns from one of its edges. */
export const HEADING_COUNTS = [
	{ attribute: 'headingRows', axis: 'rows', isFromEnd: false },
	{ attribute: 'footerRows', axis: 'rows', isFromEnd: true },
	{ attribute: 'headingColumns', axis: 'columns', isFromEnd: false }
] as const;

/** Changes one of those counts, and its old values in format marks, since they count the same rows or columns. */
export function recount( writer: ModelWriter, table: ModelElement, attribute: string, map: ( count: number ) => number ): void {
	const mapped = ( count: unknown ): number | null => map( Number( count ?? 0 ) ) || null;

	writer.setAttribute( attribute, mapped( table.getAttribute( attribute ) ), table );
	setMarks( writer, table, marksOf( table ).map( mark => mark.type === 'format' && attribute in mark.before ?
			{ ...mark, before: { ...mark.before, [ attribute ]: mapped( mark.before[ attribute ] ) } } :
		mark ) );
}

/**
 * Gives cells that stand in a heading the type of the other cells there. Where cells have types, the editor ends a heading at the
 * first cell that has none.
 */
export function typeHeadingCells( writer: ModelWriter, table: ModelElement, cells: ReadonlyArray<ModelElement> ): void {
	const grid = cells.length ? gridOf( table ).cells : [];

	for ( const { attribute, axis } of HEADING_COUNTS.filter( count => !count.isFromEnd ) ) {
		const heading = grid.filter( cell => cell.area[ axis ][ 0 ] < Number( table.getAttribute( attribute ) ?? 0 ) ).map( cell => cell.source! );
		const type = heading.filter( cell => !cells.includes( cell ) ).map( cell => cell.getAttribute( 'tableCellType' ) ).findLast( own => own );

		heading.filter( cell => type && cells.includes( cell ) && !cell.hasAttribute( 'tableCellType' ) )
			.forEach( cell => writer.setAttribute( 'tableCellType', type, cell ) );
	}
}

/** Before a row or cell is removed: keeps the table's counts of heading and footer rows and columns right. */
export function adjustHeadings( writer: ModelWriter, element: ModelElement ): void {
	const table = element.name === 'tableRow' || element.name === 'tableCell' ? element.findAncestor( 'table' ) : null;
	const shorten = ( attribute: string, distanceFromEdge: number ): void =>
		recount( writer, table!, attribute, count => count - Number( distanceFromEdge < count ) );

	if ( table && element.name === 'tableRow' ) {
		const rows = [ ...table.getChildren() ].filter( child => child.is( 'element', 'tableRow' ) );

		shorten( 'headingRows', element.index! );
		shorten( 'footerRows', rows.length - 1 - element.index! );
	} else if ( table && ( element.parent as ModelElement ).index === 0 && !element.parent!.isEmpty ) {
		shorten( 'headingColumns', element.index! );
	}
}

/** Whether a table has lost all its rows, or a row all its cells but fillers. */
export function isEmptyGrid( element: ModelElement ): boolean {
	return element.name === 'tableRow' && [ ...element.getChildren() ].every( cell => cell.hasAttribute( FILLER ) ) ||
		element.name === 'table' && ![ ...element.getChildren() ].some( child => child.is( 'element', 'tableRow' ) );
}
