import { isMarkedAs, isTextBlock } from '@ckeditor5-redline/core';
import type { ModelElement, ModelPosition, ModelRange, ModelSchema, ModelWriter } from 'ckeditor5';

/**
 * Keeps the selection at its place in the accepted text while blocks are rewritten to the same accepted text. Left alone, the caret
 * in `+(a)|-(a)` would end up before the letter that stays.
 *
 * @param blocks Children of a root, in a row.
 * @returns What to call afterwards.
 */
export function holdSelection( writer: ModelWriter, blocks: ReadonlyArray<ModelElement> ): () => void {
	const { schema, document: { selection } } = writer.model;
	const root = blocks[ 0 ].root as ModelElement;
	const [ start, fromEnd ] = [ blocks[ 0 ].startOffset!, root.maxOffset - blocks.at( -1 )!.endOffset! ];
	const range = (): ModelRange =>
		writer.createRange( writer.createPositionAt( root, start ), writer.createPositionAt( root, root.maxOffset - fromEnd ) );
	const objects = (): Array<unknown> => [ ...range().getItems() ].filter( item => schema.isObject( item ) && !isMarkedAs( item, 'delete' ) );

	if ( selection.rangeCount > 1 || !range().containsRange( selection.getFirstRange()!, true ) ) {
		return () => {};
	}

	const object = objects().indexOf( selection.getSelectedElement() );
	const places = caretPlaces( schema, range() );
	const [ anchor, focus ] = [ selection.anchor!, selection.focus! ]
		.map( end => Math.max( places.findLastIndex( place => !place.isAfter( end ) ), 0 ) );

	return () => {
		const placesNow = caretPlaces( schema, range() );

		if ( object >= 0 ) {
			writer.setSelection( objects()[ object ] as ModelElement, 'on' );
		} else if ( placesNow.length === places.length && placesNow[ anchor ] ) {
			writer.setSelection( placesNow[ anchor ] );
			writer.setSelectionFocus( placesNow[ focus ] );
		}
	};
}

/** One position for each place of the accepted text: the start of each line, and after each letter or inline element. */
function caretPlaces( schema: ModelSchema, range: ModelRange ): Array<ModelPosition> {
	const places: Array<ModelPosition> = [];
	let isJoined = false;

	for ( const { type, item, nextPosition } of range.getWalker( { singleCharacters: true } ) ) {
		if ( isMarkedAs( item, 'delete' ) ) {
			continue;
		}

		const startsLine = type === 'elementStart' && !isJoined && schema.checkChild( nextPosition, '$text' );

		if ( schema.isInline( item ) ? type !== 'elementStart' : startsLine ) {
			places.push( nextPosition );
		}

		if ( type === 'elementEnd' && isTextBlock( schema, item as ModelElement ) ) {
			isJoined = isMarkedAs( item, 'join' );
		}
	}

	return places;
}
