import { isElement, type ElementNode } from '@ckeditor5-redline/document';
import { Item, align } from '../align/align.js';
import { findMoves, isPaired, toSteps, type Step } from '../align/steps.js';
import type { Signatures } from '../signatures.js';

/** Browsers read no wider span. */
const WIDEST_SPAN = 1000;

export interface Columns {

	/** Equal for the cells that start in one column, in either version. */
	numberOf( cell: ElementNode ): number;

	/** For a cell in a column that only its version has: what stands for that change. */
	loneOf( cell: ElementNode ): object | undefined;
}

/** Matches the columns of two tables by their content, so that a new column is one change and not one in each row. */
export function alignColumns( before: ElementNode, after: ElementNode, signatures: Signatures ): Columns {
	const [ a, b ] = [ before, after ].map( table => columnsOf( table ).map(
		cells => new Item( cells, signatures.number( `\0${ cells.map( cell => signatures.ofContent( cell, false ) ) }` ), 'column', '' )
	) );

	const steps = toSteps( a, b, align( a, b ) );
	const numbers = new Map<unknown, number>();
	const lone = new Map<unknown, object>();

	findMoves( steps );

	pairInPlace( steps ).forEach( ( step, number ) => {
		for ( const cell of [ ...step.before, ...step.after ].flatMap( column => column.nodes ) ) {
			numbers.set( cell, number );

			if ( !isPaired( step ) ) {
				lone.set( cell, step.move ?? step );
			}
		}
	} );

	return { numberOf: cell => numbers.get( cell ) ?? -1, loneOf: cell => lone.get( cell ) };
}

/** Columns with no words in common are still the same ones, as far as their numbers agree: their cells were edited. */
function pairInPlace( steps: ReadonlyArray<Step<Item>> ): Array<Step<Item>> {
	const result: Array<Step<Item>> = [];
	let waiting = 0;

	for ( const step of steps ) {
		if ( !step.before.length && !step.move && waiting < result.length ) {
			result[ waiting++ ].after.push( step.after[ 0 ] );
		} else {
			result.push( step );
			waiting = step.after.length || step.move ? result.length : waiting;
		}
	}

	return result;
}

/** The cells that start in each column of the table's grid. */
function columnsOf( table: ElementNode ): Array<Array<ElementNode>> {
	const columns = new Map<number, Array<ElementNode>>();

	for ( const section of table.children.filter( isElement ) ) {
		// For the first column of each cell that spans rows: the row and the column after it.
		const spans = new Map<number, { row: number; column: number }>();

		section.children.filter( isElement ).filter( row => row.name === 'tr' ).forEach( ( row, rowIndex ) => {
			let column = 0;

			for ( const cell of row.children.filter( isElement ) ) {
				for ( let span = spans.get( column ); span && span.row > rowIndex; span = spans.get( column ) ) {
					column = span.column;
				}

				const end = column + Math.min( Math.max( parseInt( cell.attributes.colspan ) || 1, 1 ), WIDEST_SPAN );

				if ( 'rowspan' in cell.attributes ) {
					const rows = parseInt( cell.attributes.rowspan );

					spans.set( column, { row: rows === 0 ? Infinity : rowIndex + rows, column: end } );
				}

				( columns.get( column ) ?? columns.set( column, [] ).get( column )! ).push( cell );
				column = end;
			}
		} );
	}

	return [ ...columns ].sort( ( x, y ) => x[ 0 ] - y[ 0 ] ).map( ( [ , cells ] ) => cells );
}
