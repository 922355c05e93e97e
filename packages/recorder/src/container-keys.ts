import { KEY, isContainer, plainAttributes, sameValue, type NodeState } from '@ckeditor5-redline/core';
import { uid, type ModelElement, type ModelWriter } from 'ckeditor5';
import { isLetter, type Journal, type Token } from './journal.js';

/**
 * Blocks that come back into a quote join the alike quotes beside them. Where two alike quotes stand in a row, this gives one
 * of them a key, so that they stay two.
 */
export function keepContainersApart( writer: ModelWriter, journal: Journal ): void {
	const byName = new Map<string, boolean>();

	// A root has thousands of blocks, and few names.
	const isBox = ( token: Token | undefined ): token is ModelElement => !!token && !isLetter( token ) &&
		( byName.get( token.name ) ?? byName.set( token.name, isContainer( writer.model.schema, token ) ).get( token.name )! );

	const isAlike = ( a: NodeState, b: NodeState ): boolean => a.name === b.name && sameValue( plainAttributes( a ), plainAttributes( b ) );
	const newKey = (): string => `r${ uid().slice( 1, 9 ) }`;

	for ( const parent of journal.isTyping ? [] : [ ...journal.dirty ] ) {
		const [ old, now ] = [ journal.tokensBefore( parent ), journal.tokensNow( parent ) ];
		const followers = ( tokens: ReadonlyArray<Token>, stateOf: ( element: ModelElement ) => NodeState ): Array<[ ModelElement, ModelElement ]> =>
			tokens.flatMap( ( second, index ) => {
				const first = tokens[ index - 1 ];

				return isBox( first ) && isBox( second ) && isAlike( stateOf( first ), stateOf( second ) ) ? [ [ first, second ] ] : [];
			} );

		// They were two before, so the key is no change.
		for ( const [ , second ] of followers( old, element => journal.stateBefore( element ) ) ) {
			const key = newKey();

			journal.amend( second, KEY, key );
			writer.setAttribute( KEY, key, second );
		}

		// The blocks of a new quote have a change of place anyway.
		for ( const [ first, second ] of followers( now, element => element ) ) {
			const keyed = old.includes( first ) ? second : first;

			journal.amend( keyed );
			writer.setAttribute( KEY, newKey(), keyed );
		}
	}
}
