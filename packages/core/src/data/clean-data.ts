import type { Verdict } from '@ckeditor5-redline/document';
import {
	ViewUpcastWriter, type Editor, type Marker, type ModelDocumentFragment, type ModelPosition, type ModelRootElement, type ModelWriter
} from 'ckeditor5';
import { decideFragment } from '../decide/decide-fragment.js';
import { isRemovedComment } from '../integrations/html-comments.js';
import { copyOf } from '../model/model-marks.js';
import { RedlineEditing } from '../redline-editing.js';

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
		const decision = { verdict, ids: new Set( editor.plugins.get( RedlineEditing ).index.keys ) };
		const markers = [ ...editor.model.markers ].filter(
			marker => marker.affectsData && marker.getStart().root === root && !isRemovedComment( editor.model, marker, decision )
		);

		for ( const child of root.getChildren() ) {
			writer.append( copyOf( writer, child ), copy );
		}

		keepingMarkers( writer, markers, copy, () => decideFragment( editor, writer, copy, verdict ) );

		// As the editor does for a root, and the title feature for a missing body.
		if ( [ ...copy.getChildren() ].every( child => child.is( 'element', 'title' ) ) && writer.model.schema.checkChild( root, 'paragraph' ) ) {
			writer.appendElement( 'paragraph', copy );
		}

		return copy;
	} );
}

/** Markers do not follow changes to a detached copy, so placeholders stand at their ends while it is changed. */
function keepingMarkers( writer: ModelWriter, markers: ReadonlyArray<Marker>, copy: ModelDocumentFragment, change: () => void ): void {
	const ends = markers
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
