/*
 * Lets a gesture see the accepted table: for its length, deleted rows and columns are out of the model, and pending merges are
 * carried out. `recordGrids()` puts them back.
 */
import {
	FILLER, PRESENT, areaAmong, buildGrid, gatherContent, gridChanges, gridOf, isMarkedAs, isRectangle, marksOf, reduceTable, resolveGrid,
	rowsOf, type Grid, type Resolution
} from '@ckeditor5-redline/core';
import type { ModelElement, ModelNode, ModelPosition, ModelRange, ModelWriter } from 'ckeditor5';
import type { Struck } from '../accepted-text/find-struck.js';
import type { Selection } from '../accepted-text/live-selection.js';
import { isStruck } from '../accepted-text/struck-content.js';

/**
 * What the accepted version of the table around a position does not have. Gives nothing where there is none, and for a selection
 * that is not in that version.
 */
export function findStruckInTable( position: ModelPosition ): Struck | undefined {
	const table = position.findAncestor( 'table' );

	if ( !table || position.getAncestors().some( node => isStruck( node as ModelNode ) && !isSelectedRow( node as ModelElement, position ) ) ) {
		return undefined;
	}

	if ( !rowsOf( table ).some( row => [ row, ...row.getChildren() ].some( part => marksOf( part ).length ) ) ) {
		return undefined;
	}

	const accepted = acceptedGrid( gridOf( table ) );
	const selected = selectedCells( table.root.document!.selection, table );
	const staying = new Set( accepted?.cells.map( cell => cell.source ) );
	const isGone = ( part: ModelElement ): boolean => isStruck( part ) || part.name === 'tableCell' && !!accepted && !staying.has( part );
	const blocks = PRESENT.childrenOf( table ).filter( part => part.name !== 'caption' )
		.flatMap( part => isStruck( part ) ? part : PRESENT.childrenOf( part ) ).filter( part => isGone( part ) || part.hasAttribute( FILLER ) );

	const isLive = !selected.length || !selected.every( isStruck );
	const isInFiller = position.findAncestor( 'tableCell' )?.hasAttribute( FILLER ) || selected.some( cell => cell.hasAttribute( FILLER ) );

	return blocks.length && isLive && !isInFiller && ( accepted || isWholeWithout( table, blocks ) ) ? { inline: [], blocks, lines: [] } : undefined;
}

/** A selection of several cells can start in a deleted row. */
function isSelectedRow( element: ModelElement, position: ModelPosition ): boolean {
	return element === position.parent && element.name === 'tableRow';
}

/**
 * Gives nothing for a table whose old and new cells are not in common rows and columns, as can be in a document from elsewhere.
 * Its cells come and go one by one, like other elements.
 */
export function acceptedGrid( grid: Grid<ModelElement> ): Resolution<ModelElement> | undefined {
	if ( !isRectangle( grid.cells, grid.rowMarks.length, grid.width ) ) {
		return undefined;
	}

	const accepted = resolveGrid( grid, { verdict: 'accept', ids: gridChanges( grid ) } );
	const cells = accepted.cells.map( cell => ( { area: areaAmong( cell.area, accepted ) } ) );

	return cells.length && isRectangle( cells, accepted.rows.length, accepted.columns.length ) ? accepted : undefined;
}

/** The table feature would fill the gaps of any other table with new cells. */
function isWholeWithout( table: ModelElement, blocks: ReadonlyArray<ModelElement> ): boolean {
	const isLeft = ( part: ModelElement ): boolean => !blocks.includes( part );
	const { cells, rowMarks, width } = buildGrid( rowsOf( table ).filter( isLeft ).map( row => (
		{ marks: [], cells: PRESENT.childrenOf( row ).filter( isLeft ).map( source => ( { source, marks: [] } ) ) }
	) ), PRESENT.attributeOf );

	return isRectangle( cells, rowMarks.length, width );
}

function isEmptyOnceAccepted( cell: ModelElement ): boolean {
	const blocks = PRESENT.childrenOf( cell ).filter( block => !isStruck( block ) );

	return blocks.every( ( block, index ) => [ ...block.getChildren() ].every( isStruck ) &&
		( index ? isMarkedAs( blocks[ index - 1 ], 'join' ) : block.name === 'paragraph' ) );
}

export function selectedCells( selection: Selection, table: ModelElement ): Array<ModelElement> {
	return [ ...selection.getRanges() ].flatMap( range => range.getContainedElement() ?? [] )
		.filter( element => element.name === 'tableCell' && element.parent!.parent === table );
}

/**
 * Takes the rows and cells among `blocks` out, all together, since the spans of the others change with them.
 *
 * @returns The blocks that are still to be removed, and where cells were selected, the cells that they are now.
 */
export function setAsideInTables(
	writer: ModelWriter, blocks: ReadonlyArray<ModelElement>
): { others: Array<ModelElement>; selected?: Array<ModelRange> } {
	const { selection } = writer.model.document;
	const parts = blocks.filter( block => block.name === 'tableRow' || block.name === 'tableCell' );
	const roots = new Map( blocks.map( block => [ block, block.root ] ) );
	let ranges: Array<ModelRange> | undefined;

	for ( const table of new Set( parts.map( part => part.findAncestor( 'table' )! ) ) ) {
		const grid = gridOf( table );
		const accepted = acceptedGrid( grid );
		const selected = selectedCells( selection, table );
		const around = selected.length ? [] : selection.getFirstPosition()!.getAncestors();

		if ( !accepted ) {
			continue;
		}

		// An empty piece adds nothing to the merged cell, unless the caret is in it.
		const addsContent = ( piece: ModelElement ): boolean => !isEmptyOnceAccepted( piece ) || around.includes( piece );
		const cells = accepted.cells.map( cell => ( { element: cell.source!, area: areaAmong( cell.area, accepted ) } ) );

		for ( const { source, parts: pieces } of accepted.cells.filter( cell => cell.parts.length > 1 ) ) {
			gatherContent( writer, source!, pieces.map( piece => piece.source! ).filter( addsContent ) );
		}

		reduceTable( writer, table, grid, accepted, cells );

		const live = accepted.cells.filter( cell => cell.parts.some( part => selected.includes( part.source! ) ) );

		ranges = live.length ? live.map( cell => writer.createRangeOn( cell.source! ) ) : ranges;
	}

	return { others: blocks.filter( block => roots.get( block ) === block.root ), selected: ranges };
}
