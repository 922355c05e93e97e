import { isElement, withChildren, type Node, type TrackedDocument } from '@ckeditor5-redline/document';
import { HOLDERS, SPANS } from './odf-structure.js';
import { OdfTree } from './odf-tree.js';
import { releaseRows } from './tracked-rows.js';

/** Leaves only the marks of ODF's changes, for another format to spell. Regions and the flags of rows go. */
export function detachOdf( document: TrackedDocument ): TrackedDocument {
	if ( document.syntax !== 'xml' ) {
		return document;
	}

	const tree = new OdfTree( document.content );
	const { names } = tree;

	const detach = ( nodes: ReadonlyArray<Node> ): Array<Node> => nodes.filter( node => names.of( node ) !== 'text:tracked-changes' ).map( node => {
		if ( !isElement( node ) ) {
			return node;
		}

		const children = detach( tree.roleOf( node ) === 'text' ? tree.nestPieces( tree.spellSpaces( tree.pieces( node ), true ) ) : node.children );

		// The parts of a span that a deletion cuts say the same when they stay two.
		const isFormatting = SPANS.has( names.of( node ) ) && !HOLDERS.has( names.of( node ) );

		return isFormatting ? { ...node, children, key: undefined } : withChildren( node, children );
	} );

	return document.with( { content: detach( releaseRows( document.content, tree, () => false ) ) } );
}
