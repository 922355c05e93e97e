import { codeOf, isBlock, roleOf } from '../html-structure.js';
import { contentMarksOf, flatten, flattenBlocks, nest, withoutContentMarks, withoutImpliedLines, type Leaf } from '../leaves.js';
import { hasMark, isBreakMark, isContentMark, isTagMark, mergeMarks, withMarks, type Mark } from '../marks.js';
import type { Syntax } from '../markup/syntax.js';
import { isBlank, withChildren, type ElementNode, type Node } from '../nodes.js';
import type { Structure } from '../structure.js';
import { isPieceMark } from '../tables/cell-marks.js';
import { decideBreak, liesInSplit, vanishes, type BlockView } from './breaks.js';
import { removes, type Decision } from './decision.js';
import { Drafts } from './drafts.js';
import { joinLines } from './join-lines.js';
import { INLINE_SEAM, JOIN_SEAM } from './seams.js';

/**
 * Joins the blocks whose break a decision removes. In XML a block is any element and its partner is the next sibling;
 * in HTML, and in XML with a structure, the partner is the next text block, in whatever list or quote it stands.
 */
export class BlockJoiner {
	/** The keys of fragments that were joined to an element, each with that element's key. */
	public readonly renamedKeys = new Map<string, string>();

	private readonly drafts = new Drafts();

	constructor( private readonly decision: Decision, private readonly syntax: Syntax, private readonly structure?: Structure ) {}

	/** Outer levels join first, since that brings the inner blocks side by side. */
	public join( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		return this.joinInside( this.hasBreak( nodes ) ? nest( withoutImpliedLines( this.joinLeaves( this.toLeaves( nodes ) ) ) ) : nodes );
	}

	private joinInside( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		return nodes.map( node => node.type !== 'element' ? node :
				withChildren( node, this.isTransparent( node ) ? this.joinInside( node.children ) : this.join( node.children ) ) );
	}

	private hasBreak( nodes: ReadonlyArray<Node> ): boolean {
		return nodes.some( node => node.type === 'element' &&
			( this.endsInBreak( node ) || this.isTransparent( node ) && this.hasBreak( node.children ) ) );
	}

	/** Damaged HTML may have a break mark on an inline element, which has no break to lose. */
	private endsInBreak( node: ElementNode ): boolean {
		return node.marks.some( mark => isBreakMark( mark ) && !isPieceMark( node, mark ) ) && ( this.syntax !== 'html' || isBlock( node ) );
	}

	private isTransparent( node: ElementNode ): boolean {
		return this.syntax === 'html' ?
			roleOf( node ) === 'container' :
			this.hasRole( node, 'container' ) || node.marks.some( mark => isTagMark( mark ) && removes( this.decision, mark ) );
	}

	private hasRole( node: Node, role: ReturnType<Structure[ 'roleOf' ]> ): boolean {
		return node.type === 'element' && this.structure?.roleOf( node ) === role;
	}

	private toLeaves( nodes: ReadonlyArray<Node> ): Array<Leaf> {
		return this.syntax === 'html' ?
				flattenBlocks( nodes ) :
				flatten( nodes, node => this.isTransparent( node ) ? node.children : undefined );
	}

