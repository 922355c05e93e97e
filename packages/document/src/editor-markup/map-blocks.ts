import { roleOf } from '../html-structure.js';
import { withChildren, type ElementNode, type Node } from '../nodes.js';

/**
 * Replaces each block of an HTML tree, innermost first. Gives the same array when `map` alters none.
 *
 * @param map Gets the block with its inner blocks replaced, and as it was given.
 */
export function mapBlocks( nodes: ReadonlyArray<Node>, map: ( block: ElementNode, given: ElementNode ) => ElementNode ): ReadonlyArray<Node> {
	let mapped: Array<Node> | undefined;

	nodes.forEach( ( node, index ) => {
		const role = roleOf( node );
		const block = node as ElementNode;
		const result = role === 'inline' ? node : map( role === 'text' ? block : withChildren( block, mapBlocks( block.children, map ) ), block );

		if ( result !== node ) {
			( mapped ??= nodes.slice() )[ index ] = result;
		}
	} );

	return mapped ?? nodes;
}
