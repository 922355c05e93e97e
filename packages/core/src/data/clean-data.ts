import type { Verdict } from '@ckeditor5-redline/document';
import {
	ViewUpcastWriter, type Editor, type ModelDocumentFragment, type ModelPosition, type ModelRootElement, type ModelWriter
} from 'ckeditor5';
import { decideFragment } from '../decide/decide-fragment.js';
import { copyOf } from '../model/model-marks.js';

/** The data of a root with every change decided. It works on a copy, so the document is not touched. */
export function cleanData( editor: Editor, root: ModelRootElement, verdict: Verdict, options: Record<string, unknown> ): string {
	const { data, model } = editor;
	const fragment = decidedCopy( editor, root, verdict );

	if ( ( options.trim ?? 'empty' ) === 'empty' && !model.hasContent( fragment, { ignoreWhitespaces: true } ) ) {
		return '';
	}

	const view = data.toView( fragment, options );

	// The full page feature keeps the page on the root, and hands it to its data processor in this way.
	for ( const [ key, value ] of root.getAttributes() ) {
		new ViewUpcastWriter( view.document ).setCustomProperty( key, value, view );
	}

	return data.processor.toData( view );
}

/** A detached copy of a root's content with every change decided. */
export function decidedCopy( editor: Editor, root: ModelRootElement, verdict: Verdict ): ModelDocumentFragment {
	return editor.model.change( writer => {
		const copy = writer.createDocumentFragment();

		for ( const child of root.getChildren() ) {
			writer.append( copyOf( writer, child ), copy );
		}

		keepingMarkers( writer, root, copy, () => decideFragment( editor, writer, copy, verdict ) );

		// As the editor does for a root.
		if ( copy.isEmpty && writer.model.schema.checkChild( root, 'paragraph' ) ) {
			writer.appendElement( 'paragraph', copy );
		}

		return copy;
	} );
}

/** Markers do not follow changes to a detached copy, so placeholders stand at their ends while it is changed. */
function keepingMarkers( writer: ModelWriter, root: ModelRootElement, copy: ModelDocumentFragment, change: () => void ): void {
	const ends = [ ...writer.model.markers ]
		.filter( marker => marker.affectsData && marker.getStart().root === root )
		.flatMap( marker => [ marker.getStart(), marker.getEnd() ].map( position => (
			{ name: marker.name, position, placeholder: writer.createElement( '$marker' ) }
		) ) )
		.sort( ( a, b ) => a.position.isEqual( b.position ) ? 0 : a.position.isBefore( b.position ) ? -1 : 1 );

	for ( const { position, placeholder } of [ ...ends ].reverse() ) {
		writer.insert( placeholder, writer.createPositionFromPath( copy, position.path ) );
	}

	change();

	const starts = new Map<string, ModelPosition>();

	for ( const { name, placeholder } of ends.filter( end => end.placeholder.root === copy ) ) {
		const position = writer.createPositionBefore( placeholder );

		writer.remove( placeholder );
		starts.set( name, starts.get( name ) ?? position );
		copy.markers.set( name, writer.createRange( starts.get( name )!, position ) );
	}
}