	private joinLeaves( leaves: Array<Leaf> ): Array<Leaf> {
		let first: Leaf | undefined;
		let markers: Array<Leaf> = [];

		// The blocks whose content goes in front of a leaf's. It moves once, at the end, however long the run of joins is.
		const earlier = new Map<Leaf, Array<ElementNode>>();

		// Inserted or deleted containers that older content has moved into, each with a copy that has no such marks.
		const released = new Map<ElementNode, ElementNode>();

		for ( const leaf of leaves.filter( ( { node } ) => !isBlank( node ) && !this.hasRole( node, 'properties' ) ) ) {
			if ( this.hasRole( leaf.node, 'marker' ) ) {
				markers.push( leaf );
				continue;
			}

			const outcome = first && decideBreak( this.viewOf( first ), this.viewOf( leaf, first ), this.decision );

			if ( outcome?.action === 'pass' ) {
				continue;
			}

			// A marker between the blocks keeps its place in the text, or a range could end before its start.
			if ( outcome?.action === 'join' && markers.length ) {
				const block = first!.node as ElementNode;

				first!.node = { ...block, children: this.drafts.extend( block.children, markers.map( marker => marker.node ) ) };
				markers.forEach( marker => ( marker.node = JOIN_SEAM ) );
			}

			markers = [];

			if ( outcome?.action === 'join' && outcome.keepsSecond ) {
				const second = leaf.node as ElementNode;
				const own = second.marks.filter( mark => !isContentMark( mark ) || !hasMark( outcome.carried, mark ) );
				const marks = mergeMarks( contentMarksOf( [ first!.node ] ), own );
				const blocks = earlier.get( first! ) ?? [];

				blocks.push( first!.node as ElementNode );
				earlier.set( leaf, blocks ).delete( first! );
				leaf.node = this.merge( { ...this.shellOf( second ), marks }, second, outcome.carried );
				first!.node = JOIN_SEAM;

				leaf.path.filter( container => !released.has( container ) && container.marks.some( mark => hasMark( outcome.carried, mark ) ) )
					.forEach( container => released.set( container, withoutContentMarks( container ) ) );

				this.release( leaf, released, outcome.carried );
				first = leaf;
			} else if ( outcome?.action === 'join' ) {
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

		for ( const [ leaf, blocks ] of earlier ) {
			const last = leaf.node as ElementNode;

			leaf.node = [ ...blocks, last ].reduce( ( joined, block ) => this.merge( joined, block, [] ), this.shellOf( last ) );
		}

		if ( released.size ) {
			leaves.forEach( leaf => this.release( leaf, released ) );
		}

		return leaves;
	}

	/** Moves a leaf into the copies of released containers, and gives it their marks, but for those that its content has already. */
	private release( leaf: Leaf, released: ReadonlyMap<ElementNode, ElementNode>, carried: ReadonlyArray<Mark> = [] ): void {
		const marks = contentMarksOf( leaf.path.filter( container => released.has( container ) ) ).filter( mark => !hasMark( carried, mark ) );

		leaf.node = isBlank( leaf.node ) || this.hasRole( leaf.node, 'properties' ) ? leaf.node : withMarks( leaf.node, marks );
		leaf.path = leaf.path.map( container => released.get( container ) ?? container );
	}

	private viewOf( { node, path }: Leaf, first?: Leaf ): BlockView {
		// Only its name tells a table that stands between the parts of a split from another paragraph.
		const isAlike = node.type === 'element' &&
			!( first && liesInSplit( first.node.marks, node.marks ) && node.name !== ( first.node as ElementNode ).name );

		return {
			joinable: this.syntax === 'html' ? roleOf( node ) === 'text' : this.structure ? this.hasRole( node, 'text' ) : isAlike,
			marks: [ ...contentMarksOf( [ ...path, node ] ), ...node.marks.filter( mark => isBreakMark( mark ) || mark.type === 'note' ) ]
		};
	}

	/** The block's tag and properties, without its content. */
	private shellOf( block: ElementNode ): ElementNode {
		const code = this.syntax === 'html' && codeOf( block );
		const start = block.children.findLastIndex( node => this.hasRole( node, 'properties' ) ) + 1;

		return { ...block, children: code ? [ { ...withoutContentMarks( code ), children: [] } ] : block.children.slice( 0, start ) };
	}

	private merge( first: ElementNode, second: ElementNode, carried: ReadonlyArray<Mark> ): ElementNode {
		const start = second.children.findLastIndex( node => this.hasRole( node, 'properties' ) ) + 1;
		const children = this.syntax === 'html' ?
				joinLines( first, second, carried, this.drafts ) :
				this.drafts.extend( first.children, [ INLINE_SEAM, ...second.children.slice( start ).map( node => withMarks( node, carried ) ) ] );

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
