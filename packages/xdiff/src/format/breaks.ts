import {
	LINE, findElement, flattenInline, groupLines, isBlank, isBlock, isElement, nest, roleOf, withChildren, withMarks, withoutAttributes,
	type ElementNode, type Leaf, type Mark, type Node
} from '@ckeditor5-redline/document';

/** Stands for an empty span until the line that it lies in is known. */
export const BREAK = '#break';

/**
 * Turns empty spans into marks on their text blocks. Bare text is left in lines, for the next pass.
 *
 * @param textOnly A mark that is made from one in this set joins it.
 */
export function placeBreaks( nodes: ReadonlyArray<Node>, textOnly: Set<Mark> ): Array<Node> {
	return groupLines( nodes ).flatMap( node => {
		if ( !isElement( node ) || !isBlock( node ) ) {
			return node;
		}

		return roleOf( node ) === 'text' ? cutAtBreaks( node, textOnly ) : withChildren( node, placeBreaks( node.children, textOnly ) );
	} );
}

/**
 * At the end of a block, an empty span is the break after it. A removed one further in is a break that the old version had
 * there. Any other is in neither version's markup, and is only noted.
 */
function cutAtBreaks( block: ElementNode, textOnly: Set<Mark> ): Array<ElementNode> {
	if ( !findElement( block.children, isBreak ) ) {
		return [ block ];
	}

	const leaves = flattenInline( block.children );
	const lastContent = leaves.findLastIndex( ( { node } ) => !isBreak( node ) && ( !isBlank( node ) || node.marks.length > 0 ) );
	const parts: Array<{ leaves: Array<Leaf>; marks: Array<Mark> }> = [ { leaves: [], marks: [] } ];

	leaves.forEach( ( leaf, index ) => {
		const part = parts.at( -1 )!;

		if ( !isBreak( leaf.node ) ) {
			part.leaves.push( { ...leaf, node: withoutBreaks( leaf.node, part.marks ) } );

			return;
		}

		for ( const mark of leaf.node.marks ) {
			const type = mark.type === 'delete' ? 'join' : mark.type === 'insert' && index > lastContent ? 'split' : 'note';

			part.marks.push( { type, change: mark.change } );

			if ( textOnly.has( mark ) ) {
				textOnly.add( part.marks.at( -1 )! );
			}
		}

		if ( index < lastContent && leaf.node.marks.some( mark => mark.type === 'delete' ) ) {
			parts.push( { leaves: [], marks: [] } );
		}
	} );

	return parts.map( ( part, index ) => withMarks( {
		...index && block.name !== LINE ? withoutAttributes( block, name => name === 'id' ) : block,
		children: nest( part.leaves )
	}, [ ...new Map( part.marks.map( mark => [ `${ mark.type } ${ mark.change }`, mark ] ) ).values() ] ) );
}

function isBreak( node: Node ): boolean {
	return isElement( node ) && node.name === BREAK;
}

/** An object such as a button has no lines of its own, so the empty spans in it are noted on its block. */
function withoutBreaks( node: Node, notes: Array<Mark> ): Node {
	if ( !isElement( node ) ) {
		return node;
	}

	node.children.filter( isBreak ).forEach( child => child.marks.forEach( ( { change } ) => notes.push( { type: 'note', change } ) ) );

	return withChildren( node, node.children.filter( child => !isBreak( child ) ).map( child => withoutBreaks( child, notes ) ) );
}
