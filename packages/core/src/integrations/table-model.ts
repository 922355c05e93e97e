/* Reads a model table as a grid, and writes one back. The grid and its marks are described in `tables/` of the document package. */
import {
	buildGrid, isContentMark, isPieceMark, lengthOf, mergeMarks, noteOf,
	type Area, type Axis, type Grid, type MarkHead
} from '@ckeditor5-redline/document';
import type { ModelElement, ModelWriter } from 'ckeditor5';
import { ATTRIBUTE, decodeMarks, marksOf, setMarks, type ModelMark, type SimpleModelMark } from '../model/model-marks.js';
import { FILLER } from './filler-cells.js';

/** In the model, a piece's `note` and its `join` or `split` are one mark, so that nothing takes it for a break between blocks. */
interface PieceNote extends SimpleModelMark {
	readonly piece?: 'join' | 'split';
}

/** A table as it is, or as it was before an edit. */
export interface TableState {
	childrenOf( element: ModelElement ): Array<ModelElement>;
	attributeOf( element: ModelElement, key: string ): unknown;
}

export const PRESENT: TableState = {
	childrenOf: element => [ ...element.getChildren() ] as Array<ModelElement>,
	attributeOf: ( element, key ) => element.getAttribute( key )
};

export function rowsOf( table: ModelElement, state: TableState = PRESENT ): Array<ModelElement> {
	return state.childrenOf( table ).filter( child => child.name === 'tableRow' );
}

/** The elements that hold the widths of a resized table's columns. Gives none unless each column has one. */
export function columnsOf( table: ModelElement, width: number, state: TableState = PRESENT ): Array<ModelElement> {
	const columns = state.childrenOf( table ).filter( child => child.name === 'tableColumnGroup' ).flatMap( state.childrenOf );

	return columns.length === width ? columns : [];
}

/** Filler cells are left out. */
export function gridOf( table: ModelElement, state: TableState = PRESENT ): Grid<ModelElement> {
	const marksOn = ( element: ModelElement ): ReadonlyArray<ModelMark> => decodeMarks( state.attributeOf( element, ATTRIBUTE ) );

	return buildGrid( rowsOf( table, state ).map( row => {
		const marks = marksOn( row ).filter( isContentMark );
		const cells = state.childrenOf( row ).filter( cell => !state.attributeOf( cell, FILLER ) ).map( source => {
			const own = marksOn( source );
			const changesOf = ( name: string ): Array<string> =>
				own.filter( mark => mark.type === 'format' && name in mark.before ).map( mark => mark.change );

			return {
				source,
				marks: mergeMarks( marks, unfoldPieceMarks( own.filter( mark => mark.type !== 'format' ) ) ),
				spanChanges: { rows: changesOf( 'rowspan' ), columns: changesOf( 'colspan' ) }
			};
		} );

		return { marks, cells };
	} ), state.attributeOf );
}

/** From the model's marks to those of a tree. */
export function unfoldPieceMarks<T extends MarkHead>( marks: ReadonlyArray<T> ): Array<T> {
	return marks.flatMap( mark => {
		const { piece, change } = mark as PieceNote;

		return piece ? [ noteOf( mark ), { type: piece, change } ] as Array<T> : mark;
	} );
}

/** From the marks of a tree's node to those of the model. */
export function foldPieceMarks<T extends MarkHead>( { name }: { type?: string; name?: string }, marks: ReadonlyArray<T> ): Array<T> {
	const pieces = marks.filter( mark => isPieceMark( { name, marks }, mark ) );

	return marks.filter( mark => !pieces.includes( mark ) ).flatMap( mark => {
		const own = pieces.filter( piece => mark.type === 'note' && piece.change === mark.change );

		return own.length ? own.map( ( { type } ) => ( { ...mark, piece: type } ) ) : mark;
	} );
}

/** The marks that a cell, a row or a column is to have: those from the grid, and its format marks. */
export function withGridMarks( element: ModelElement, own: ReadonlyArray<ModelMark>, marks: ReadonlyArray<MarkHead> ): Array<ModelMark> {
	const isReplaced = ( mark: ModelMark ): boolean => element.name === 'tableCell' ? mark.type !== 'format' : isContentMark( mark );
	const sorted = [ ...marks.filter( isContentMark ), ...marks.filter( mark => !isContentMark( mark ) ) ];

	return [ ...foldPieceMarks( { name: 'td' }, sorted as Array<ModelMark> ), ...own.filter( mark => !isReplaced( mark ) ) ];
}

export function setGridMarks( writer: ModelWriter, element: ModelElement, marks: ReadonlyArray<MarkHead> ): void {
	setMarks( writer, element, withGridMarks( element, marksOf( element ), marks ) );
}

export function createCell( writer: ModelWriter ): ModelElement {
	const cell = writer.createElement( 'tableCell' );

	writer.appendElement( 'paragraph', cell );

	return cell;
}

/**
 * Puts rows and cells in their places, from wherever they are, and sets the spans. It removes nothing.
 *
 * @param cells In reading order.
 */
export function arrange(
	writer: ModelWriter, table: ModelElement, rows: ReadonlyArray<ModelElement>, cells: ReadonlyArray<{ element: ModelElement; area: Area }>
): void {
	place( writer, rows, table );
	rows.forEach( ( row, index ) => place( writer, cells.filter( cell => cell.area.rows[ 0 ] === index ).map( cell => cell.element ), row ) );

	for ( const { element, area } of cells ) {
		writer.setAttributes( { colspan: spanOf( area, 'columns' ), rowspan: spanOf( area, 'rows' ) }, element );
	}
}

/** Makes elements children of a parent in the given order, and moves as few as it can. */
export function place( writer: ModelWriter, elements: ReadonlyArray<ModelElement>, parent: ModelElement ): void {
	elements.forEach( ( element, index ) => {
		const previous = elements[ index - 1 ];

		if ( element.parent !== parent || previous && element.index! < previous.index! ) {
			writer.insert( element, previous ? writer.createPositionAfter( previous ) : writer.createPositionAt( parent, 0 ) );
		}
	} );
}

/** The value of a span's attribute. */
export function spanOf( area: Area, axis: Axis ): number | null {
	return lengthOf( area[ axis ] ) > 1 ? lengthOf( area[ axis ] ) : null;
}

/** Whether a cell holds no more than an empty paragraph. */
export function isEmptyCell( cell: ModelElement ): boolean {
	const first = cell.getChild( 0 );

	return !first || cell.childCount === 1 && first.is( 'element', 'paragraph' ) && first.isEmpty;
}
