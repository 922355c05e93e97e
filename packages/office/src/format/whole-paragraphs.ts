import {
	flatten, isBirth, isBreakMark, isElement, withChildren, withMarks, type ElementNode, type Mark, type Node, type Structure
} from '@ckeditor5-redline/document';

/** The insertion or deletion that goes with the mark of a break. */
export function contentMarkFor( mark: Mark ): Mark {
	return { type: isBirth( mark ) ? 'insert' : 'delete', change: mark.change };
}

/**
 * Office files track a paragraph as its content and the break after it. Where one change has both, this marks the
 * paragraph itself, so that it also goes when a table or nothing follows. A flow always keeps a last paragraph.
 *
 * @param nodes The blocks of a body, cell, note or the like.
 * @param isCovered Whether nothing is left of a paragraph's content without what the mark is on. It is told if a paragraph follows.
 */
export function markWholeParagraphs(
	nodes: ReadonlyArray<Node>,
	structure: Structure,
	isCovered: ( paragraph: ElementNode, mark: Mark, canJoin: boolean ) => boolean
): ReadonlyArray<Node> {
	const blocks = flatten( nodes, node => structure.roleOf( node ) === 'container' ? node.children : undefined )
		.map( leaf => leaf.node )
		.filter( ( node ): node is ElementNode => isElement( node ) && /^(?:text|box)$/.test( structure.roleOf( node ) ) );

	const marksFor = ( block: ElementNode ): Array<Mark> => block.marks.filter( isBreakMark ).map( contentMarkFor );
	const whole = new Set<Node>();

	blocks.reduceRight( ( canJoin, block ) => {
		if ( marksFor( block ).length && marksFor( block ).every( mark => isCovered( block, mark, canJoin ) ) ) {
			whole.add( block );
		}

		return whole.has( block ) ? canJoin : structure.roleOf( block ) === 'text';
	}, false );

	const last = blocks.findLast( block => !whole.has( block ) );

	if ( !last || structure.roleOf( last ) !== 'text' || marksFor( last ).length ) {
		whole.delete( blocks.at( -1 )! );
	}

	const visit = ( node: Node ): Node => {
		if ( whole.has( node ) ) {
			return withMarks( node, marksFor( node as ElementNode ) );
		}

		return isElement( node ) && structure.roleOf( node ) === 'container' ? withChildren( node, node.children.map( visit ) ) : node;
	};

	return whole.size ? nodes.map( visit ) : nodes;
}
