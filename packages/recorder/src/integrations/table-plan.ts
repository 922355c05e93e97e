/*
 * Plans the grid that holds a table both as it was and as an edit left it. Old cells keep their slots and their words. Where the
 * edit gave a cell more slots, the cells in them become pieces that are to join it; where it took slots away, they get pieces
 * that were split off.
 *
 *     was: | a | b |    edited: | a b   |    planned: | a (note) | b (join) |
 *          | c | d |            | c | d |             | c        | d        |
 */
import {
	AXES, areaAmong, areaBy, columnMarks, gridChanges, hasMark, hullOf, inReadingOrder, isEmptyCell, isRectangle, isSameArea,
	linesOf, noteOf, overlapOf, ownContentMarks, resolveGrid, slotCount, slotsOf, updateNotes, withCellMarks,
	type Area, type Axis, type Extent, type Grid, type GridCell, type MarkHead, type ResolvedCell
} from '@ckeditor5-redline/core';
import type { ModelElement } from 'ckeditor5';
import type { GridEdit, Line, Lines } from './table-lines.js';
import { markMerges, type PlannedCell } from './table-merges.js';

/** Stands for the key of the edit's change, which is made only if it is needed. */
export const THIS_EDIT = '';

const [ INSERT, DELETE, JOIN, SPLIT ] = ( [ 'insert', 'delete', 'join', 'split' ] as const ).map( type => ( { type, change: THIS_EDIT } ) );

type Cell = GridCell<ModelElement>;

const isStruckLine = ( line: Line ): boolean => line.fate === 'struck';

export interface GridPlan extends Grid<ModelElement> {
	readonly cells: Array<PlannedCell>;
	readonly lines: Lines;

	/** The pieces of each cell of the edited table, in the order in which accepting puts their content together. */
	readonly pieces: ReadonlyMap<Cell, ReadonlyArray<PlannedCell>>;
}

/** What the planner asks about the edit. */
export interface Evidence {

	/** The cell of the edited table that holds content of an old one. */
	holderOf( cell: ModelElement ): ModelElement | undefined;
	hasChangedAttributes( cell: ModelElement ): boolean;

	/** Whether the author inserted a row or cell and all that is in it, so that it can go with no trace. */
	isOwn( part: ModelElement ): boolean;

	/** The insertions and deletions of the whole table. */
	readonly tableMarks: ReadonlyArray<MarkHead>;

	/** Rows that a cell must not span into from above: the first ones after the heading, and of the footer. */
	readonly sectionStarts: ReadonlyArray<number>;
}

export class GridPlanner {
	private readonly cells: Array<PlannedCell>;
	private readonly planned: ReadonlyMap<Cell | undefined, PlannedCell>;
	private readonly rowMarks: Array<ReadonlyArray<MarkHead>>;
	private readonly columnMarks: Array<ReadonlyArray<MarkHead>>;

	/** The old cell in each slot, and the cell in each slot of the edited table. */
	private readonly formerSlots: Array<Array<PlannedCell | undefined>>;
	private readonly slotsNow: Array<Array<Cell | undefined>>;

	/** The lines that the edit removed, as opposed to those that went because no cell starts in them any more. */
	private readonly removed = new Set<Line>();

	constructor( private readonly edit: GridEdit, private readonly lines: Lines, private readonly evidence: Evidence ) {
		const { old, now } = edit;

		this.cells = old.cells.map( cell => ( { ...cell, old: cell, area: areaBy( axis => this.formerExtent( cell.area, axis ) ) } ) );
		this.planned = new Map( this.cells.map( cell => [ cell.old, cell ] ) );
		this.formerSlots = slotsOf( this.cells, lines.rows.length );
		this.slotsNow = slotsOf( now.cells, now.rowMarks.length );
		this.rowMarks = marksOfLines( lines.rows, old.rowMarks, [ ...evidence.tableMarks, INSERT ] );
		this.columnMarks = marksOfLines( lines.columns, columnMarks( old ), [ INSERT ] );
	}

	/** Gives nothing when the two tables cannot share a grid. */
	public plan(): GridPlan | undefined {
		this.findOwners();
		this.markRemoved();
		this.fitToOwners();
		this.fillFreeSlots();
		markMerges( this.cells, this.edit, this.formerSlots, JOIN );

		const { cells, rowMarks, lines } = this;
		const plan = { cells: cells.sort( inReadingOrder ), rowMarks, width: lines.columns.length, lines, pieces: new Map() };

		if ( !isRectangle( cells, rowMarks.length, plan.width ) ) {
			return undefined;
		}

		updateNotes( plan, gridChanges( this.edit.old ).add( THIS_EDIT ) );

		const pieces = this.acceptedPieces( plan );

		return pieces && this.withoutOwnLines( { ...plan, pieces } );
	}

