import { priorities, type Editor, type ViewDocumentDeleteEvent } from 'ckeditor5';
import type { EditWatcher } from '../observe/edit-watcher.js';
import { pastStruck } from './struck-content.js';
import type { TargetOfKey } from './key-target.js';

const COMMANDS = { delete: true, deleteForward: false, mergeListItemBackward: true, mergeListItemForward: false };

/** Backspace and Delete pass over what is deleted already, and leave the caret on the side that they were heading for. */
export function setUpDeleteKeys( editor: Editor, watcher: EditWatcher, targetOfKey: TargetOfKey ): void {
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

	const isIdle = ( isBackward: boolean ): boolean => watcher.isRecording && targetOfKey( isBackward ) === 'nothing';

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
