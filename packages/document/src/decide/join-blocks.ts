import { roleOf } from '../html-structure.js';
import { contentMarksOf, flatten, flattenBlocks, nest, type Leaf } from '../leaves.js';
import { isBreakMark, isTagMark, withMarks, type Mark } from '../marks.js';
import type { Syntax } from '../markup/syntax.js';
import { isBlank, withChildren, type ElementNode, type Node } from '../nodes.js';
import { decideBreak, vanishes, type BlockView } from './breaks.js';
import { removes, type Decision } from './decision.js';
import { joinLines } from './join-lines.js';
import { INLINE_SEAM, JOIN_SEAM } from './seams.js';

/**
 * Joins the blocks whose break a decision removes. In XML a block is any element and its partner is the next sibling;
 * in HTML the partner is the next text block, in whatever list or quote it stands.
 */
export class BlockJoiner {
	/** The keys of fragments that were joined to an element, each with that element's key. */
	public readonly renamedKeys = new Map<string, string>();

	constructor( private readonly decision: Decision, private readonly syntax: Syntax ) {}

	/** Outer levels join first, since that brings the inner blocks side by side. */
	public join( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		return this.joinInside( this.hasBreak( nodes ) ? nest( this.joinLeaves( this.toLeaves( nodes ) ) ) : nodes );
	}

	private joinInside( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		return nodes.map( node => node.type !== 'element' ? node :
				withChildren( node, this.isTransparent( node ) ? this.joinInside( node.children ) : this.join( node.children ) ) );
	}

	private hasBreak( nodes: ReadonlyArray<Node> ): boolean {
		return nodes.some( node => node.type === 'element' &&
			( node.marks.some( isBreakMark ) || this.isTransparent( node ) && this.hasBreak( node.children ) ) );
	}

	private isTransparent( node: ElementNode ): boolean {
		return this.syntax === 'html' ?
			roleOf( node ) === 'container' :
				node.marks.some( mark => isTagMark( mark ) && removes( this.decision, mark ) );
	}

	private toLeaves( nodes: ReadonlyArray<Node> ): Array<Leaf> {
		return this.syntax === 'html' ?
				flattenBlocks( nodes ) :
				flatten( nodes, node => this.isTransparent( node ) ? node.children : undefined );
	}

	private joinLeaves( leaves: Array<Leaf> ): Array<Leaf> {
		let first: Leaf | undefined;

		for ( const leaf of leaves.filter( ( { node } ) => !isBlank( node ) ) ) {
			const outcome = first && decideBreak( this.viewOf( first ), this.viewOf( leaf ), this.decision );

			if ( outcome?.action === 'pass' ) {
				continue;
			}

			if ( outcome?.action === 'join' ) {
				first!.node = this.merge( first!.node as ElementNode, leaf.node as ElementNode, outcome.carried );
				leaf.node = JOIN_SEAM;
			} else {
				if ( outcome ) {
					first!.node = withBreak( first!.node, outcome.marks );
				}

				first = leaf;
			}

			if ( !first!.node.marks.some( isBreakMark ) || vanishes( this.viewOf( first! ).marks, this.decision ) ) {
				first = undefined;
			}
		}

		return leaves;
	}

	private viewOf( { node, path }: Leaf ): BlockView {
		return {
			joinable: this.syntax === 'html' ? roleOf( node ) === 'text' : node.type === 'element',
			marks: [ ...contentMarksOf( [ ...path, node ] ), ...node.marks.filter( isBreakMark ) ]
		};
	}

	private merge( first: ElementNode, second: ElementNode, carried: ReadonlyArray<Mark> ): ElementNode {
		const children = this.syntax === 'html' ?
				joinLines( first, second, carried ) :
				[ ...first.children, INLINE_SEAM, ...second.children.map( node => withMarks( node, carried ) ) ];

		const key = first.key ?? second.key;

		if ( second.key !== undefined && second.key !== key ) {
			this.renamedKeys.set( second.key, key! );
		}

		return withBreak( { ...first, children, ...key !== undefined && { key } }, second.marks.filter( isBreakMark ) );
	}
}

function withBreak<T extends Node>( node: T, marks: ReadonlyArray<Mark> ): T {
	return { ...node, marks: [ ...node.marks.filter( mark => !isBreakMark( mark ) ), ...marks ] };
}