	/** An old cell also covers the lines that were split off its last one. */
	private formerExtent( area: Area, axis: Axis ): Extent {
		const lines = this.lines[ axis ];
		const [ start, last ] = [ area[ axis ][ 0 ], area[ axis ][ 1 ] - 1 ].map( index => lines.findIndex( line => line.old === index ) );
		const end = lines.findIndex( ( line, index ) => index > last && line.fate !== 'split' );

		return [ start, end < 0 ? lines.length : end ];
	}

	/** The cell that the edited table has in a slot, if it has that row and that column. */
	private ownerAt( row: number, column: number ): Cell | undefined {
		const [ top, left ] = [ this.lines.rows[ row ], this.lines.columns[ column ] ].map( line => ( line.leader ?? line ).now );

		return top === undefined || left === undefined ? undefined : this.slotsNow[ top ][ left ];
	}

	private ownersIn( area: Area ): Array<Cell> {
		return linesOf( area.rows ).flatMap( row => linesOf( area.columns ).flatMap( column => this.ownerAt( row, column ) ?? [] ) );
	}

	/** The lines of a cell of the edited table, with those beside them that this table does not have. */
	private reachOf( { area }: Cell ): Area {
		return areaBy( axis => {
			const indexes = this.lines[ axis ].map( line => ( line.leader ?? line ).now! );
			const end = indexes.findIndex( index => index >= area[ axis ][ 1 ] );

			return [ indexes.findLastIndex( index => index < area[ axis ][ 0 ] ) + 1, end < 0 ? indexes.length : end ];
		} );
	}

	private piecesOf( seen: ResolvedCell<ModelElement> ): Array<PlannedCell> {
		return seen.parts.map( part => this.planned.get( part )! );
	}

	/** An old cell belongs to the one that has its slots now. Where those went, it belongs to the one that it was merged into. */
	private findOwners(): void {
		const { seen, now } = this.edit;
		const bySource = new Map( now.cells.map( cell => [ cell.source, cell ] ) );
		const merged = this.findMergedCell();
		const slotless = new Map<PlannedCell, Cell>();
		const lost: Array<PlannedCell> = [];

		for ( const cell of seen.cells ) {
			const same = bySource.get( cell.source );
			const absorber = same ?? bySource.get( this.evidence.holderOf( cell.source! ) ?? merged );

			for ( const piece of this.piecesOf( cell ).filter( part => cell.parts.length === 1 || !this.liesIn( part, isStruckLine ) ) ) {
				const owners = this.ownersIn( piece.area );

				piece.owner = owners.find( owner => owner === same ) ?? owners[ 0 ];

				if ( !piece.owner && absorber ) {
					slotless.set( piece, absorber );
				} else if ( !piece.owner ) {
					lost.push( piece );
				}
			}
		}

		this.findRemovedLines( lost, !!merged || seen.cells.some( cell => !bySource.has( cell.source ) && this.evidence.holderOf( cell.source! ) ) );

		// A piece of a merged cell cannot outlast its row or column. It is deleted, and its words have moved.
		slotless.forEach( ( owner, piece ) => ( piece.owner = this.liesIn( piece, line => this.removed.has( line ) ) ? undefined : owner ) );
	}

	/** @param lost The cells that went with their content. */
	private findRemovedLines( lost: ReadonlyArray<Cell>, isMerge: boolean ): void {
		const { lines } = this;
		const [ reachesKeptRow, reachesKeptColumn ] = AXES.map( axis => lost.some( cell => this.covers( cell, axis, 'kept' ) ) );
		const hasGoneRows = lines.rows.some( line => line.fate === 'gone' );
		const gone = [
			...reachesKeptRow || !isMerge && !hasGoneRows ? lines.columns : [],
			...reachesKeptColumn || !isMerge && !reachesKeptRow ? lines.rows : []
		];

		gone.filter( line => line.fate === 'gone' ).forEach( line => this.removed.add( line ) );
	}

	private covers( { area }: Cell, axis: Axis, fate: Line[ 'fate' ] ): boolean {
		return linesOf( area[ axis ] ).some( line => this.lines[ axis ][ line ].fate === fate );
	}

	/** Whether all of a cell's rows, or all of its columns, are of a kind or were set aside as deleted. */
	private liesIn( { area }: Cell, isOfKind: ( line: Line ) => boolean ): boolean {
		const isCounted = ( line: Line ): boolean => isOfKind( line ) || isStruckLine( line );

		return AXES.some( axis => this.lines[ axis ].slice( ...area[ axis ] ).every( isCounted ) );
	}

