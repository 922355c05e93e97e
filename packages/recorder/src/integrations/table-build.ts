/*
 * Builds a planned grid in the model, and makes the journal say that its rows and cells were there before, with these spans and
 * marks. The rest of the recorder then sees only what the edit did to their content and their other attributes.
 */
import {
	ATTRIBUTE, AXES, PRESENT, SPAN_NAMES, arrange, columnMarks, createCell, decodeMarks, encodeMarks, hasMark, isContentMark, isEmptyCell,
	linesOf, marksOf, plainAttributes, setMarks, spanOf, typeHeadingCells, withGridMarks, type Axis, type MarkHead, type ModelMark
} from '@ckeditor5-redline/core';
import { priorities, type Editor, type ModelElement, type ModelWriter, type Operation } from 'ckeditor5';
import type { Journal } from '../observe/journal.js';
import { markInside } from '../restore/write-marks.js';
import { arrangeColumns } from './table-columns.js';
import { copyAttributes, type CellFiller } from './table-content.js';
import { countHeadings, setHeadings } from './table-headings.js';
import type { GridEdit } from './table-lines.js';
import type { PlannedCell } from './table-merges.js';
import { THIS_EDIT, type GridPlan } from './table-plan.js';
import { holdSelection } from './table-selection.js';

export interface Workplace {
	readonly editor: Editor;
	readonly writer: ModelWriter;
	readonly journal: Journal;

	/** Gives the key of the edit's change. */
	key(): string;
}

export class GridBuilder {
	/** The elements whose rows, cells or columns have been put in place. */
	public readonly settled = new Set<ModelElement>();

	/** The insertions and deletions that cells have gained. */
	private readonly gained = new Map<ModelElement, ReadonlyArray<ModelMark>>();

	private readonly rows: Array<ModelElement>;
	private readonly elements: Map<PlannedCell, ModelElement>;

	/** The cells that each cell of the edited table becomes. The first is the host of the others. */
	private readonly pieces: Map<ModelElement, Array<ModelElement>>;

	constructor( private readonly place: Workplace, private readonly edit: GridEdit, private readonly plan: GridPlan ) {
		const oldCells = new Set( edit.old.cells.map( cell => cell.source ) );

		this.rows = plan.lines.rows.map( line => line.old === undefined ? edit.rows[ line.now! ] : edit.oldRows[ line.old ] );
		this.elements = new Map( plan.cells.map( cell => [ cell, cell.source ?? this.newElementFor( cell, oldCells ) ] ) );
		this.pieces = new Map( [ ...plan.pieces ].map( ( [ owner, own ] ) => [ owner.source!, own.map( cell => this.elements.get( cell )! ) ] ) );
	}

	public build( filler: CellFiller ): void {
		const { editor: { model }, writer, journal } = this.place;
		const { table } = this.edit;
		const hosts = new Set( [ ...this.pieces.values() ].map( pieces => pieces[ 0 ] ) );

		// The journal has stopped following operations by now, but the comparison of content must see these.
		const follow = ( _event: unknown, [ operation ]: [ Operation ] ): unknown => operation.isDocumentOperation && journal.note( operation );

		model.on( 'applyOperation', follow, { priority: priorities.normal + 1 } );

		try {
			this.arrangeCells( filler );
			this.markParts();
			setHeadings( writer, journal, table, countHeadings( this.edit, this.plan.lines ) );
			typeHeadingCells( writer, table, [ ...this.elements.values() ].filter( cell => !hosts.has( cell ) ) );
		} finally {
			model.off( 'applyOperation', follow );
		}
	}

	/** To be called when the content is recorded: what an inserted or deleted cell holds has that mark too. */
	public markContent(): void {
		this.gained.forEach( ( marks, cell ) => markInside( this.place.writer, cell, marks ) );
	}

