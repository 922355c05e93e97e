/* Carries out `decideGrid()` on model tables. */
import {
	AXES, SPAN_NAMES, breaksBetween, columnMarks, decideGrid, hasSpanRestored, isBreakMark, isContentMark, mergeMarks, removes, vanishes,
	type Area, type Axis, type DecidedGrid, type Decision, type Grid
} from '@ckeditor5-redline/document';
import type { ModelElement, ModelWriter } from 'ckeditor5';
import { PRESENT, arrange, columnsOf, createCell, gridOf, isEmptyCell, rowsOf, setGridMarks } from '../integrations/table-model.js';
import { HEADING_COUNTS, recount, typeHeadingCells } from '../integrations/table.js';
import { isTextBlock } from '../model/blocks.js';
import { descendantsOf, marksOf, setMarks, type ModelMark } from '../model/model-marks.js';

/**
 * Takes over the rows and cells of the tables in which a decision changes the size of a cell.
 *
 * @param hosts The elements that have marks of the decided changes.
 * @returns What to call once the rest is decided. Only then is it known which cells are empty.
 */
export function planTables( writer: ModelWriter, hosts: ReadonlyArray<ModelElement>, decision: Decision ): () => void {
	const tables = new Set( hosts.filter( host => host.name === 'tableCell' ).map( cell => cell.findAncestor( 'table' ) ) );
	const isGoing = ( table: ModelElement ): boolean => vanishes( marksOf( table ), decision );

	const plans = [ ...tables ].flatMap( table => {
		const grid = table && !isGoing( table ) && gridOf( table );
		const decided = grid && decideGrid( grid, decision );

		return decided ? { table, grid, decided, root: table.root } : [];
	} );

	for ( const { table, grid } of plans ) {
		for ( const part of [ ...rowsOf( table ), ...grid.cells.map( cell => cell.source! ), ...columnsOf( table, grid.width ) ] ) {
			setMarks( writer, part, marksOf( part ).filter( mark => !removes( decision, mark ) ) );
		}
	}

	return () => plans.filter( ( { table, root } ) => table.root === root )
		.forEach( ( { table, grid, decided } ) => applyGrid( writer, table, grid, decided, decision ) );
}

/** Decides changes that concern only the grid of one table. */
export function decideTable( writer: ModelWriter, table: ModelElement, decision: Decision ): void {
	planTables( writer, rowsOf( table ).flatMap( PRESENT.childrenOf ), decision )();
}

function applyGrid( writer: ModelWriter, table: ModelElement, old: Grid<unknown>, grid: DecidedGrid<ModelElement>, decision: Decision ): void {
	const cells = grid.cells.map( cell => ( { ...cell, element: cell.source ?? createCell( writer ) } ) );
	const ofColumns = columnMarks( grid );
	const restored = cells.flatMap( cell => AXES.filter( axis => hasSpanRestored( cell, axis, decision ) )
		.map( axis => [ SPAN_NAMES[ axis ], cell.element.getAttribute( SPAN_NAMES[ axis ] ) ?? null, cell.element ] as const ) );

	for ( const { element, source, parts, marks } of cells ) {
		if ( !source ) {
			setMarks( writer, element.getChild( 0 )!, marks.filter( isContentMark ) as Array<ModelMark> );
		}

		if ( parts.length > 1 ) {
			const filled = parts.map( part => part.source! ).filter( part => !isEmptyCell( part ) );

			markBreaks( writer, filled );
			gatherContent( writer, element, filled );
		}

		setGridMarks( writer, element, marks );

		// The paragraph of an empty cell comes and goes only with that cell.
		if ( isEmptyCell( element ) && parts.length > 1 ) {
			setMarks( writer, element.getChild( 0 )!, marks.filter( isContentMark ) as Array<ModelMark> );
		}
	}

	reduceTable( writer, table, old, grid.lines, cells );
	rowsOf( table ).forEach( ( row, index ) => setGridMarks( writer, row, grid.rowMarks[ index ] ) );
	columnsOf( table, grid.width ).forEach( ( column, index ) => setGridMarks(
		writer, column, mergeMarks( marksOf( column.parent! ).filter( isContentMark ), ofColumns[ index ] )
	) );
	typeHeadingCells( writer, table, cells.filter( cell => !cell.source ).map( cell => cell.element ) );
	restored.forEach( ( [ name, value, cell ] ) => writer.setAttribute( name, value, cell ) );
}

/** Makes the content of some cells that of one. */
export function gatherContent( writer: ModelWriter, target: ModelElement, cells: ReadonlyArray<ModelElement> ): void {
	const idle = cells.length && !cells.includes( target ) ? PRESENT.childrenOf( target ) : [];

	cells.filter( cell => cell !== target ).forEach( cell => writer.move( writer.createRangeIn( cell ), target, 'end' ) );
	idle.forEach( block => writer.remove( block ) );
}

/**
 * Leaves a table only some of its rows and columns, and the given cells.
 *
 * @param cells In reading order, with their areas among the lines that stay.
 */
export function reduceTable(
	writer: ModelWriter,
	table: ModelElement,
	old: Grid<unknown>,
	lines: Readonly<Record<Axis, ReadonlyArray<number>>>,
	cells: ReadonlyArray<{ element: ModelElement; area: Area }>
): void {
	const allRows = rowsOf( table );
	const rows = lines.rows.map( index => allRows[ index ] );
	const staying = new Set( [ ...rows, ...cells.map( cell => cell.element ) ] );

	arrange( writer, table, rows, cells );
	columnsOf( table, old.width ).filter( ( _, index ) => !lines.columns.includes( index ) ).forEach( column => writer.remove( column ) );
	[ ...rows.flatMap( PRESENT.childrenOf ), ...allRows ].filter( part => !staying.has( part ) ).reverse().forEach( part => writer.remove( part ) );

	for ( const { attribute, axis, isFromEnd } of HEADING_COUNTS ) {
		const distances = lines[ axis ].map( line => isFromEnd ? allRows.length - 1 - line : line );

		recount( writer, table, attribute, count => distances.filter( distance => distance < count ).length );
	}
}

function markBreaks( writer: ModelWriter, cells: ReadonlyArray<ModelElement> ): void {
	const { schema } = writer.model;
	const runsOf = ( cell: ModelElement ): Array<ReadonlyArray<ModelMark>> =>
		[ ...descendantsOf( cell ) ].slice( 1 ).filter( node => schema.isInline( node ) || schema.isObject( node ) ).map( marksOf );

	breaksBetween( cells.map( runsOf ) ).forEach( ( marks, index ) => {
		const [ last, next ] = [ PRESENT.childrenOf( cells[ index ] ).at( -1 )!, PRESENT.childrenOf( cells[ index + 1 ] )[ 0 ] ];

		if ( [ last, next ].every( block => isTextBlock( schema, block ) && !marksOf( block ).some( isContentMark ) ) &&
			!marksOf( last ).some( isBreakMark ) ) {
			setMarks( writer, last, [ ...marksOf( last ), ...marks as Array<ModelMark> ] );
		}
	} );
}
