/*
 * Marks the planned cells that make up one cell of the edited table: one is the host, and the others are to join it. Those that an
 * earlier change has merged already stay with that change.
 *
 *     Ana merged a and b, and Ben merges c with them:    | a (host) | b (joins by Ana, by Ben) | c (joins by Ben) |
 */
import { hasMark, inReadingOrder, isHostFor, noteOf, withCellMarks, type GridCell, type MarkHead } from '@ckeditor5-redline/core';
import type { ModelElement } from 'ckeditor5';
import type { GridEdit } from './table-lines.js';

type Cell = GridCell<ModelElement>;

export interface PlannedCell extends Cell {

	/** What it was, if it is not new. */
	readonly old?: Cell;

	/** The cell of the edited table that it is, or is a piece of. */
	owner?: Cell;
}

const joinsOf = ( cell: Cell ): Array<MarkHead> => cell.marks.filter( mark => mark.type === 'join' );

/**
 * @param formerSlots The old cell in each slot.
 * @param join The mark for a merge by this edit.
 */
export function markMerges(
	cells: ReadonlyArray<PlannedCell>, { now, seen }: GridEdit, formerSlots: ReadonlyArray<ReadonlyArray<PlannedCell | undefined>>, join: MarkHead
): void {
	const seenAs = new Map( seen.cells.flatMap( cell => cell.parts.map( part => [ part as Cell | undefined, cell ] ) ) );
	const outlasting = new Set( cells.filter( cell => cell.owner ).map( cell => seenAs.get( cell.old ) ) );

	// The cell, as the edit saw it, that had a planned cell's slots.
	const originOf = ( { old, area }: PlannedCell ): typeof seen.cells[ number ] | undefined =>
		seenAs.get( old ?? formerSlots[ area.rows[ 0 ] ][ area.columns[ 0 ] ]?.old );

	// A piece that the edit deleted from a merged cell has had its words moved, and has nothing left to give.
	cells.filter( cell => !cell.owner && seenAs.has( cell.old ) && outlasting.has( seenAs.get( cell.old ) ) &&
		hasMark( cell.marks, { ...join, type: 'delete' } ) ).forEach( leaveMerges );

	const byOwner = new Map( now.cells.map( owner => [ owner, [] as Array<PlannedCell> ] ) );

	[ ...cells ].sort( inReadingOrder ).forEach( cell => byOwner.get( cell.owner! )?.push( cell ) );

	for ( const [ owner, all ] of byOwner ) {
		const host = all.find( cell => cell.source === owner.source ) ?? all.find( cell => cell.old ) ?? all[ 0 ];
		const pieces = all.filter( cell => cell !== host );
		const origin = host && originOf( host );
		const isNewMerge = pieces.some( piece => ( originOf( piece ) ?? origin ) !== origin );

		// A new piece in a merged cell joins by the newest of the merges that made that cell.
		const inherited = origin?.parts.flatMap( joinsOf ).at( -1 ) ?? join;

		// A split along the old edge between two pieces makes a host of the second.
		if ( host?.old && origin!.parts.length > 1 ) {
			leaveMerges( host );
		}

		for ( const piece of pieces.filter( own => isNewMerge || !joinsOf( own ).length ) ) {
			piece.marks = withCellMarks( piece.marks, [ isNewMerge ? join : inherited ] );
		}

		for ( const mark of pieces.flatMap( joinsOf ).filter( own => !all.some( cell => isHostFor( cell, own ) ) ) ) {
			host.marks = withCellMarks( host.marks, [ noteOf( mark ) ] );
		}
	}
}

function leaveMerges( cell: Cell ): void {
	const joins = joinsOf( cell );
	const notes = joins.filter( mark => !hasMark( cell.marks, { ...mark, type: 'split' } ) ).map( noteOf );

	cell.marks = cell.marks.filter( mark => !hasMark( [ ...joins, ...notes ], mark ) );
}
