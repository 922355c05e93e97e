import { isElement, walk, withChildren, type Node, type RawNode } from '@ckeditor5-redline/document';
import { toInstruction, valuesOf } from './instruction.js';

/** The start or the end of a review comment, which knows the other. */
interface CommentEdge extends RawNode {
	readonly pair: { readonly start: string; readonly end: string };
}

/** Ties the two instructions of each comment together, by `mid`. */
export function pairComments( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	const starts = new Map<string | undefined, RawNode>();
	const pairs = new Map<Node, CommentEdge[ 'pair' ]>();

	walk( nodes, node => {
		const instruction = node.type === 'instruction' && node.raw.startsWith( '<?oxy_comment_' ) ? toInstruction( node ) : undefined;
		const mid = instruction && valuesOf( instruction ).get( 'mid' );
		const start = starts.get( mid );

		if ( instruction?.target === 'oxy_comment_start' ) {
			starts.set( mid, node as RawNode );
		} else if ( instruction?.target === 'oxy_comment_end' && start ) {
			const pair = { start: start.raw, end: instruction.raw };

			pairs.set( start, pair ).set( node, pair );
			starts.delete( mid );
		}
	} );

	return pairs.size ? replaceAll( nodes, node => pairs.has( node ) ? { ...node, pair: pairs.get( node ) } as CommentEdge : node ) : nodes;
}

/** Where a decision took one end of a comment along with an element, the whole comment stands at the other end. */
export function completeComments( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	const counts = new Map<CommentEdge[ 'pair' ], number>();

	walk( nodes, node => {
		const { pair } = node as Partial<CommentEdge>;

		if ( pair ) {
			counts.set( pair, ( counts.get( pair ) ?? 0 ) + 1 );
		}
	} );

	return !counts.size ? nodes : replaceAll( nodes, node => {
		const { pair } = node as Partial<CommentEdge>;

		return pair && counts.get( pair ) === 1 ? { ...node, raw: pair.start + pair.end } as Node : node;
	} );
}

function replaceAll( nodes: ReadonlyArray<Node>, replace: ( node: Node ) => Node ): Array<Node> {
	return nodes.map( node => isElement( node ) ? withChildren( node, replaceAll( node.children, replace ) ) : replace( node ) );
}
