/*
 * A change inside moved text is in the document twice, and a card tells of it once. Ben has moved a sentence with Ana's replacement:
 *
 *     -Ben(alpha -Ana(beta)+Ana(NEW))  …  +Ben(alpha -Ana(beta)+Ana(NEW))
 *
 * Ana's card reads the second copy, and Ben's reads "alpha NEW".
 */

import { RedlineEditing, isBreakMark, marksOf, type ModelMark } from '@ckeditor5-redline/core';
import type { Editor } from 'ckeditor5';
import type { Piece } from '../changes/outline.js';

/** The pieces of a change, without those that a move has taken away and holds elsewhere. */
export function withoutOldCopies( editor: Editor, pieces: ReadonlyArray<Piece> ): ReadonlyArray<Piece> {
	const { ledger } = editor.plugins.get( RedlineEditing );
	const movesOn = ( { node, mark: own }: Piece, type: ModelMark[ 'type' ], breakType: ModelMark[ 'type' ] ): Array<string> => marksOf( node )
		.filter( mark => mark.type === type || mark.type === breakType && isBreakMark( own ) )
		.map( mark => mark.change ).filter( key => ledger.get( key ).kind === 'move' );
	const arrived = new Set( pieces.flatMap( piece => movesOn( piece, 'insert', 'split' ) ) );

	return arrived.size ? pieces.filter( piece => !movesOn( piece, 'delete', 'join' ).some( key => arrived.has( key ) ) ) : pieces;
}

/** The pieces of a move as its author saw them: without what was struck before it, and what was inserted after it. */
export function asMoved( editor: Editor, pieces: ReadonlyArray<Piece> ): ReadonlyArray<Piece> {
	const { ledger } = editor.plugins.get( RedlineEditing );

	return pieces.filter( ( { node, mark: own } ) => !marksOf( node ).some( ( { type, change } ) =>
		type === ( isBreakMark( own ) ? 'join' : 'delete' ) && ledger.isOlder( change, own.change ) ||
		type === 'insert' && ledger.isOlder( own.change, change )
	) );
}
