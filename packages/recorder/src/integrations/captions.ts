import { Redline, RedlineEditing, descendantsOf, hasMark, marksOf } from '@ckeditor5-redline/core';
import type { Editor, ModelElement } from 'ckeditor5';
import { Authorship } from '../plan/authorship.js';
import { alterMarks } from '../restore/write-marks.js';

/**
 * An image or a table has room for one caption, so switching it on while a deleted one is there brings that one back. The author of
 * the deletion gets its text back too. For anyone else the text stays deleted, and the caption is there to write in.
 */
export function setUpCaptions( editor: Editor, isRecording: () => boolean ): void {
	const { model } = editor;
	const { selection } = model.document;
	const { guard, ledger } = editor.plugins.get( RedlineEditing );

	for ( const [ name, owner ] of [ [ 'toggleImageCaption', 'imageBlock' ], [ 'toggleTableCaption', 'table' ] ] ) {
		editor.commands.get( name )?.on( 'execute', ( event, [ options ]: [ { focusCaptionOnShow?: boolean }? ] ) => {
			const selected = selection.getSelectedElement();
			const parent = selected?.name === owner ? selected : selection.getFirstPosition()!.findAncestor( owner );
			const caption = [ ...parent?.getChildren() ?? [] ].find( child => child.is( 'element', 'caption' ) ) as ModelElement | undefined;
			const deletions = caption ? marksOf( caption ).filter( mark => mark.type === 'delete' && !hasMark( marksOf( parent! ), mark ) ) : [];

			if ( !deletions.length ) {
				return;
			}

			const authorship = new Authorship( ledger, editor.plugins.get( Redline ).author );
			const own = deletions.filter( mark => isRecording() && authorship.isOwn( mark ) );

			event.stop();
			model.change( writer => guard.pause( () => {
				alterMarks( writer, [ ...descendantsOf( caption! ) ], ( marks, node ) =>
					marks.filter( mark => !hasMark( node === caption ? deletions : own, mark ) ) );

				if ( options?.focusCaptionOnShow ) {
					writer.setSelection( caption!, 'in' );
				}
			} ) );
		}, { priority: 'high' } );
	}
}
