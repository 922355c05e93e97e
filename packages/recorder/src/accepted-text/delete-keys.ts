import { isTextBlock } from '@ckeditor5-redline/core';
import { priorities, type ViewDocumentDeleteEvent } from 'ckeditor5';
import type { EditWatcher } from '../observe/edit-watcher.js';
import type { Gestures } from './key-target.js';
import { endBlocks, liveBlockBeside } from './live-selection.js';
import { holdsText, isStruck, pastStruck } from './struck-content.js';

const COMMANDS = { delete: true, deleteForward: false, mergeListItemBackward: true, mergeListItemForward: false };

/** Backspace and Delete pass over what is deleted already, and leave the caret on the side that they were heading for. */
export function setUpDeleteKeys( { editor, acceptedText, targetOfKey }: Gestures, watcher: EditWatcher ): void {
	const { model } = editor;

	const begin = ( isBackward: boolean ): void => {
		const { selection } = model.document;

		const position = selection.isCollapsed && acceptedText.hasChanges && pastStruck( model, selection.focus!, isBackward );

		watcher.isBackward = isBackward && selection.isCollapsed;

		if ( position && !position.isEqual( selection.focus! ) ) {
			model.change( writer => writer.setSelection( position ) );
		}
	};

	const end = (): void => model.enqueueChange( { isUndoable: false }, () => ( watcher.isBackward = false ) );

	const isIdle = ( isBackward: boolean ): boolean => acceptedText.applies && targetOfKey( isBackward ) === 'nothing';

	// With only struck content at hand, the key takes the caret towards live text, and deletes nothing yet.
	const leaveStruck = ( isBackward: boolean ): void => {
		const { selection } = model.document;
		const range = isBackward ? selection.getFirstRange()! : selection.getLastRange()!;
		const block = endBlocks( model, range )[ isBackward ? 0 : 1 ]!;
		const live = isStruck( block ) && liveBlockBeside( model, block, isBackward );

		if ( live && isTextBlock( model.schema, live ) ) {
			model.change( writer => writer.setSelection( live, isBackward ? 'end' : 0 ) );
		} else if ( holdsText( model.schema, block ) ) {
			model.change( writer => writer.setSelection( isBackward ? range.start : range.end ) );
		}
	};

	// Before lists, quotes and widgets look at where the caret is.
	editor.editing.view.document.on<ViewDocumentDeleteEvent>( 'delete', ( event, data ) => {
		if ( isIdle( data.direction === 'backward' ) ) {
			leaveStruck( data.direction === 'backward' );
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
