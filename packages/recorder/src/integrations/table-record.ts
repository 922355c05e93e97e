/*
 * Records what an edit did to the rows and cells of tables, before the rest of the recorder compares their content. It builds
 * the planned grid in the model, and makes the journal say that these rows and cells were there before.
 */
import {
	ATTRIBUTE, AXES, PRESENT, RedlineEditing, SPAN_NAMES, arrange, columnMarks, createCell, decideTable, decodeMarks, encodeMarks, gridChanges,
	gridOf, hasMark, isContentMark, isEmptyCell, isRectangle, linesOf, marksOf, plainAttributes, resolveGrid, rowsOf, setMarks, spanOf, updateNotes,
	withGridMarks, type MarkHead, type ModelMark, type TableState
} from '@ckeditor5-redline/core';
import { priorities, type Editor, type ModelElement, type ModelWriter, type Operation } from 'ckeditor5';
import type { Journal } from '../observe/journal.js';
import { isOwnThroughout } from '../plan/authorship.js';
import type { Action } from '../record-edits.js';
import { markInside } from '../restore/write-marks.js';
import { arrangeColumns } from './table-columns.js';
import { CellFiller, copyAttributes } from './table-content.js';
import { replacedGridParts } from './table-grid.js';
import { countHeadings, setHeadings, type HeadingCount } from './table-headings.js';
import { alignLines, type GridEdit, type Lines } from './table-lines.js';
import { GridPlanner, THIS_EDIT, type GridPlan, type PlannedCell } from './table-plan.js';
import { holdSelection } from './table-selection.js';
import { acceptedGrid } from './table-struck.js';

export interface RecordedGrids {

	/** The tables and rows that have the rows and cells that they are to have. */
	readonly settled: ReadonlySet<ModelElement>;

	/** The tables and rows that cannot hold their old and new cells side by side, and count as replaced. */
	readonly replaced: ReadonlySet<ModelElement>;

	/** To be called when the content is recorded. */
	finish(): void;
}

export function recordGrids( editor: Editor, writer: ModelWriter, journal: Journal, action: Action ): RecordedGrids {
	const [ settled, replaced ] = [ new Set<ModelElement>(), new Set<ModelElement>() ];
	const recorders: Array<TableRecorder> = [];

	for ( const table of journal.isTyping ? [] : [ ...journal.dirty ].filter( element => element.name === 'table' && isKept( journal, element ) ) ) {
		const recorder = new TableRecorder( editor, writer, journal, action, table );

		if ( !recorder.hasWork ) {
			continue;
		}

		if ( recorder.record() ) {
			recorder.settled.forEach( part => settled.add( part ) );
			recorders.push( recorder );
		} else {
			( recorder.isRegular ? [ table ] : replacedGridParts( journal, table ) ).forEach( part => replaced.add( part ) );
		}
	}

	return { settled, replaced, finish: () => recorders.forEach( recorder => recorder.finish() ) };
}

/** Whether an element was in the document before the edit, and still is. */
function isKept( journal: Journal, element: ModelElement ): boolean {
	const wasThere = ( node: ModelElement ): boolean => node.is( 'rootElement' ) ?
		node.rootName !== '$graveyard' && !journal.newRoots.has( node.rootName ) :
			!!journal.parentBefore( node ) && journal.tokensBefore( journal.parentBefore( node ) ).includes( node ) &&
				wasThere( journal.parentBefore( node ) );

	return element.root.rootName !== '$graveyard' && wasThere( element );
}

class TableRecorder {
	public readonly hasWork: boolean;

	/** Whether the old and new cells that the table had were in common rows and columns. */
	public readonly isRegular: boolean;

	/** The elements whose rows, cells or columns have been put in place. */
	public readonly settled = new Set<ModelElement>();

	private readonly edit: GridEdit;
	private readonly past: TableState;

	/** The insertions and deletions that cells have gained. Their content is to have them too. */
	private readonly gained = new Map<ModelElement, ReadonlyArray<ModelMark>>();

	/** The author's own splits that the edit merged again. */
	private readonly takenBack = new Set<string>();

	constructor(
		private readonly editor: Editor,
		private readonly writer: ModelWriter,
		private readonly journal: Journal,
		private readonly action: Action,
		private readonly table: ModelElement
	) {
		this.past = {
			childrenOf: element => [ ...journal.tokensBefore( element ) ] as Array<ModelElement>,
			attributeOf: ( element, key ) => journal.stateBefore( element ).getAttribute( key )
		};

		const [ old, now ] = [ gridOf( table, this.past ), gridOf( table ) ];
		const [ oldRows, rows ] = [ rowsOf( table, this.past ), rowsOf( table ) ];
		const isAside = [ ...oldRows, ...old.cells.map( cell => cell.source! ) ].some( part => journal.aside.has( part ) );
		const isSame = oldRows.length === rows.length && oldRows.every( ( row, index ) => row === rows[ index ] ) &&
			old.cells.length === now.cells.length &&
			old.cells.every( ( { source, area }, index ) => source === now.cells[ index ].source &&
				JSON.stringify( area ) === JSON.stringify( now.cells[ index ].area ) );

		const accepted = isSame ? undefined : acceptedGrid( old );
		const whole = (): GridEdit[ 'seen' ] => resolveGrid( old, { verdict: 'accept', ids: new Set() } );

		this.hasWork = !isSame && ( isAside || !isOwnThroughout( journal, action.authorship, table ) );
		this.isRegular = !!accepted;
		this.edit = { old, now, oldRows, rows, seen: isAside && accepted || whole() };
	}

