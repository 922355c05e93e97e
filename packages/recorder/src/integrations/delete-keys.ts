import { containersOf, indentOf, isTextBlock, nextBlock, previousBlock } from '@ckeditor5-redline/core';
import { priorities, type Editor, type ModelElement, type ModelNode, type ViewDocumentDeleteEvent } from 'ckeditor5';
import type { EditWatcher } from '../edit-watcher.js';
import { isStruck, pastStruck } from '../struck-content.js';

const COMMANDS = { delete: true, deleteForward: false, mergeListItemBackward: true, mergeListItemForward: false };

/** Backspace and Delete pass over what is deleted already, and leave the caret on the side that they were heading for. */
export function setUpDeleteKeys( editor: Editor, watcher: EditWatcher ): void {
	const { model } = editor;

	const begin = ( isBackward: boolean ): void => {
		const { selection } = model.document;

		if ( !watcher.isRecording ) {
			return;
		}

		const position = selection.isCollapsed && pastStruck( editor, selection.focus!, isBackward );

		watcher.isBackward = isBackward && selection.isCollapsed;

		if ( position && !position.isEqual( selection.focus! ) ) {
			model.change( writer => writer.setSelection( position ) );
		}
	};

	const end = (): void => model.enqueueChange( { isUndoable: false }, () => ( watcher.isBackward = false ) );

	const isIdle = ( isBackward: boolean ): boolean => watcher.isRecording && targetOfKey( editor, isBackward ) === 'nothing';

	// Before lists, quotes and widgets look at where the caret is.
	editor.editing.view.document.on<ViewDocumentDeleteEvent>( 'delete', ( event, data ) => {
		if ( isIdle( data.direction === 'backward' ) ) {
			data.preventDefault();
			event.stop();
		} else if ( data.unit !== 'selection' ) {
			begin( data.direction === 'backward' );
			Promise.resolve().then( () => ( watcher.isBackward = false ) );
		}
	}, { context: '$capture', priority: priorities.highest + 1 } );

	for ( const [ name, isBackward ] of Object.entries( COMMANDS ) ) {
		editor.commands.get( name )?.on( 'execute', ( event, [ options ] ) => {
			if ( !options?.selection ) {
				return isIdle( isBackward ) ? event.stop() : begin( isBackward );
			}
		}, { priority: 'high' } );

		editor.commands.get( name )?.on( 'execute', end, { priority: 'lowest' } );
	}
}

/**
 * What the key meets in the accepted text.
 *
 * - `text`: a letter or an inline element.
 * - `blocks`: a selection, or the edge of a line.
 * - `nothing`: the end of the text, with only struck blocks beyond it.
 */
export function targetOfKey( editor: Editor, isBackward: boolean ): 'text' | 'blocks' | 'nothing' {
	const { schema, document: { selection } } = editor.model;

	if ( !selection.isCollapsed ) {
		return 'blocks';
	}

	const [ start, end ] = [ true, false ].map( backward => pastStruck( editor, selection.focus!, backward ) );
	const block = ( isBackward ? start : end ).parent as ModelElement;
	const step = isBackward ? previousBlock : nextBlock;

	if ( !isTextBlock( schema, block ) || isStruck( block ) || !( isBackward ? start.isAtStart : end.isAtEnd ) ) {
		return 'text';
	}

	let other = step( schema, block );

	while ( other && isStruck( other ) ) {
		other = step( schema, other );
	}

	// At an end of the text, the key can still take a line out of its list or quote, or make a paragraph of an empty one.
	const line = start.parent as ModelElement;
	const isEmpty = start.isAtStart && end.isAtEnd;

	if ( other || indentOf( line ) >= 0 || isEmpty && ( line.name !== 'paragraph' || containersOf( schema, line ).length ) ) {
		return 'blocks';
	}

	return step( schema, block ) ? 'nothing' : 'text';
}

/** Whether the word beside the caret may go on behind struck content. */
export function wordMeetsStruck( editor: Editor, isBackward: boolean ): boolean {
	const { model } = editor;
	const word = model.createSelection( pastStruck( editor, model.document.selection.focus!, isBackward ) );

	model.modifySelection( word, { direction: isBackward ? 'backward' : 'forward', unit: 'word' } );

	return !word.isCollapsed && ( !pastStruck( editor, word.focus!, isBackward ).isEqual( word.focus! ) ||
		[ ...word.getFirstRange()!.getItems() ].some( item => isStruck( item as ModelNode ) ) );
}
