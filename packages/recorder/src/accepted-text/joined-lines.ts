import { PLACE, blockProperties, differenceOf, isContainer, isTextBlock, propertiesOf, restoreElement } from '@ckeditor5-redline/core';
import type { Editor, ModelElement, ModelSchema, ModelWriter } from 'ckeditor5';
import type { Journal, State } from '../observe/journal.js';
import { acrossStruckBreak, isStruck } from './struck-content.js';

/**
 * After a deleted break, a block is the tail of a line whose type is that of its first block, the head. A command that Redline
 * does not know may reformat the tail alone, so this carries that over to the line. It runs while the journal is still following.
 */
export function applyToJoinedLines( editor: Editor, writer: ModelWriter, journal: Journal ): void {
	const { schema, document } = editor.model;

	if ( !journal.hasBlockChanges || [ ...journal.cut ].some( element => isTextBlock( schema, element ) ) ) {
		return;
	}

	for ( const block of [ ...document.selection.getSelectedBlocks() ].filter( element => isTextBlock( schema, element ) ) ) {
		const head = isStruck( block ) ? block : headOf( schema, block );

		if ( head !== block && !journal.hasChanged( head ) ) {
			const before = blockProperties( editor, journal.stateBefore( block ), containersBefore( schema, journal, block ) );
			const changed = differenceOf( propertiesOf( editor, block ), before );
			const hasCode = [ head, block ].some( ( { name } ) => name === 'codeBlock' );

			// A code block has only its place in common with other blocks.
			restoreElement( editor, writer, head, hasCode ? { [ PLACE ]: changed[ PLACE ] } : changed );
		}
	}
}

function containersBefore( schema: ModelSchema, journal: Journal, element: ModelElement ): Array<State> {
	const parent = journal.parentBefore( element );

	return isContainer( schema, parent ) ? [ ...containersBefore( schema, journal, parent ), journal.stateBefore( parent ) ] : [];
}

function headOf( schema: ModelSchema, block: ModelElement ): ModelElement {
	const previous = acrossStruckBreak( schema, block, true );

	return previous ? headOf( schema, previous ) : block;
}