	/** @returns Whether the old and the new table fit in one grid. If not, nothing is done. */
	public record(): boolean {
		const { writer, journal, edit, action: { authorship } } = this;
		const lines = this.isRegular && isRectangle( edit.now.cells, edit.rows.length, edit.now.width ) && alignLines( edit );

		if ( !lines ) {
			return false;
		}

		const filler = new CellFiller( writer, journal, edit.old.cells.map( cell => cell.source! ) );
		const [ heading, footer ] = this.countHeadings( lines );

		const plan = new GridPlanner( edit, lines, {
			holderOf: cell => filler.holderOf( cell ),
			hasChangedAttributes: cell => journal.stateBefore( cell ) !== cell,
			isOwn: part => isOwnThroughout( journal, authorship, part ),
			tableMarks: this.tableMarks,
			sectionStarts: [ heading.now, lines.rows.length - footer.now ]
		} ).plan();

		if ( plan ) {
			this.followed( () => this.build( plan, filler ) );
		}

		return !!plan;
	}

	public finish(): void {
		const { writer, table } = this;

		for ( const [ cell, marks ] of this.gained ) {
			markInside( writer, cell, marks );
		}

		if ( this.takenBack.size ) {
			decideTable( writer, table, { verdict: 'reject', ids: this.takenBack } );
		}
	}

	private get tableMarks(): ReadonlyArray<ModelMark> {
		return decodeMarks( this.past.attributeOf( this.table, ATTRIBUTE ) ).filter( isContentMark );
	}

	private countHeadings( lines: Lines ): Array<HeadingCount> {
		const { table, edit: { old } } = this;

		return countHeadings( lines, { rows: old.rowMarks.length, columns: old.width }, this.journal.stateBefore( table ), table );
	}

	/** The journal has stopped following operations by now, but the comparison of content must see these. */
	private followed( work: () => void ): void {
		const { model } = this.writer;

		const note = ( _event: unknown, [ operation ]: [ Operation ] ): void => {
			if ( operation.isDocumentOperation ) {
				this.journal.note( operation );
			}
		};

		model.on( 'applyOperation', note, { priority: priorities.normal + 1 } );

		try {
			work();
		} finally {
			model.off( 'applyOperation', note );
		}
	}

	private build( plan: GridPlan, filler: CellFiller ): void {
		const { writer, journal, table, edit } = this;
		const oldCells = new Set( edit.old.cells.map( cell => cell.source ) );
		const rows = plan.lines.rows.map( line => line.old === undefined ? edit.rows[ line.now! ] : edit.oldRows[ line.old ] );
		const { pieces } = plan;
		const elements = new Map( plan.cells.map( cell => {
			const edited = cell.owner && pieces.get( cell.owner )![ 0 ] === cell &&
				!oldCells.has( cell.owner.source ) ? cell.owner.source : undefined;
			const isReady = edited && ( hasMark( cell.marks, { type: 'insert', change: THIS_EDIT } ) || isEmptyCell( edited ) &&
				!journal.dirty.has( edited ) );

			return [ cell, cell.source ?? ( isReady ? edited : createCell( writer ) ) ];
		} ) );

		const elementsOf = new Map( [ ...pieces ].map( ( [ owner, own ] ) => [ owner.source!, own.map( cell => elements.get( cell )! ) ] ) );
		const restoreSelection = holdSelection( writer, table, elementsOf );
		const owned = new Set( [ ...elementsOf.values() ].flat() );
		const planned = new Set( [ ...rows, ...elements.values() ] );

		elementsOf.forEach( ( own, edited ) => filler.share( edited, own ) );

		// A merged cell that the edit removed holds the blocks of all its pieces.
		edit.seen.cells.filter( ( { source, parts } ) => !elementsOf.has( source! ) && parts.length > 1 )
			.map( ( { source, parts } ) => [ source!, parts.map( part => part.source! ).filter( part => !owned.has( part ) ) ] as const )
			.forEach( ( [ source, parts ] ) => parts.length && filler.share( source, parts ) );

		arrange( writer, table, rows, [ ...elements ].map( ( [ { area }, element ] ) => ( { area, element } ) ) );
		filler.fill();

		for ( const [ edited, [ host ] ] of [ ...elementsOf ].filter( ( [ cell, own ] ) => own[ 0 ] !== cell ) ) {
			copyAttributes( writer, edited, host );

			// Post-fixers are to see a cell that was replaced, as in the edit. A changed cell type would make them alter the heading.
			this.editor.editing.reconvertItem( host );
		}

		rows.flatMap( PRESENT.childrenOf ).filter( cell => !planned.has( cell ) ).forEach( cell => writer.remove( cell ) );
		restoreSelection( filler.successors );

		this.leaveOutNeedlessMarks( plan );
		rows.forEach( row => this.settled.add( row ) );
		rows.forEach( ( row, index ) => this.mark( row, plan.rowMarks[ index ], plan.lines.rows[ index ].old !== undefined ) );

		for ( const [ cell, element ] of elements ) {
			this.mark( element, cell.marks, !!cell.old );
			AXES.forEach( axis => journal.amend( element, SPAN_NAMES[ axis ], this.spanBefore( cell, plan, axis ) ) );
		}

		const ofColumns = columnMarks( plan );

		arrangeColumns( writer, table, plan.lines.columns, edit, this.past ).forEach(
			( { element, isOld }, index ) => this.mark( element, [ ...this.tableMarks, ...ofColumns[ index ] ], isOld )
		);

		setHeadings( writer, journal, table, this.countHeadings( plan.lines ) );
	}