	/** Empty cells leave no content to follow. They were merged if they make a rectangle with a cell before them whose span was set. */
	private findMergedCell(): ModelElement | undefined {
		const { seen, now } = this.edit;
		const present = new Set( now.cells.map( cell => cell.source ) );
		const gone = seen.cells.filter( cell => !present.has( cell.source ) );
		const count = ( area: Area ): number => slotCount( areaAmong( area, seen ) );

		if ( !gone.length || gone.length !== seen.cells.length - now.cells.length || !gone.every( cell => isEmptyCell( cell.source! ) ) ) {
			return undefined;
		}

		const holder = gone.map( cell => this.evidence.holderOf( cell.source! ) ).find( cell => cell );

		return holder ?? seen.cells.find( cell => present.has( cell.source ) && this.evidence.hasChangedAttributes( cell.source! ) &&
			inReadingOrder( cell, gone[ 0 ] ) < 0 &&
			count( gone.reduce( ( hull, other ) => hullOf( hull, other.area ), cell.area ) ) ===
				gone.reduce( ( sum, other ) => sum + count( other.area ), count( cell.area ) ) )?.source;
	}

	/** Marks the rows and columns that the edit removed, with the cells that lie wholly in them. */
	private markRemoved(): void {
		const { lines, cells, rowMarks, removed } = this;
		const isDeleted = ( marks: ReadonlyArray<MarkHead> ): boolean => marks.some( mark => mark.type === 'delete' );
		const struck = ( marks: ReadonlyArray<MarkHead> ): ReadonlyArray<MarkHead> => isDeleted( marks ) ? marks : [ ...marks, DELETE ];
		const grid = { cells, rowMarks, width: lines.columns.length };

		for ( const cell of cells ) {
			const columns = linesOf( cell.area.columns ).map( index => lines.columns[ index ] );

			// A cell of a deleted row is deleted once more with its column, so that each can be decided alone.
			if ( columns.some( line => removed.has( line ) ) && !this.covers( cell, 'columns', 'kept' ) ) {
				cell.marks = withCellMarks( cell.marks, struck( ownContentMarks( grid, cell ) ) );
			}
		}

		lines.rows.forEach( ( line, index ) => removed.has( line ) && ( rowMarks[ index ] = struck( rowMarks[ index ] ) ) );
		lines.columns.forEach( ( line, index ) => removed.has( line ) && ( this.columnMarks[ index ] = struck( this.columnMarks[ index ] ) ) );
	}

	/** Takes from each old cell the slots that the edit gave to others, and those that it could not have in every version. */
	private fitToOwners(): void {
		const { lines, rowMarks, removed } = this;

		for ( const cell of this.cells ) {
			const area = cell.owner ? overlapOf( cell.area, this.reachOf( cell.owner ) ) : cell.area;
			const outlastsRow = ( row: number ): boolean => lines.rows[ row ].fate !== 'struck' && !removed.has( lines.rows[ row ] ) ||
				rowMarks[ row ].every( mark => hasMark( cell.marks, mark ) );

			// A row takes the cells that start in it along.
			const top = linesOf( area.rows ).find( outlastsRow ) ?? area.rows[ 0 ];
			const bottom = this.evidence.sectionStarts.find( row => top < row && row < area.rows[ 1 ] ) ?? area.rows[ 1 ];

			cell.area = { ...area, rows: [ top, bottom ] };
			cell.marks = withCellMarks( cell.marks, rowMarks[ top ] );
		}

		// Where all the cells of a removed column are wider than it, one leaves a piece there to be deleted.
		lines.columns.forEach( ( line, column ) => {
			const isMarked = this.cells.some( cell => hasMark( cell.marks, DELETE ) && linesOf( cell.area.columns ).includes( column ) );
			const cell = removed.has( line ) && !isMarked && this.cells.find( other => other.owner && other.area.columns[ 0 ] === column );

			if ( cell ) {
				cell.area = { ...cell.area, columns: [ column + 1, cell.area.columns[ 1 ] ] };
			}
		} );
	}

