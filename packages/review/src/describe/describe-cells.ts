import { unfoldPieceMarks } from '@ckeditor5-redline/core';
import type { Editor } from 'ckeditor5';
import type { Piece } from '../changes/outline.js';
import type { Phrase } from './phrase.js';

/** Names the merges and splits of table cells. Those in a row or column that comes or goes only make room for it. */
export function describeCells( { t }: Editor, pieces: ReadonlyArray<Piece> ): Array<Phrase> {
	const cells = pieces.filter( ( { node } ) => node.is( 'element', 'tableCell' ) );
	const types = new Set( unfoldPieceMarks( cells.map( piece => piece.mark ) ).map( mark => mark.type ) );

	return types.has( 'insert' ) || types.has( 'delete' ) ? [] : [
		...types.has( 'join' ) ? [ [ t( 'Merge table cells' ) ] ] : [],
		...types.has( 'split' ) ? [ [ t( 'Split table cell' ) ] ] : []
	];
}
