import { ATTRIBUTE, plainAttributes, sameValue } from '@ckeditor5-redline/core';
import type { Model, ModelDocumentSelection, ModelPosition, ModelWriter } from 'ckeditor5';
import { pastStruck } from './struck-content.js';

/*
 * A caret has the formatting of the text beside it, but for what was chosen for it, as by Ctrl+B. Setting the selection forgets
 * those choices, so whoever moves it behind the person's back carries them over.
 */

/** A value for each attribute that was switched on, and `undefined` for each that was switched off. */
export type Choices = ReadonlyMap<string, unknown>;

/** CKEditor tells a choice from an inherited attribute only in this private member. Without it, none counts as chosen. */
interface Priorities {
	_selection?: { _attributePriority?: Map<string, string> };
}

export function chosenAttributes( selection: ModelDocumentSelection ): Choices {
	const priorities = [ ...selection.isCollapsed && ( selection as unknown as Priorities )._selection?._attributePriority || [] ];

	return new Map( priorities.flatMap( ( [ key, priority ] ) => priority === 'normal' ? [ [ key, selection.getAttribute( key ) ] ] : [] ) );
}

export function chooseAttributes( writer: ModelWriter, choices: Choices ): void {
	const { selection } = writer.model.document;

	// Not through the writer, which would store them in an empty block, by an operation.
	for ( const [ key, value ] of [ ...choices ].filter( ( [ name ] ) => name !== ATTRIBUTE ) ) {
		selection._removeAttribute( key );

		if ( value !== undefined ) {
			selection._setAttribute( key, value );
		}
	}
}

/** Typed text takes its formatting from the text on both sides, and a link ends where the text after it has none. */
export function hasOtherNeighbours( model: Model, caret: ModelPosition ): boolean {
	return [ true, false ].some( isBackward => {
		const [ shown, live ] = [ caret, pastStruck( model, caret, isBackward ) ]
			.map( ( { textNode, nodeBefore, nodeAfter } ) => textNode ?? ( isBackward ? nodeBefore : nodeAfter ) )
			.map( node => node ? plainAttributes( node ) : {} );

		return !sameValue( shown, live );
	} );
}
