/*
 * Records what an edit did to the rows and cells of tables, before the rest of the recorder compares their content. For each table
 * it aligns the old and new lines, plans a grid that holds both versions, and builds that in the model.
 */
import {
	ATTRIBUTE, RedlineEditing, decideTable, decodeMarks, gridChanges, gridOf, isContentMark, isRectangle, isSameArea, resolveGrid, rowsOf,
	slotCount, type TableState
} from '@ckeditor5-redline/core';
import type { Editor, ModelElement, ModelWriter } from 'ckeditor5';
import type { Journal } from '../observe/journal.js';
import { isOwnThroughout, type Authorship } from '../plan/authorship.js';
import { GridBuilder, type Workplace } from './table-build.js';
import { CellFiller } from './table-content.js';
import { replacedGridParts } from './table-grid.js';
import { countHeadings } from './table-headings.js';
import { alignLines, type GridEdit } from './table-lines.js';
import { leaveOutInsertions, mergesAgain } from './table-own-edits.js';
import { GridPlanner, THIS_EDIT, type GridPlan } from './table-plan.js';
import { acceptedGrid } from './table-struck.js';

export interface RecordedGrids {

	/** The tables and rows that have the rows and cells that they are to have. */
	readonly settled: ReadonlySet<ModelElement>;

	/** The tables and rows that cannot hold their old and new cells side by side, and count as replaced. */
	readonly replaced: ReadonlySet<ModelElement>;

	/** To be called when the content is recorded. */
	finish(): void;
}

export function recordGrids(
	editor: Editor, writer: ModelWriter, journal: Journal, action: { readonly authorship: Authorship; key?: () => string }
): RecordedGrids {
	const { authorship } = action;
	const place: Workplace = { editor, writer, journal, key: () => ( action.key ??= authorship.newChange() )() };
	const [ settled, replaced ] = [ new Set<ModelElement>(), new Set<ModelElement>() ];
	const lastSteps: Array<() => void> = [];

	for ( const table of journal.isTyping ? [] : [ ...journal.dirty ].filter( element => element.name === 'table' && isKept( journal, element ) ) ) {
		const edit = readEdit( journal, authorship, table );

		if ( !edit ) {
			continue;
		}

		const filler = new CellFiller( writer, journal, edit.old.cells.map( cell => cell.source! ) );
		const plan = edit.isRegular && planGrid( edit, journal, authorship, filler );

		if ( !plan ) {
			( needsReplacing( edit ) ? [ table ] : replacedGridParts( journal, table ) ).forEach( part => replaced.add( part ) );
			continue;
		}

		const builder = new GridBuilder( place, edit, plan );
		const ids = splitsTakenBack( editor, authorship, plan );

		builder.build( filler );
		builder.settled.forEach( part => settled.add( part ) );
		lastSteps.push( () => builder.markContent(), () => ids.size && decideTable( writer, table, { verdict: 'reject', ids } ) );
	}

	return { settled, replaced, finish: () => lastSteps.forEach( step => step() ) };
}

/** Whether an element was in the document before the edit, and still is. */
function isKept( journal: Journal, element: ModelElement ): boolean {
	const wasThere = ( node: ModelElement ): boolean => {
		const parent = journal.parentBefore( node );

		if ( node.is( 'rootElement' ) ) {
			return node.rootName !== '$graveyard' && !journal.newRoots.has( node.rootName );
		}

		return !!parent && journal.tokensBefore( parent ).includes( node ) && wasThere( parent );
	};

	return element.root.rootName !== '$graveyard' && wasThere( element );
}

/** Gives nothing where the grid is as it was, or where the table is wholly the author's and may change with no trace. */
function readEdit( journal: Journal, authorship: Authorship, table: ModelElement ): GridEdit & { isRegular: boolean } | undefined {
	const past: TableState = {
		childrenOf: element => [ ...journal.tokensBefore( element ) ] as Array<ModelElement>,
		attributeOf: ( element, key ) => journal.stateBefore( element ).getAttribute( key )
	};

	const [ old, now ] = [ gridOf( table, past ), gridOf( table ) ];
	const [ oldRows, rows ] = [ rowsOf( table, past ), rowsOf( table ) ];
	const isAside = [ ...oldRows, ...old.cells.map( cell => cell.source! ) ].some( part => journal.aside.has( part ) );
	const hasSameRows = oldRows.length === rows.length && oldRows.every( ( row, index ) => row === rows[ index ] );
	const hasSameCells = old.cells.length === now.cells.length &&
		old.cells.every( ( { source, area }, index ) => source === now.cells[ index ].source && isSameArea( area, now.cells[ index ].area ) );

	if ( hasSameRows && hasSameCells || !isAside && isOwnThroughout( journal, authorship, table ) ) {
		return undefined;
	}

	const accepted = acceptedGrid( old );
	const seen = isAside && accepted || resolveGrid( old, { verdict: 'accept', ids: new Set() } );

	return { table, past, old, seen, now, oldRows, rows, isRegular: !!accepted };
}

/** For an edit that could not be planned. Rows and cells can still come and go one by one, unless other cells depend on them. */
function needsReplacing( { isRegular, old, now }: GridEdit & { isRegular: boolean } ): boolean {
	return isRegular && [ ...old.cells, ...now.cells ].some( cell => slotCount( cell.area ) > 1 || cell.marks.some( mark => mark.type === 'note' ) );
}

/** Gives nothing when the old and the new table do not fit in one grid, as when a script has reordered its rows. */
function planGrid( edit: GridEdit, journal: Journal, authorship: Authorship, filler: CellFiller ): GridPlan | undefined {
	const lines = isRectangle( edit.now.cells, edit.rows.length, edit.now.width ) && alignLines( edit );

	if ( !lines ) {
		return undefined;
	}

	const [ heading, footer ] = countHeadings( edit, lines );
	const tableMarks = decodeMarks( edit.past.attributeOf( edit.table, ATTRIBUTE ) ).filter( isContentMark );

	const plan = new GridPlanner( edit, lines, {
		holderOf: cell => filler.holderOf( cell ),
		hasChangedAttributes: cell => journal.stateBefore( cell ) !== cell,
		isOwn: part => isOwnThroughout( journal, authorship, part ),
		tableMarks,
		sectionStarts: [ heading.now, lines.rows.length - footer.now ]
	} ).plan();

	if ( plan && authorship.ownInsertion( tableMarks ) ) {
		leaveOutInsertions( plan );
	}

	return plan;
}

/** The author's own splits that the edit merges again. One that is part of a larger change, such as a paste, stays. */
function splitsTakenBack( editor: Editor, authorship: Authorship, plan: GridPlan ): Set<string> {
	const { index } = editor.plugins.get( RedlineEditing );

	return new Set( [ ...gridChanges( plan ) ].filter( change => change !== THIS_EDIT && authorship.isOwn( { type: 'split', change } ) &&
		[ ...index.markTypesOf( change ) ].every( type => type === 'note' || type === 'format' ) && mergesAgain( plan, change ) ) );
}
