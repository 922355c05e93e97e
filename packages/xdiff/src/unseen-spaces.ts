import { HELD_SPACE, holdSpaces } from '@ckeditor5-redline/core';
import {
	isBlank, isBlock, isContentMark, isElement, markTypesByChange, text, walk, withChildren, type Node, type TrackedDocument
} from '@ckeditor5-redline/document';

/**
 * The server reports a space that was added beside another, although HTML collapses the two, and the editor would drop
 * it. Marked as both inserted and deleted, it shows in the diff view and is in neither version.
 */
export function keepUnseenSpaces( document: TrackedDocument ): TrackedDocument {
	const unseen = new Set( document.changes.map( change => change.id ) );

	walk( document.content, node => {
		if ( !isBlank( node ) ) {
			node.marks.forEach( mark => unseen.delete( mark.change ) );
		}
	} );

	for ( const id of unseen.size ? markTypesByChange( holdSpaces( document.content ) ).keys() : [] ) {
		unseen.delete( id );
	}

	const keep = ( nodes: ReadonlyArray<Node> ): Array<Node> => {
		const isLine = !nodes.some( isBlock );

		return nodes.map( node => {
			if ( isElement( node ) ) {
				return withChildren( node, keep( node.children ) );
			}

			const mark = isLine && node.type === 'text' && node.marks.find( other => isContentMark( other ) && unseen.has( other.change ) );

			return mark ? text( HELD_SPACE, [ { type: 'insert', change: mark.change }, { type: 'delete', change: mark.change } ] ) : node;
		} );
	};

	return unseen.size ? document.with( { content: keep( document.content ) } ) : document;
}
