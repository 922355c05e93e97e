import { NAME, PLACE, plainAttributes, sameValue, type Place, type Properties } from '@ckeditor5-redline/core';
import { uid, type ModelElement, type ModelWriter } from 'ckeditor5';
import type { Kept } from '../observe/align.js';
import type { Item } from '../observe/flat-items.js';
import { isLetter, type Journal, type State } from '../observe/journal.js';

/**
 * Some things are saved in a shape that a finer change would not survive. When they change as a whole, the old one is
 * deleted and a new one inserted.
 *
 * @returns Whether a start or an inline item can count as the one that was there before.
 */
export function staysTheSame( journal: Journal, { old, now }: Kept ): boolean {
	const [ oldBlock, block ] = [ blockOf( old ), blockOf( now ) ];
	const before = journal.stateBefore( oldBlock );

	// The text of a code block stands in an element of its own.
	if ( ( before.name === 'codeBlock' ) !== ( block.name === 'codeBlock' ) ) {
		return false;
	}

	// That of a to-do item stands in its label, beside the check box.
	if ( isTodoItem( before ) || isTodoItem( block ) ) {
		return oldBlock === block &&
			( before === block || before.name === block.name && sameValue( plainAttributes( before ), plainAttributes( block ) ) );
	}

	// A mention is one only with all its text.
	const mention = isLetter( old.token ) && old.token.before?.getAttribute( 'mention' );

	return !mention || mention === now.parent.getChildAtOffset( now.offset )!.getAttribute( 'mention' );
}

/** Whether a format mark can lead from one state of a block to another. */
export function isReformattable( before: Properties, after: Properties ): boolean {
	return ( before[ NAME ] === 'codeBlock' ) === ( after[ NAME ] === 'codeBlock' ) &&
		[ before, after ].every( state => ( state[ PLACE ] as Place ).list.listType !== 'todo' );
}

/** A to-do item whose old state is put back beside it needs another id, or the two would be one item with one check box. */
export function separateTodoItem( writer: ModelWriter, block: ModelElement ): void {
	if ( isTodoItem( block ) && block.root.rootName !== '$graveyard' ) {
		writer.setAttribute( 'listItemId', uid(), block );
	}
}

export function isTodoItem( block: State ): boolean {
	return block.getAttribute( 'listType' ) === 'todo';
}

function blockOf( { kind, token, parent }: Item ): ModelElement {
	return kind === 'inline' ? parent : token as ModelElement;
}
