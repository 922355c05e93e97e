import { KEY, asContainer, isAlike, isContainer, isMarkedAs, type NodeState } from '@ckeditor5-redline/core';
import type { ModelElement, ModelWriter } from 'ckeditor5';
import { isLetter, type Journal, type Token } from '../observe/journal.js';
import { randomId } from './random-id.js';

/**
 * Blocks that come back into a quote join the alike quotes beside them. Where two alike quotes stand in a row, this gives one
 * of them a key, so that they stay two.
 */
export function keepContainersApart( writer: ModelWriter, journal: Journal ): void {
	const byName = new Map<string, boolean>();

	// A root has thousands of blocks, and few names.
	const isBox = ( token: Token | undefined ): token is ModelElement => !!token && !isLetter( token ) &&
		( byName.get( token.name ) ?? byName.set( token.name, isContainer( writer.model.schema, token ) ).get( token.name )! );

	for ( const parent of journal.isTyping ? [] : [ ...journal.dirty ] ) {
		const [ old, now ] = [ journal.tokensBefore( parent ), journal.tokensNow( parent ) ];
		const followers = ( tokens: ReadonlyArray<Token>, stateOf: ( element: ModelElement ) => NodeState ): Array<[ ModelElement, ModelElement ]> =>
			tokens.flatMap( ( second, index ) => {
				const first = tokens[ index - 1 ];

				return isBox( first ) && isBox( second ) && isAlike( stateOf( first ), asContainer( stateOf( second ) ) ) ?
						[ [ first, second ] ] :
						[];
			} );

		// They were two before, so the key is no change.
		for ( const [ , second ] of followers( old, element => journal.stateBefore( element ) ) ) {
			const key = randomId();

			journal.amend( second, KEY, key );
			writer.setAttribute( KEY, key, second );
		}

		// Nothing would make a quote one again when the block that cuts it goes. With a key, the blocks of its rest have a change of place.
		for ( const rest of now.filter( isBox ).filter( box => journal.cut.has( box ) ) ) {
			const before = now.slice( 0, now.indexOf( rest ) ) as Array<ModelElement>;
			const between = before.slice( before.findLastIndex( token => isBox( token ) ) + 1 );
			const isInserted = ( block: ModelElement ): boolean => isMarkedAs( block, 'insert' ) ||
				!journal.cut.has( block ) && !journal.wasMoved( block ) && !old.includes( block );

			if ( between.length && between.every( block => isInserted( block ) || journal.cut.has( block ) ) && between.some( isInserted ) ) {
				journal.amend( rest );
				writer.setAttribute( KEY, randomId(), rest );
			}
		}

		// The blocks of a new quote have a change of place anyway.
		for ( const [ first, second ] of followers( now, element => element ) ) {
			const keyed = old.includes( first ) ? second : first;

			journal.amend( keyed );
			writer.setAttribute( KEY, randomId(), keyed );
		}
	}
}
