import { isTextBlock, isMarkedAs, nextBlock, previousBlock } from '@ckeditor5-redline/core';
import {
	priorities,
	type Editor, type ModelElement, type ModelPosition, type ModelSchema, type ViewDocumentDeleteEvent
} from 'ckeditor5';
import type { EditWatcher } from '../edit-watcher.js';

const COMMANDS = { delete: true, deleteForward: false, mergeListItemBackward: true, mergeListItemForward: false };

/** Backspace and Delete pass over what is deleted already, and leave the caret on the side that they were heading for. */
export function setUpDeleteKeys( editor: Editor, watcher: EditWatcher ): void {
	const { model } = editor;

	const begin = ( isBackward: boolean ): void => {
		const { selection } = model.document;

		if ( !watcher.isRecording ) {
			return;
		}

		const position = selection.isCollapsed && pastDeleted( editor, selection.focus!, isBackward );

		watcher.isBackward = isBackward && selection.isCollapsed;

		if ( position && !position.isEqual( selection.focus! ) ) {
			model.change( writer => writer.setSelection( position ) );
		}
	};

	const end = (): void => model.enqueueChange( { isUndoable: false }, () => ( watcher.isBackward = false ) );

	// Before lists, quotes and widgets look at where the caret is.
	editor.editing.view.document.on<ViewDocumentDeleteEvent>( 'delete', ( _event, data ) => {
		if ( data.unit !== 'selection' ) {
			begin( data.direction === 'backward' );
			Promise.resolve().then( () => ( watcher.isBackward = false ) );
		}
	}, { context: '$capture', priority: priorities.highest + 1 } );

	for ( const [ name, isBackward ] of Object.entries( COMMANDS ) ) {
		editor.commands.get( name )?.on( 'execute', ( _event, [ options ] ) => options?.selection || begin( isBackward ), { priority: 'high' } );
		editor.commands.get( name )?.on( 'execute', end, { priority: 'lowest' } );
	}
}

function pastDeleted( { model }: Editor, from: ModelPosition, isBackward: boolean ): ModelPosition {
	for ( let position = from; ; ) {
		const node = position.textNode ?? ( isBackward ? position.nodeBefore : position.nodeAfter );
		const block = !node && blockAcrossDeleted( model.schema, position.parent as ModelElement, isBackward );

		if ( node && isMarkedAs( node, 'delete' ) ) {
			position = isBackward ? model.createPositionBefore( node ) : model.createPositionAfter( node );
		} else if ( block ) {
			position = model.createPositionAt( block, isBackward ? 'end' : 0 );
		} else {
			return position;
		}
	}
}

/** The text block on the other side of a deleted break. */
function blockAcrossDeleted( schema: ModelSchema, block: ModelElement, isBackward: boolean ): ModelElement | undefined {
	const step = isBackward ? previousBlock : nextBlock;
	let other = step( schema, block );

	while ( other && !isTextBlock( schema, other ) && isMarkedAs( other, 'delete' ) ) {
		other = step( schema, other );
	}

	return other && isTextBlock( schema, other ) && isMarkedAs( isBackward ? other : block, 'join' ) ? other : undefined;
}
