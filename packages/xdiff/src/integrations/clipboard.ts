import { descendantsOf, marksOf, setMarks } from '@ckeditor5-redline/core';
import type { ClipboardOutputTransformationEvent, Editor } from 'ckeditor5';

/** A diff view copies what it shows, removed text too: people copy from it to get that text back. */
export function setUpDiffClipboard( editor: Editor, showsDifferences: ( rootName: string ) => boolean ): void {
	if ( !editor.plugins.has( 'ClipboardPipeline' ) ) {
		return;
	}

	// Before `Redline` accepts the changes in the copy.
	editor.plugins.get( 'ClipboardPipeline' ).on<ClipboardOutputTransformationEvent>( 'outputTransformation', ( _event, { content } ) => {
		if ( !showsDifferences( editor.model.document.selection.anchor!.root.rootName! ) ) {
			return;
		}

		editor.model.change( writer => {
			const marked = [ ...content.getChildren() ].flatMap( child => [ ...descendantsOf( child ) ] ).filter( node => marksOf( node ).length );

			// Text nodes merge as they lose their marks, so their places are taken first.
			for ( const target of marked.map( node => node.is( '$text' ) ? writer.createRangeOn( node ) : node ).reverse() ) {
				setMarks( writer, target, [] );
			}
		} );
	}, { priority: 'highest' } );
}
