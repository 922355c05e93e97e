import { priorities, type Editor, type ModelElement, type ModelWriter, type UpcastElementEvent } from 'ckeditor5';
import { incomingMarks } from '../conversion/upcast.js';
import { ATTRIBUTE, decodeMarks } from '../model/model-marks.js';
import { listAttributeNames } from './list.js';

/* A layout table can have no caption, and its feature removes one without asking. */

/** Lets the caption that a table lost by becoming a layout table stay in it, as deleted, while that change is pending. */
export function setUpLayoutTables( editor: Editor ): void {
	if ( !editor.plugins.has( 'TableLayoutEditing' ) ) {
		return;
	}

	let isLoadingMarked = false;
	let isFixing = false;

	const hasPendingType = ( marks: unknown ): boolean => decodeMarks( marks ).some( mark => mark.type === 'format' && 'tableType' in mark.before );

	// A check for all names is asked before the feature's check for captions.
	editor.model.schema.addChildCheck( ( { last }, child ) => child.name === 'caption' && last.name === 'table' &&
		( isLoadingMarked || isFixing && hasPendingType( last.getAttribute( ATTRIBUTE ) ) ) || undefined );

	// Commands must not see the exception, or they would offer a caption.
	editor.model.document.registerPostFixer( () => !( isFixing = true ) );
	editor.model.document.on( 'change', () => ( isFixing = false ), { priority: priorities.highest } );

	editor.data.upcastDispatcher.on<UpcastElementEvent>( 'element:caption', ( _event, data ) => {
		isLoadingMarked = incomingMarks.has( data.viewItem );
	}, { priority: priorities.highest } );

	editor.data.upcastDispatcher.on( 'element:caption', () => ( isLoadingMarked = false ), { priority: priorities.lowest } );
}

/** For a table that goes back to being a layout table: the caption that it has gained since becomes a paragraph after it. */
export function releaseCaption( editor: Editor, writer: ModelWriter, table: ModelElement ): void {
	const caption = [ ...table.getChildren() ].find( child => child.is( 'element', 'caption' ) );

	if ( caption ) {
		writer.move( writer.createRangeOn( caption ), table, 'after' );
		writer.rename( caption as ModelElement, 'paragraph' );
		listAttributeNames( editor ).forEach( key => writer.setAttribute( key, table.getAttribute( key ) ?? null, caption ) );
	}
}
