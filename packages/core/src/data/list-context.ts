import type { Editor, ModelNode } from 'ckeditor5';
import { nextBlock, previousBlock } from '../model/blocks.js';
import { marksOf } from '../model/model-marks.js';
import { PLACE, propertiesOf, statesOf, type Place, type Properties } from '../model/properties.js';
import type { RedlineEditing } from '../redline-editing.js';

/* What stood around a block of a list before a change. */

/** The list attributes of the items that the block was nested in, outermost first. */
export function itemsAbove( editor: Editor, block: ModelNode, place: Place, change: string | undefined ): Array<Properties> {
	const depth = place.list.listIndent as number | undefined ?? 0;

	const find = ( isUndone: ( key: string ) => boolean ): Array<Properties> => {
		const items: Array<Properties> = [];
		let indent = depth;

		for ( const list of depth ? listsBeside( editor, block, previousBlock, isUndone ) : [] ) {
			if ( list.listIndent as number < indent ) {
				indent = list.listIndent as number;
				items.unshift( list );
			}

			if ( !indent ) {
				break;
			}
		}

		return items;
	};

	const items = find( since( editor, change ) );

	// An author's later edit of a parent item stays with their earlier change, which then seems to have left this block no parent.
	return items.length < depth ? find( () => true ) : items;
}

/** The first side on which the block's item had other blocks, if it had any. */
export function sideOfItem( editor: Editor, block: ModelNode, { list: own }: Place, change: string | undefined ): 'before' | 'after' | undefined {
	const continues = ( step: typeof nextBlock ): boolean => {
		for ( const list of own.listItemId ? listsBeside( editor, block, step, since( editor, change ) ) : [] ) {
			if ( !( list.listIndent as number > ( own.listIndent as number ) ) ) {
				return list.listItemId === own.listItemId;
			}
		}

		return false;
	};

	return continues( previousBlock ) ? 'before' : continues( nextBlock ) ? 'after' : undefined;
}

function since( editor: Editor, change: string | undefined ): ( key: string ) => boolean {
	const { ledger } = editor.plugins.get( 'RedlineEditing' ) as RedlineEditing;

	return key => change !== undefined && !ledger.isOlder( key, change );
}

/** The list attributes of the blocks on one side, nearest first, as they were before the first of their changes that is undone. */
function* listsBeside( editor: Editor, block: ModelNode, step: typeof nextBlock, isUndone: ( key: string ) => boolean ): Generator<Properties> {
	const { schema } = editor.model;

	for ( let sibling = step( schema, block ); sibling; sibling = step( schema, sibling ) ) {
		const formats = marksOf( sibling ).filter( mark => mark.type === 'format' );
		const state = statesOf( propertiesOf( editor, sibling ), formats ).at( formats.findIndex( mark => isUndone( mark.change ) ) )!;

		yield ( state[ PLACE ] as Place ).list;
	}
}
