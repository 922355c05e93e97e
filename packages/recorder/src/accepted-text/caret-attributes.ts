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

/** The keys that were chosen through this module. CKEditor makes a new map of priorities whenever the selection is set. */
const carried = new WeakMap<object, Set<string>>();

const prioritiesOf = ( selection: ModelDocumentSelection ): Map<string, string> =>
	( selection as unknown as Priorities )._selection?._attributePriority ?? new Map();

export function chosenAttributes( selection: ModelDocumentSelection ): Choices {
	const priorities = prioritiesOf( selection );
	const { textNode, nodeBefore, nodeAfter } = selection.focus!;

	// The link feature switches its attributes off whenever the caret leaves a link, and that is nobody's choice.
	const isChoice = ( key: string ): boolean => !key.startsWith( 'link' ) || !!carried.get( priorities )?.has( key ) ||
		[ selection, textNode, nodeBefore, nodeAfter ].some( holder => holder?.hasAttribute( key ) );

	const keys = selection.isCollapsed ? [ ...priorities.keys() ].filter( key => priorities.get( key ) === 'normal' && isChoice( key ) ) : [];

	return new Map( keys.map( key => [ key, selection.getAttribute( key ) ] ) );
}

export function chooseAttributes( writer: ModelWriter, choices: Choices ): void {
	const { selection } = writer.model.document;
	const priorities = prioritiesOf( selection );

	carried.set( priorities, new Set( [ ...carried.get( priorities ) ?? [], ...choices.keys() ] ) );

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
