/*
 * Works out the shape that a table has after a decision. Pieces go to their hosts, rows and columns go, and the cells that
 * span them get smaller.
 *
 *     | H       |    accepted:    | H |
 *     | a | -b- |                 | a |
 */
import { vanishes } from '../decide/breaks.js';
import { removes, type Decision } from '../decide/decision.js';
import { hasMark, isBreakMark, isContentMark, type MarkHead } from '../marks.js';
import { isHostFor, ownContentMarks, withCellMarks } from './cell-marks.js';
import {
	AXES, areaAmong, hullOf, inReadingOrder, linesOf, overlapOf, slotCount, type Area, type Axis, type Grid, type GridCell
} from './grid.js';

export interface ResolvedCell<Source> extends GridCell<Source> {

	/** The cells whose content it holds, in order. The first is the one that stays. */
	readonly parts: Array<GridCell<Source>>;
}

/** What stays. Areas are still counted in the lines of the whole grid. */
export interface Resolution<Source> extends Record<Axis, Array<number>> {
	readonly cells: Array<ResolvedCell<Source>>;
}

export function resolveGrid<Source>( grid: Grid<Source>, decision: Decision ): Resolution<Source> {
	const staying = grid.cells.filter( cell => !vanishes( cell.marks, decision ) );
	const going = grid.cells.filter( cell => vanishes( cell.marks, decision ) );

	// A piece whose host goes is an ordinary cell from then on. Another cell with the same note must not take it.
	const losesHost = ( cell: GridCell<Source>, mark: MarkHead ): boolean => isBreakMark( mark ) &&
		going.some( other => isHostFor( other, mark ) ) && going.includes( hostFor( cell, mark, grid.cells, slotCount )! );

	const cells = new Set( staying.map( cell => ( { ...cell, marks: cell.marks.filter( mark => !losesHost( cell, mark ) ), parts: [ cell ] } ) ) );
	const pieceMarks = [ ...cells ].flatMap( cell => cell.marks.filter( mark => isBreakMark( mark ) && removes( decision, mark ) ) );
	const rowsLeft = linesOf( [ 0, grid.rowMarks.length ] ).filter( row => !vanishes( grid.rowMarks[ row ], decision ) );
	const lines = { rows: rowsLeft, columns: linesOf( [ 0, grid.width ] ) };

	for ( const mark of innermostFirst( [ ...cells ], pieceMarks ) ) {
		absorbPieces( cells, mark, lines );
	}

	lines.columns = columnsLeft( grid, [ ...cells ], decision );

	// A line in which no cell starts any more goes too. An editor's commands also clear away those that were so before.
	const clearsAll = decision.verdict === 'accept' && cells.size < grid.cells.length;

	for ( const axis of AXES ) {
		const started = new Set( grid.cells.map( cell => cell.area[ axis ][ 0 ] ) );
		const needed = new Set( [ ...cells ].flatMap( cell => {
			const own = linesOf( cell.area[ axis ] ).filter( line => lines[ axis ].includes( line ) );

			return hasSpanRestored( cell, axis, decision ) ? own : own.slice( 0, 1 );
		} ) );

		lines[ axis ] = lines[ axis ].filter( line => needed.has( line ) || !clearsAll && !started.has( line ) );
	}

	return { ...lines, cells: [ ...cells ].sort( inReadingOrder ) };
}

/** Whether the decision gives the cell an old span that a format mark holds. */
export function hasSpanRestored( cell: GridCell<unknown>, axis: Axis, { verdict, ids }: Decision ): boolean {
	return verdict === 'reject' && !!cell.spanChanges?.[ axis ].some( change => ids.has( change ) );
}

/** Each of the marks once, with the other merges that lie wholly within those merges. Their order gives the order of the words. */
function innermostFirst( cells: ReadonlyArray<GridCell<unknown>>, marks: ReadonlyArray<MarkHead> ): Array<MarkHead> {
	const piecesOf = ( mark: MarkHead ): Array<GridCell<unknown>> => cells.filter( cell => hasMark( cell.marks, mark ) );
	const isWithin = ( cell: GridCell<unknown> ): boolean => cell.marks.some( mark => hasMark( marks, mark ) );
	const joins = withCellMarks( [], marks[ 0 ]?.type === 'join' ? cells.flatMap( cell => cell.marks ) : [] ).filter( mark => mark.type === 'join' );
	const sizeOfMerge = ( mark: MarkHead ): number => piecesOf( mark ).length;
	const inner = joins.filter( mark => piecesOf( mark ).every( isWithin ) );

	return withCellMarks( [], [ ...inner, ...marks ] ).filter( isBreakMark ).sort( ( a, b ) => sizeOfMerge( a ) - sizeOfMerge( b ) );
}