	/** What the author adds to a table of their own is part of that insertion, and a split that they merge again is no change. */
	private leaveOutNeedlessMarks( plan: GridPlan ): void {
		const { authorship } = this.action;
		const { index } = this.editor.plugins.get( RedlineEditing );
		const earlier = gridChanges( plan );
		const isOfEdit = ( type: MarkHead[ 'type' ] ) => ( mark: MarkHead ): boolean => mark.type === type && mark.change === THIS_EDIT;

		if ( authorship.ownInsertion( marksOf( this.table ) ) ) {
			plan.rowMarks.forEach( ( marks, index ) => ( plan.rowMarks[ index ] = marks.filter( mark => !isOfEdit( 'insert' )( mark ) ) ) );
			plan.cells.forEach( cell => ( cell.marks = cell.marks.filter( mark => !isOfEdit( 'insert' )( mark ) ) ) );
			updateNotes( plan, earlier );
		}

		for ( const change of [ ...earlier ].filter( key => key !== THIS_EDIT && authorship.isOwn( { type: 'split', change: key } ) ) ) {
			const splitOff = plan.cells.filter( cell => hasMark( cell.marks, { type: 'split', change } ) );
			const undone = splitOff.length ? resolveGrid( plan, { verdict: 'reject', ids: new Set( [ change ] ) } ).cells.filter( cell =>
				cell.parts[ 1 ] ) : [];
			const isMerged = ( parts: ReadonlyArray<PlannedCell> ): boolean =>
				parts.every( part => part.owner === parts[ 0 ].owner ) && parts.slice( 1 ).every( part => part.marks.some( isOfEdit( 'join' ) ) );

			if ( undone.length && undone.every( cell => isMerged( cell.parts ) ) &&
				[ ...index.markTypesOf( change ) ].every( type => type === 'note' ) ) {
				this.takenBack.add( change );
			}
		}
	}

	private mark( element: ModelElement, planned: ReadonlyArray<MarkHead>, isOld: boolean ): void {
		const { writer, journal, action } = this;
		const own = isOld ? decodeMarks( this.past.attributeOf( element, ATTRIBUTE ) ) : [];
		const keyed = planned.map( mark => mark.change === THIS_EDIT ?
				{ ...mark, change: ( action.key ??= action.authorship.newChange() )() } : mark );
		const marks = withGridMarks( element, own, keyed );

		this.settled.add( element.parent as ModelElement );
		setMarks( writer, element, marks );
		journal.amend( element, ATTRIBUTE, marks.length ? encodeMarks( marks ) : undefined );

		if ( !isOld ) {
			Object.keys( { ...plainAttributes( journal.stateBefore( element ) ), ...plainAttributes( element ) } )
				.forEach( key => journal.amend( element, key, element.getAttribute( key ) ) );
		}

		if ( element.name === 'tableCell' ) {
			this.gained.set( element, marks.filter( mark => isContentMark( mark ) && !hasMark( own, mark ) ) );
		}
	}

	/**
	 * A span is worked out from the grid when a change is decided, and so needs no format mark. The exception is a split along a
	 * line in which no cell started: nothing else tells it from one that made the line.
	 */
	private spanBefore( { old, area }: PlannedCell, plan: GridPlan, axis: 'rows' | 'columns' ): number | null {
		const lost = plan.lines[ axis ].filter( ( line, index ) => old && linesOf( old.area[ axis ] ).includes( line.old! ) &&
			index >= area[ axis ][ 1 ] );
		const isIdle = lost.some( line => !this.edit.old.cells.some( cell => cell.area[ axis ][ 0 ] === line.old ) );

		return spanOf( isIdle ? old!.area : area, axis );
	}
}
