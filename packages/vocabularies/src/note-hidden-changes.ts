import { withChildren, withMarks, type ElementNode, type Mark, type Node, type TrackedDocument } from '@ckeditor5-redline/document';

/**
 * A change to something that HTML does not show, such as a bookmark or a column's width, must still be there to be decided.
 * This notes each on the nearest element around it that is shown.
 */
export function noteHiddenChanges( source: TrackedDocument, html: TrackedDocument, tagged: ReadonlySet<ElementNode> ): TrackedDocument {
	const shown = new Set( html.changes.map( change => change.id ) );

	const visit = ( node: Node, around: Set<string> ): Node => {
		const isTagged = node.type === 'element' && tagged.has( node );
		const found = isTagged ? new Set<string>() : around;

		node.marks.filter( mark => !shown.has( mark.change ) ).forEach( mark => around.add( mark.change ) );

		if ( node.type !== 'element' ) {
			return node;
		}

		const visited = withChildren( node, node.children.map( child => visit( child, found ) ) );

		return isTagged ? withMarks( visited, [ ...found ].map( ( change ): Mark => ( { type: 'note', change } ) ) ) : visited;
	};

	return source.with( { content: source.content.map( node => visit( node, new Set() ) ) } );
}
