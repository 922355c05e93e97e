import { uid, type Editor, type ModelElement, type ModelNode, type ModelWriter } from 'ckeditor5';
import { marksOf, setMarks, type FormatModelMark } from '../model/model-marks.js';
import { PLACE, propertiesOf } from '../model/properties.js';
import { indentOf } from './list.js';

/** Blocks of one item that stand together. A part that is cut off has a new `id` and the `change` that cuts it off. */
interface Part {
	readonly end: number;
	readonly id?: string;
	readonly change?: string;
}

/**
 * A block may go back to its list item while a block that another change moved still stands between them. The list post-fixer would
 * then make it an item of its own for good. Here that other change takes the move over, so rejecting it too makes the item whole:
 *
 *     1. a [item A]     2. b [moved by change 1]     3. c [back in item A]
 *
 * leaves "c" in a new item, with item A as its place before change 1.
 */
export function handOverItemParts( editor: Editor, writer: ModelWriter, siblings: Iterable<ModelNode> ): void {
	// The id of the item that is open at each depth, and each item's latest part.
	const open: Array<unknown> = [];
	const parts = new Map<unknown, Part>();
	let latestMove: { index: number; change: string } | undefined;

	[ ...siblings ].forEach( ( block, index ) => {
		const [ id, indent, move ] = [ block.getAttribute( 'listItemId' ), indentOf( block ), moveOf( block ) ];
		const earlier = parts.get( id );

		if ( indent >= 0 ) {
			const isCutOff = !!earlier && open[ indent ] !== id;
			const cut = isCutOff && latestMove && latestMove.index > earlier.end ? { id: uid(), change: latestMove.change } : {};
			const part: Part = { ...isCutOff ? cut : earlier, end: index };

			parts.set( id, part );
			open[ indent ] = id;

			if ( part.change !== undefined && !move ) {
				addMove( editor, writer, block as ModelElement, part.change );
			}

			if ( part.id !== undefined ) {
				writer.setAttribute( 'listItemId', part.id, block );
			}
		}

		open.length = indent + 1;
		latestMove = move ? { index, change: move.change } : latestMove;
	} );
}

/** The oldest pending change of the block's place. */
function moveOf( block: ModelNode ): FormatModelMark | undefined {
	return marksOf( block ).filter( mark => mark.type === 'format' ).find( mark => PLACE in mark.before );
}

/** Notes the block's present place as the one that it had before the change. */
function addMove( editor: Editor, writer: ModelWriter, block: ModelElement, change: string ): void {
	const marks = marksOf( block );
	const own = marks.filter( mark => mark.type === 'format' ).find( mark => mark.change === change );
	const move: FormatModelMark = { type: 'format', change, before: { ...own?.before, [ PLACE ]: propertiesOf( editor, block )[ PLACE ] } };

	setMarks( writer, block, own ? marks.map( mark => mark === own ? move : mark ) : [ ...marks, move ] );
}
