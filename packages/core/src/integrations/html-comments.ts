import { hasMark, isBreakMark, isContentMark, vanishes, type Decision } from '@ckeditor5-redline/document';
import type { Marker, Model, ModelElement, ModelNode, ModelPosition, ModelSchema, ModelWriter } from 'ckeditor5';
import { isTextBlock, previousBlock } from '../model/blocks.js';
import { marksOf, type ModelMark } from '../model/model-marks.js';

/*
 * An HTML comment is a marker in the model, and a marker can have no marks. It comes and goes with the change that it lies in:
 * the one in `<del>a</del><!--x--><del>b</del>` is deleted, and the one in `a<!--x--><del>b</del>` is not.
 */

export const COMMENTS = '$comment';

/** The insertions and deletions that are on both sides of a position. A marked break counts as one of them. */
export function marksAround( schema: ModelSchema, position: ModelPosition ): Array<ModelMark> {
	const block = position.parent as ModelElement;
	const [ left, right ] = [ position.textNode ?? position.nodeBefore, position.textNode ?? position.nodeAfter ];
	const around = marksOf( block ).filter( isContentMark );
	const isInLine = isTextBlock( schema, block );
	const edgeBefore = isInLine ? breakAfter( schema, previousBlock( schema, block ) ) : breakAfter( schema, left );
	const edgeAfter = isInLine ? breakAfter( schema, block ) : edgeBefore;

	const sideOf = ( node: ModelNode | null, edge: ReadonlyArray<ModelMark> ): Array<ModelMark> =>
		[ ...node ? marksOf( node ).filter( isContentMark ) : around, ...node && isInLine ? [] : edge ];

	const after = sideOf( right, edgeAfter );

	return sideOf( left, edgeBefore ).filter( ( mark, index, marks ) => hasMark( after, mark ) && !hasMark( marks.slice( 0, index ), mark ) );
}

/** Whether a decision takes the marker away, as a comment in what it removes. */
export function isRemovedComment( model: Model, marker: Marker, decision: Decision ): boolean {
	return marker.name.startsWith( `${ COMMENTS }:` ) && vanishes( marksAround( model.schema, marker.getStart() ), decision );
}

/** Call it before the decision is carried out. */
export function removeComments( writer: ModelWriter, decision: Decision ): void {
	[ ...writer.model.markers ].filter( marker => isRemovedComment( writer.model, marker, decision ) )
		.forEach( marker => writer.removeMarker( marker ) );
}

/** The marks of the break after a block, as an insertion or a deletion. A break reaches past pending tables and the like. */
function breakAfter( schema: ModelSchema, block: ModelNode | null | undefined ): Array<ModelMark> {
	if ( block && !isTextBlock( schema, block ) && marksOf( block ).some( isContentMark ) ) {
		return breakAfter( schema, previousBlock( schema, block ) );
	}

	return ( block ? marksOf( block ) : [] ).filter( isBreakMark )
		.map( ( { type, change } ) => ( { type: type === 'split' ? 'insert' : 'delete', change } ) );
}
