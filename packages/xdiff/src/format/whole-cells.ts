import { isElement, nameSet, type ElementNode } from '@ckeditor5-redline/document';

const ROW_GROUPS = nameSet( 'thead tbody tfoot' );

/** HTML's own limit on `colspan`. */
const MOST_COLUMNS = 1000;

export function rowsOf( table: ElementNode ): Array<ElementNode> {
	return table.children.filter( isElement ).flatMap( child => ROW_GROUPS.has( child.name ) ? rowsOf( child ) : child.name === 'tr' ? child : [] );
}

/** How many columns the row's own cells take. */
export function widthOf( row: ElementNode ): number {
	return cellsOf( row ).reduce( ( width, cell ) => width + spanOf( cell, 'colspan' ), 0 );
}

/**
 * Of the cells whose whole content came or went, those that can come or go themselves: the cells of a whole column, and
 * those by which a row is longer than the others. Any other was an empty cell, and its going would move its neighbours
 * into the wrong columns.
 *
 * @param changesOf The changes that cover a cell, as `changesOfWhole()` gives them.
 * @returns Each such cell, with a change of its column for the case that it is empty.
 */
export function removableCells(
	rows: ReadonlyArray<ElementNode>,
	changesOf: ( cell: ElementNode ) => ReadonlySet<string> | undefined
): Map<ElementNode, string> {
	const staying = new Set<number>();
	const changeByColumn = new Map<number, string>();

	// For each column, the first row that no cell above reaches into.
	const freeFrom: Array<number> = [];

	const grid = rows.map( ( row, index ) => {
		let column = 0;

		return cellsOf( row ).map( cell => {
			while ( freeFrom[ column ] > index ) {
				column++;
			}

			const changes = changesOf( cell );
			const [ change ] = changes ?? [];
			const columns = Array.from( { length: Math.min( spanOf( cell, 'colspan' ), MOST_COLUMNS ) }, () => column++ );

			for ( const covered of columns ) {
				freeFrom[ covered ] = index + spanOf( cell, 'rowspan' );

				if ( !changes ) {
					staying.add( covered );
				} else if ( change !== undefined ) {
					changeByColumn.set( covered, change );
				}
			}

			return { cell, change, columns };
		} );
	} );

	const endOf = ( cells: typeof grid[ number ] ): number => ( cells.at( -1 )?.columns.at( -1 ) ?? -1 ) + 1;
	const narrowest = grid.reduce( ( least, cells ) => Math.min( least, endOf( cells ) ), Infinity );
	const hasRowSpans = grid.some( cells => cells.some( ( { cell } ) => spanOf( cell, 'rowspan' ) > 1 ) );
	const removable = new Map<ElementNode, string>();

	for ( const cells of grid ) {
		let excess = hasRowSpans ? 0 : endOf( cells ) - narrowest;

		for ( const { cell, change, columns } of cells ) {
			const isColumn = columns.every( column => !staying.has( column ) && changeByColumn.has( column ) );

			if ( isColumn || change !== undefined && columns.length <= excess ) {
				removable.set( cell, change ?? changeByColumn.get( columns[ 0 ] )! );
				excess -= columns.length;
			}
		}
	}

	return removable;
}

function cellsOf( row: ElementNode ): Array<ElementNode> {
	return row.children.filter( isElement ).filter( cell => cell.name === 'td' || cell.name === 'th' );
}

function spanOf( cell: ElementNode, name: string ): number {
	return Math.max( parseInt( cell.attributes[ name ], 10 ) || 1, 1 );
}
