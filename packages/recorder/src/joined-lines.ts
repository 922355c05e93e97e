import {
	NAME, PLACE, blockProperties, differenceOf, isContainer, isTextBlock, isMarkedAs, previousBlock, propertiesOf, restoreElement,
	type Place, type Properties
} from '@ckeditor5-redline/core';
import { uid, type Editor, type ModelElement, type ModelSchema, type ModelWriter } from 'ckeditor5';
import type { Journal, State } from './journal.js';

/**
 * After a deleted break, a block is the tail of a line whose type is that of its first block, the head. Features do not
 * know that, so this carries what they did to a tail over to the line. It runs while the journal is still following.
 */
export function applyToJoinedLines( editor: Editor, writer: ModelWriter, journal: Journal ): void {
	const { schema, document } = editor.model;

	for ( const block of [ ...document.selection.getSelectedBlocks() ].filter( element => isTextBlock( schema, element ) ) ) {
		const isNew = journal.cut.has( block );
		const tail = isNew ? previousBlock( schema, block ) : block;
		const head = journal.hasBlockChanges ? headOf( schema, tail ) : undefined;

		if ( !head || [ head, block ].some( element => element.name === 'codeBlock' ) ) {
			continue;
		}

		if ( isNew ) {
			restoreElement( editor, writer, block, afterEnter( propertiesOf( editor, head ), block, propertiesOf( editor, block ) ) );
		} else if ( ![ ...journal.cut ].some( element => isTextBlock( schema, element ) ) && !journal.hasChanged( head ) ) {
			const before = blockProperties( editor, journal.stateBefore( block ), containersBefore( schema, journal, block ) );

			restoreElement( editor, writer, head, differenceOf( propertiesOf( editor, block ), before ) );
		}
	}
}

function containersBefore( schema: ModelSchema, journal: Journal, element: ModelElement ): Array<State> {
	const parent = journal.parentBefore( element );

	return isContainer( schema, parent ) ? [ ...containersBefore( schema, journal, parent ), journal.stateBefore( parent ) ] : [];
}

/** Gives nothing for a block that is not a tail. */
function headOf( schema: ModelSchema, block: ModelElement | undefined ): ModelElement | undefined {
	let previous = block && previousBlock( schema, block );

	while ( previous && !isTextBlock( schema, previous ) && isMarkedAs( previous, 'delete' ) ) {
		previous = previousBlock( schema, previous );
	}

	return previous && isMarkedAs( previous, 'join' ) && !isMarkedAs( previous, 'delete' ) ? headOf( schema, previous ) ?? previous : undefined;
}

/** What the block that Enter made would be like, had the line been one block. */
function afterEnter( head: Properties, block: ModelElement, own: Properties ): Properties {
	const { list, containers } = head[ PLACE ] as Place;

	return differenceOf( {
		...head,
		[ NAME ]: block.isEmpty && /^heading/.test( head[ NAME ] as string ) ? 'paragraph' : head[ NAME ],
		[ PLACE ]: { list: list.listItemId ? { ...list, listItemId: uid() } : list, containers }
	}, own );
}
