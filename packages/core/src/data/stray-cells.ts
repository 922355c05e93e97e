import { isContentMark, isElement, nameSet, withChildren, withMarks, type Node } from '@ckeditor5-redline/document';

const TABLE_PARTS = nameSet( 'caption thead tbody tfoot tr td th' );

/** Drops the tags of rows and cells that stand in no table, as the browser will, and keeps their marks on their content. */
export function withoutStrayCells( nodes: ReadonlyArray<Node> ): Array<Node> {
	return nodes.flatMap( node => {
		if ( !isElement( node ) || node.name === 'table' ) {
			return node;
		}

		const children = withoutStrayCells( node.children );

		return TABLE_PARTS.has( node.name ) ?
				children.map( child => withMarks( child, node.marks.filter( isContentMark ) ) ) :
				withChildren( node, children );
	} );
}