/** The host that would have to cover least of other cells to take a piece. Among equals, the last one before the piece is the nearest. */
function hostFor<Cell extends GridCell<unknown>>(
	piece: Cell, mark: MarkHead, cells: ReadonlyArray<Cell>, count: ( area: Area ) => number
): Cell | undefined {
	const hosts = cells.filter( cell => isHostFor( cell, mark ) );
	const ranked = [ ...hosts.filter( host => inReadingOrder( host, piece ) < 0 ).reverse(), ...hosts ];
	const others = hosts.length > 1 ? cells.filter( cell => !hasMark( cell.marks, mark ) ) : [];
	const misfits = ranked.map( host => others.filter( other => other !== host )
		.reduce( ( sum, other ) => sum + count( overlapOf( hullOf( host.area, piece.area ), other.area ) ), 0 ) );

	return ranked[ misfits.indexOf( Math.min( ...misfits ) ) ];
}

/** Gives each piece with the mark to its host. */
function absorbPieces<Source>( cells: Set<ResolvedCell<Source>>, mark: MarkHead, lines: Record<Axis, Array<number>> ): void {
	const all = [ ...cells ];
	const taken = new Map<ResolvedCell<Source>, Array<ResolvedCell<Source>>>();

	for ( const piece of all.filter( cell => hasMark( cell.marks, mark ) ).sort( inReadingOrder ) ) {
		const host = hostFor( piece, mark, all, area => slotCount( areaAmong( area, lines ) ) );

		if ( host ) {
			host.area = hullOf( host.area, piece.area );
			taken.set( host, [ ...taken.get( host ) ?? [], piece ] );
		}
	}

	for ( const [ host, own ] of taken ) {
		for ( const other of cells.has( host ) ? [ ...cells ].sort( inReadingOrder ) : [] ) {
			if ( other !== host && slotCount( overlapOf( host.area, other.area ) ) ) {
				other.area = remainderOf( other.area, host.area );
			}

			// A pending row or column that runs through the merged cell has cells in it that are no pieces.
			if ( other !== host && ( own.includes( other ) || !slotCount( other.area ) ) ) {
				host.parts.push( ...other.parts );
				host.marks = mergedMarks( host, other );
				cells.delete( other );
			}
		}
	}
}

/** The merged cell comes and goes only where both did. It is the host for whatever either was. */
function mergedMarks( host: GridCell<unknown>, other: GridCell<unknown> ): ReadonlyArray<MarkHead> {
	const hosted = other.marks.filter( mark => mark.type === 'note' && !other.marks.some( own => isBreakMark( own ) && own.change === mark.change ) );

	return withCellMarks( host.marks.filter( mark => !isContentMark( mark ) || hasMark( other.marks, mark ) ), hosted );
}

/** The largest rectangle of an area that lies outside another. */
function remainderOf( area: Area, covered: Area ): Area {
	return AXES.flatMap( ( axis ): Array<Area> => [
		{ ...area, [ axis ]: [ area[ axis ][ 0 ], covered[ axis ][ 0 ] ] },
		{ ...area, [ axis ]: [ covered[ axis ][ 1 ], area[ axis ][ 1 ] ] }
	] ).reduce( ( best, other ) => slotCount( other ) > slotCount( best ) ? other : best );
}

/** A column goes with the cells in it, unless one that stays has no other. */
function columnsLeft( grid: Grid<unknown>, staying: ReadonlyArray<GridCell<unknown>>, decision: Decision ): Array<number> {
	const going = new Set( grid.cells.filter( cell => vanishes( ownContentMarks( grid, cell ), decision ) )
		.flatMap( cell => linesOf( cell.area.columns ) ) );

	for ( const { area } of [ ...staying ].sort( ( a, b ) => linesOf( a.area.columns ).length - linesOf( b.area.columns ).length ) ) {
		if ( linesOf( area.columns ).every( column => going.has( column ) ) ) {
			going.delete( area.columns[ 0 ] );
		}
	}

	return linesOf( [ 0, grid.width ] ).filter( column => !going.has( column ) );
}