	/** The edit's own cell, unless it is split off and has content. Only the content is new then, so it goes into an empty cell. */
	private newElementFor( cell: PlannedCell, oldCells: ReadonlySet<unknown> ): ModelElement {
		const { writer, journal } = this.place;
		const edited = cell.owner && this.plan.pieces.get( cell.owner )![ 0 ] === cell ? cell.owner.source : undefined;

		if ( !edited || oldCells.has( edited ) ) {
			return createCell( writer );
		}

		const isInserted = hasMark( cell.marks, { type: 'insert', change: THIS_EDIT } );

		return isInserted || isEmptyCell( edited ) && !journal.dirty.has( edited ) ? edited : createCell( writer );
	}

	private arrangeCells( filler: CellFiller ): void {
		const { place: { writer }, edit: { table, seen }, rows, elements, pieces } = this;
		const restoreSelection = holdSelection( writer, table, pieces );
		const [ owned, planned ] = [ new Set( [ ...pieces.values() ].flat() ), new Set( elements.values() ) ];

		pieces.forEach( ( own, edited ) => filler.share( edited, own ) );

		// A merged cell that the edit removed still holds the blocks of all its pieces.
		for ( const { source, parts } of seen.cells.filter( cell => !pieces.has( cell.source! ) && cell.parts.length > 1 ) ) {
			filler.share( source!, parts.map( part => part.source! ).filter( part => !owned.has( part ) ) );
		}

		arrange( writer, table, rows, [ ...elements ].map( ( [ { area }, element ] ) => ( { area, element } ) ) );
		filler.fill();
		pieces.forEach( ( [ host ], edited ) => host === edited || copyAttributes( writer, edited, host ) );
		rows.flatMap( PRESENT.childrenOf ).filter( cell => !planned.has( cell ) ).forEach( cell => writer.remove( cell ) );
		restoreSelection( filler.successors );
	}

	private markParts(): void {
		const { place: { writer, journal }, edit, plan } = this;
		const ofColumns = columnMarks( plan );

		this.rows.forEach( ( row, index ) => {
			this.settled.add( row );
			this.mark( row, plan.rowMarks[ index ], plan.lines.rows[ index ].old !== undefined );
		} );

		for ( const [ cell, element ] of this.elements ) {
			this.mark( element, cell.marks, !!cell.old );
			AXES.forEach( axis => journal.amend( element, SPAN_NAMES[ axis ], this.spanBefore( cell, axis ) ) );
		}

		arrangeColumns( writer, edit, plan.lines.columns ).forEach( ( { element, isOld }, index ) => {
			this.mark( element, [ ...marksOf( element.parent! ).filter( isContentMark ), ...ofColumns[ index ] ], isOld );
		} );
	}

	private mark( element: ModelElement, planned: ReadonlyArray<MarkHead>, isOld: boolean ): void {
		const { writer, journal, key } = this.place;
		const own = isOld ? decodeMarks( journal.stateBefore( element ).getAttribute( ATTRIBUTE ) ) : [];
		const marks = withGridMarks( element, own, planned.map( mark => mark.change === THIS_EDIT ? { ...mark, change: key() } : mark ) );

		this.settled.add( element.parent as ModelElement );
		setMarks( writer, element, marks );
		journal.amend( element, ATTRIBUTE, marks.length ? encodeMarks( marks ) : undefined );

		// What is new has no old attributes to go back to.
		for ( const name of isOld ? [] : Object.keys( { ...plainAttributes( journal.stateBefore( element ) ), ...plainAttributes( element ) } ) ) {
			journal.amend( element, name, element.getAttribute( name ) );
		}

		if ( element.name === 'tableCell' ) {
			this.gained.set( element, marks.filter( mark => isContentMark( mark ) && !hasMark( own, mark ) ) );
		}
	}

	/**
	 * A span is worked out from the grid when a change is decided, and so needs no format mark. The exception is a split along a
	 * line in which no cell started: nothing else tells it from one that made the line.
	 */
	private spanBefore( { old, area }: PlannedCell, axis: Axis ): number | null {
		const had = old ? linesOf( old.area[ axis ] ) : [];
		const lost = this.plan.lines[ axis ].slice( area[ axis ][ 1 ] ).filter( line => had.includes( line.old! ) );
		const isIdle = lost.some( line => !this.edit.old.cells.some( cell => cell.area[ axis ][ 0 ] === line.old ) );

		return spanOf( isIdle ? old!.area : area, axis );
	}
}
