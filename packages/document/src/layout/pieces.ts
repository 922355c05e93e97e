import { isBlock, roleOf } from '../html-structure.js';
import { isBirth, isBreakMark, isContentMark, isTagMark, type Mark } from '../marks.js';
import { isBlank, isElement, type ElementNode, type Node } from '../nodes.js';
import type { Timeline } from './timeline.js';

/** Inline content or a box, with the blocks of every version around it. One with no node stands for a block's start. */
export interface Piece {
	readonly node?: Node;
	readonly path: ReadonlyArray<ElementNode>;

	/** The insertions and deletions that say when it exists. */
	readonly life: ReadonlyArray<Mark>;

	/** Whether a block that is inserted or deleted whole begins here or has just ended. */
	readonly startsAnew: boolean;
}

/** Where a piece stands in one version. */
export interface Position {

	/** Equal for the pieces of one text block. */
	readonly line: unknown;
	readonly block?: ElementNode;
	readonly containers: ReadonlyArray<ElementNode>;
}

/** A stretch of blocks whose tags overlap across versions, as a flat list. */
export class Pieces {
	public readonly list: Array<Piece> = [];

	/** For each text block with a break mark, the index of its last piece. */
	public readonly breaks = new Map<number, ElementNode>();

	/** For each container after a marked break, the container that it is part of while that break is absent. */
	private readonly predecessors = new Map<ElementNode | string, ElementNode>();
	private readonly started = new Set<ElementNode | string>();
	private startsAnew = false;

	constructor( nodes: ReadonlyArray<Node>, private readonly timeline: Timeline ) {
		this.collect( nodes, [], [] );
	}

	/** Gives nothing when the piece is not there in that version. White space between blocks never is. */
	public positionOf( piece: Piece, version: number ): Position | undefined {
		if ( !this.timeline.exists( piece.life, version ) ) {
			return undefined;
		}

		const path = piece.path.filter( node => this.timeline.hasTags( node, version ) );
		const isBox = !!piece.node && isBlock( piece.node );
		const block = isBox ? undefined : path.findLast( isTextBlock );
		const containers = path.filter( node => !isTextBlock( node ) ).map( node => this.hostOf( node, version ) );

		if ( !block && piece.node && isBlank( piece.node ) ) {
			return undefined;
		}

		const owner = block ?? containers.at( -1 );

		return { line: isBox ? piece : owner && identityOf( owner ), block, containers };
	}

	private hostOf( container: ElementNode, version: number ): ElementNode {
		const previous = this.predecessors.get( identityOf( container ) );

		return previous && !this.timeline.exists( previous.marks.filter( isBreakMark ), version ) ?
				this.hostOf( previous, version ) :
			container;
	}

	private collect( nodes: ReadonlyArray<Node>, path: ReadonlyArray<ElementNode>, life: ReadonlyArray<Mark> ): void {
		let beforeBreak: ElementNode | undefined;

		for ( const node of nodes ) {
			const own = node.marks.filter( isContentMark );
			const role = roleOf( node );

			if ( !isElement( node ) || role === 'inline' || role === 'box' ) {
				this.add( { node, path, life: [ ...life, ...own ] } );
				continue;
			}

			const inside = [ ...path, node ];
			const liesWithin = own.some( mark => beforeBreak?.marks.some( other => isBreakMark( other ) && other.change === mark.change ) );

			if ( beforeBreak && role === 'container' && !liesWithin ) {
				this.predecessors.set( identityOf( node ), beforeBreak );
			}

			if ( !liesWithin ) {
				beforeBreak = role === 'container' && node.marks.some( isBreakMark ) ? node : undefined;
			}

			this.startsAnew ||= own.length > 0;

			if ( ( role === 'text' || node.key === undefined && node.children.every( isBlank ) ) && !this.started.has( identityOf( node ) ) ) {
				const tagLife = node.marks.filter( isTagMark ).map(
					( mark ): Mark => ( { type: isBirth( mark ) ? 'insert' : 'delete', change: mark.change } )
				);

				this.add( { path: inside, life: [ ...life, ...own, ...tagLife ] } );
			}

			this.started.add( identityOf( node ) );
			this.collect( node.children, inside, [ ...life, ...own ] );
			this.startsAnew ||= own.length > 0;

			if ( role === 'text' && node.marks.some( isBreakMark ) ) {
				this.breaks.set( this.list.length - 1, node );
			}
		}
	}

	private add( piece: Omit<Piece, 'startsAnew'> ): void {
		this.list.push( { ...piece, startsAnew: this.startsAnew } );
		this.startsAnew &&= !!piece.node && isBlank( piece.node );
	}
}

export function identityOf( node: ElementNode ): ElementNode | string {
	return node.key ?? node;
}

function isTextBlock( node: ElementNode ): boolean {
	return roleOf( node ) === 'text';
}
