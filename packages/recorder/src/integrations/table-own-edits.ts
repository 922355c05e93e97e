/* Where an author alters the grid that they made themselves, less has to be recorded. */
import { gridChanges, hasMark, resolveGrid, updateNotes, type MarkHead } from '@ckeditor5-redline/core';
import type { PlannedCell } from './table-merges.js';
import { THIS_EDIT, type GridPlan } from './table-plan.js';

/** For a table that the author inserted: the rows and columns that they add are part of that insertion. */
export function leaveOutInsertions( plan: GridPlan ): void {
	const earlier = gridChanges( plan );
	const isKept = ( mark: MarkHead ): boolean => mark.type !== 'insert' || mark.change !== THIS_EDIT;

	plan.rowMarks.forEach( ( marks, index ) => ( plan.rowMarks[ index ] = marks.filter( isKept ) ) );
	plan.cells.forEach( cell => ( cell.marks = cell.marks.filter( isKept ) ) );
	updateNotes( plan, earlier );
}

/** Whether the edit merges again all the cells that a change has split. */
export function mergesAgain( plan: GridPlan, change: string ): boolean {
	const whole = resolveGrid( plan, { verdict: 'reject', ids: new Set( [ change ] ) } ).cells.filter( cell => cell.parts.length > 1 );
	const isMerged = ( [ host, ...pieces ]: ReadonlyArray<PlannedCell> ): boolean =>
		pieces.every( piece => piece.owner === host.owner && hasMark( piece.marks, { type: 'join', change: THIS_EDIT } ) );

	return whole.length > 0 && whole.every( cell => isMerged( cell.parts ) );
}