	/** Makes new cells of the slots that no old one has, as large as they can be. */
	private fillFreeSlots(): void {
		const { lines, cells, formerSlots } = this;
		const slots = slotsOf( cells, lines.rows.length );
		const spanned = slotsOf( this.edit.now.cells.map( cell => ( { cell, area: this.innerAreaOf( cell ) } ) ), lines.rows.length );

		slots.forEach( ( _, top ) => lines.columns.forEach( ( __, left ) => {
			if ( slots[ top ][ left ] ) {
				return;
			}

			const [ owner, former ] = [ spanned[ top ][ left ]?.cell, formerSlots[ top ][ left ] ];
			const isAlike = ( row: number, column: number ): boolean => !slots[ row ][ column ] && spanned[ row ][ column ]?.cell === owner &&
				formerSlots[ row ][ column ] === former && ( !!owner || row === top && column === left );

			const right = linesOf( [ left, lines.columns.length ] ).find( column => !isAlike( top, column ) ) ?? lines.columns.length;
			const bottom = linesOf( [ top, slots.length ] ).find( row => !linesOf( [ left, right ] ).every( column => isAlike( row, column ) ) );
			const area: Area = { rows: [ top, bottom ?? slots.length ], columns: [ left, right ] };
			const ofColumns = linesOf( area.columns ).map( column => this.columnMarks[ column ] )
				.reduce( ( common, marks ) => common.filter( mark => hasMark( marks, mark ) ) );

			// What lies in an inserted line goes with that line. Anything else goes back to the cell that had the slots.
			const isInserted = AXES.some( axis => linesOf( area[ axis ] ).every( line => lines[ axis ][ line ].fate === 'inserted' ) );
			const cell = { area, owner, marks: withCellMarks( this.rowMarks[ top ], [ ...ofColumns, ...former && !isInserted ? [ SPLIT ] : [] ] ) };

			if ( former && !isInserted ) {
				former.marks = withCellMarks( former.marks, [ noteOf( SPLIT ) ] );
			}

			cells.push( cell );
			linesOf( area.rows ).forEach( row => linesOf( area.columns ).forEach( column => ( slots[ row ][ column ] = cell ) ) );
		} ) );
	}

	/** From the first line of a cell of the edited table to its last. */
	private innerAreaOf( { area }: Cell ): Area {
		return areaBy( axis => {
			const indexes = this.lines[ axis ].map( line => ( line.leader ?? line ).now );

			return [ indexes.indexOf( area[ axis ][ 0 ] ), indexes.lastIndexOf( area[ axis ][ 1 ] - 1 ) + 1 ];
		} );
	}

	/** Gives nothing unless accepting gives each cell of the edited table its slots, which is the check that the plan is right. */
	private acceptedPieces( plan: GridPlan ): GridPlan[ 'pieces' ] | undefined {
		const { old, seen, now } = this.edit;
		const ids = new Set( [ THIS_EDIT, ...seen.cells.length < old.cells.length ? gridChanges( old ) : [] ] );
		const accepted = resolveGrid( plan, { verdict: 'accept', ids } );
		const cells = accepted.cells.map( cell => ( { ...cell, area: areaAmong( cell.area, accepted ) } ) ).sort( inReadingOrder );

		const isRight = cells.length === now.cells.length && cells.every( ( { area, parts }, index ) =>
			( parts[ 0 ] as PlannedCell ).owner === now.cells[ index ] && isSameArea( area, now.cells[ index ].area ) );

		const hasOwner = ( part: PlannedCell ): boolean => !!part.owner;

		return isRight ? new Map( cells.map( ( { parts }, index ) => [ now.cells[ index ], parts.filter( hasOwner ) ] ) ) : undefined;
	}

	/** A removed row or column that holds only the author's own insertions leaves no trace. */
	private withoutOwnLines( plan: GridPlan ): GridPlan {
		const isOwn = ( axis: Axis, index: number ): boolean => {
			const line = this.lines[ axis ][ index ];
			const within = plan.cells.filter( cell => cell.source && hasMark( cell.marks, DELETE ) &&
				linesOf( cell.area[ axis ] ).includes( index ) );

			return this.removed.has( line ) && within.every( cell => this.evidence.isOwn( cell.source! ) ) &&
				( axis === 'rows' ? this.evidence.isOwn( this.edit.oldRows[ line.old! ] ) : within.length > 0 );
		};

		const [ rows, columns ] = AXES.map( axis => linesOf( [ 0, this.lines[ axis ].length ] ).filter( index => !isOwn( axis, index ) ) );
		const earlier = gridChanges( plan );

		plan.cells.forEach( cell => ( cell.area = areaAmong( cell.area, { rows, columns } ) ) );

		const reduced = {
			pieces: plan.pieces,
			lines: { rows: rows.map( index => this.lines.rows[ index ] ), columns: columns.map( index => this.lines.columns[ index ] ) },
			rowMarks: rows.map( index => plan.rowMarks[ index ] ),
			width: columns.length,
			cells: plan.cells.filter( cell => slotCount( cell.area ) )
		};

		updateNotes( reduced, earlier );
		reduced.cells.sort( inReadingOrder );

		return reduced;
	}
}

/** A line from a split comes and goes with the one that was split. */
function marksOfLines(
	lines: ReadonlyArray<Line>, oldMarks: ReadonlyArray<ReadonlyArray<MarkHead>>, ofInserted: ReadonlyArray<MarkHead>
): Array<ReadonlyArray<MarkHead>> {
	const lastOldAt = ( index: number ): number => lines.slice( 0, index + 1 ).findLast( line => line.old !== undefined )?.old ?? -1;

	return lines.map( ( line, index ) => line.fate === 'inserted' ? ofInserted : oldMarks[ lastOldAt( index ) ] ?? [] );
}
