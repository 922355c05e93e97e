/*
 * How the marks on cells tell of merges, splits and spans.
 *
 * - A cell with a `note` changes its size with that change. Its span is worked out when the change is decided.
 * - A cell that also has a `join` or a `split` of that change is a piece. Accepting the join, or rejecting the split, gives its
 *   content and its slots to its host: the cell beside it that has only the note.
 *
 *     <td note>a</td><td note join>b</td>    accepted:    <td colspan="2"><p>a</p><p>b</p></td>
 */
import { hasMark, isBreakMark, isContentMark, mergeMarks, type MarkHead } from '../marks.js';
import { AXES, lengthOf, linesOf, sizeOf, slotsOf, type Grid, type GridCell } from './grid.js';

export function noteOf( { change }: Pick<MarkHead, 'change'> ): MarkHead {
	return { type: 'note', change };
}

/** Whether one of a node's marks makes it a piece of a cell. Such a mark is about no break between blocks. */
export function isPieceMark( node: { type?: string; name?: string; marks: ReadonlyArray<MarkHead> }, mark: MarkHead ): boolean {
	return ( node.name === 'td' || node.name === 'th' ) && isBreakMark( mark ) && hasMark( node.marks, noteOf( mark ) );
}

export function withCellMarks( marks: ReadonlyArray<MarkHead>, added: ReadonlyArray<MarkHead> ): ReadonlyArray<MarkHead> {
	return added.flatMap( mark => isBreakMark( mark ) ? [ noteOf( mark ), mark ] : mark )
		.reduce( ( all, mark ) => mergeMarks( all, [ mark ] ), marks );
}

export function isHostFor( cell: GridCell<unknown>, pieceMark: MarkHead ): boolean {
	return hasMark( cell.marks, noteOf( pieceMark ) ) && !hasMark( cell.marks, pieceMark );
}

/** The changes that add, remove, merge or split rows or cells. */
export function gridChanges( { cells, rowMarks }: Grid<unknown> ): Set<string> {
	return new Set( [ ...rowMarks, ...cells.map( cell => cell.marks ) ].flat().filter( mark => mark.type !== 'note' ).map( mark => mark.change ) );
}

/** The insertions and deletions that a cell does not have from its row. */
export function ownContentMarks( { rowMarks }: Grid<unknown>, { marks, area }: GridCell<unknown> ): Array<MarkHead> {
	return marks.filter( mark => isContentMark( mark ) && !hasMark( rowMarks[ area.rows[ 0 ] ], mark ) );
}

/** The insertions and deletions of each column. It has no element, so they are those that its narrowest cells have. */
export function columnMarks( grid: Grid<unknown> ): Array<ReadonlyArray<MarkHead>> {
	const slots = slotsOf( grid.cells, grid.rowMarks.length );

	return linesOf( [ 0, grid.width ] ).map( column => {
		const cells = slots.flatMap( row => row[ column ] ?? [] );
		const least = cells.reduce( ( width, cell ) => Math.min( width, lengthOf( cell.area.columns ) ), Infinity );

		return cells.filter( cell => lengthOf( cell.area.columns ) === least )
			.reduce<ReadonlyArray<MarkHead>>( ( marks, cell ) => mergeMarks( marks, ownContentMarks( grid, cell ) ), [] );
	} );
}

/**
 * Makes the notes fit the grid: a cell that spans a pending row or column gets one, and those of a change that has no row, cell
 * or piece left go. So does the mark of a piece that has lost its host.
 *
 * @param earlier The grid's changes before it was altered.
 */
export function updateNotes( grid: Grid<unknown>, earlier: ReadonlySet<string> ): void {
	const { cells, rowMarks } = grid;

	for ( const cell of cells ) {
		cell.marks = cell.marks.filter( mark => !isBreakMark( mark ) || cells.some( other => isHostFor( other, mark ) ) );
	}

	const left = gridChanges( grid );
	const ofColumns = columnMarks( grid );

	// A row or a column also goes with the last cell that starts in it.
	const [ ofRowStarters, ofColumnStarters ] = AXES.map( axis => linesOf( [ 0, sizeOf( grid, axis ) ] ).map( line => {
		const marks = cells.filter( cell => cell.area[ axis ][ 0 ] === line ).map( cell => cell.marks.filter( mark => mark.type !== 'note' ) );

		return marks.every( own => own.length ) ? marks.flat().filter( isContentMark ) : [];
	} ) );

	for ( const cell of cells ) {
		const [ rows, columns ] = [ linesOf( cell.area.rows ), linesOf( cell.area.columns ) ];
		const crossed = [
			...rows.flatMap( row => rowMarks[ row ] ),
			...rows.slice( 1 ).flatMap( row => ofRowStarters[ row ] ),
			...columns.length > 1 ? columns.flatMap( column => ofColumns[ column ] ) : [],
			...columns.slice( 1 ).flatMap( column => ofColumnStarters[ column ] )
		];

		cell.marks = withCellMarks( cell.marks, crossed.filter( mark => !hasMark( cell.marks, mark ) ).map( noteOf ) )
			.filter( mark => left.has( mark.change ) || !earlier.has( mark.change ) );
	}
}

/**
 * An empty cell adds no paragraph to the one that it is merged with. Where the content of a cell is all pending, the break before
 * it must therefore come and go with that content, unless a block beside it does so whole.
 *
 * @param contents For each of the cells that become one, the marks of each run and object in it.
 * @returns For each but the last, the marks for the break after it.
 */
export function breaksBetween( contents: ReadonlyArray<ReadonlyArray<ReadonlyArray<MarkHead>>> ): Array<Array<MarkHead>> {
	const breakWith = ( content: 'insert' | 'delete', index: number ): Array<MarkHead> => {
		const sides = [ contents[ index + 1 ], contents.slice( 0, index + 1 ).flat() ];
		const marked = sides.map( runs => runs.map( marks => marks.findLast( mark => mark.type === content ) ) );
		const mark = marked.find( marks => marks.every( own => own ) )?.[ 0 ];

		return mark ? [ { type: content === 'insert' ? 'split' : 'join', change: mark.change } ] : [];
	};

	return contents.slice( 1 ).map( ( _, index ) => [ ...breakWith( 'insert', index ), ...breakWith( 'delete', index ) ] );
}
