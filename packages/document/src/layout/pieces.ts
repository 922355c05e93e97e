import { isBlock, roleOf } from '../html-structure.js';
import { isBirth, isBreakMark, isContentMark, isTagMark, type Mark } from '../marks.js';
import { isBlank, isElement, type ElementNode, type Node } from '../nodes.js';
import { altersTag, extendLife, type ChangeOrder, type TimedMark, type Timeline } from './timeline.js';

/** Inline content or a box, with the blocks of every version around it. One with no node stands for a block's start. */
export interface Piece {
	readonly node?: Node;
	readonly path: ReadonlyArray<ElementNode>;

	/** The insertions and deletions that say when it exists. Those that cannot affect the blocks may be left out. */
	readonly life: ReadonlyArray<TimedMark>;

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

	/** The text blocks with a break mark, by their last piece. */
	public readonly breaks = new Map<Piece, ElementNode>();

	/** For each container after a marked break, the container that it is part of while that break is absent. */
	private readonly predecessors = new Map<ElementNode | string, ElementNode>();
	private readonly started = new Set<ElementNode | string>();
	private startsAnew = false;

	constructor( nodes: ReadonlyArray<Node>, private readonly order: ChangeOrder ) {
		this.collect( nodes, [], [] );
	}

	/** The marks on which the position of a piece depends. */
	public marksAround( piece: Piece ): Array<Mark> {
		const marks = [ ...piece.life ];

		for ( const ancestor of piece.path ) {
			for ( let node: ElementNode | undefined = ancestor; node; node = this.predecessors.get( identityOf( node ) ) ) {
				marks.push( ...node.marks );
			}
		}

		return marks;
	}

	/** Whether the blocks around a piece differ from version to version. */
	public hasChangingTags( piece: Piece ): boolean {
		return piece.path.some( node => node.marks.some( altersTag ) || this.predecessors.has( identityOf( node ) ) );
	}

	/** Gives nothing when the piece is not there in that version. White space between blocks never is. */
	public positionOf( piece: Piece, timeline: Timeline, version: number ): Position | undefined {
		if ( !timeline.exists( piece.life, version ) ) {
			return undefined;
		}

		const block = blockAround( piece, timeline, version );
		const containers = piece.path.filter( node => timeline.hasTags( node, version ) && !isTextBlock( node ) )
			.map( node => this.hostOf( node, timeline, version ) );

		if ( !block && piece.node && isBlank( piece.node ) ) {
			return undefined;
		}

		const owner = block ?? containers.at( -1 );

		return { line: isBox( piece ) ? piece : owner && identityOf( owner ), block, containers };
	}

	private hostOf( container: ElementNode, timeline: Timeline, version: number ): ElementNode {
		const previous = this.predecessors.get( identityOf( container ) );

		return previous && !timeline.exists( previous.marks.filter( isBreakMark ), version ) ?
				this.hostOf( previous, timeline, version ) :
			container;
	}

	private collect( nodes: ReadonlyArray<Node>, path: ReadonlyArray<ElementNode>, life: ReadonlyArray<TimedMark> ): void {
		const enclosed = enclosedAmong( nodes );
		let beforeBreak: ElementNode | undefined;

		for ( const [ index, node ] of nodes.entries() ) {
			const own = node.marks.filter( isContentMark );
			const ownLife = extendLife( life, own, this.order );
			const role = roleOf( node );

			if ( !isElement( node ) || role === 'inline' || role === 'box' ) {
				this.add( { node, path, life: enclosed[ index ] ? life : ownLife } );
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

				this.add( { path: inside, life: [ ...ownLife, ...tagLife ] } );
			}

			this.started.add( identityOf( node ) );
			this.collect( node.children, inside, ownLife );
			this.startsAnew ||= own.length > 0;

			if ( role === 'text' && node.marks.some( isBreakMark ) ) {
				this.breaks.set( this.list.at( -1 )!, node );
			}
		}
	}

	private add( piece: Omit<Piece, 'startsAnew'> ): void {
		this.list.push( { ...piece, startsAnew: this.startsAnew } );
		this.startsAnew &&= !!piece.node && isBlank( piece.node );
	}
}

/** Says of each node whether it has inline content that is always there on both sides, so that it can neither begin nor end a line. */
function enclosedAmong( nodes: ReadonlyArray<Node> ): Array<boolean> {
	const enclosed = nodes.map( () => false );
	let firm = -1;

	nodes.forEach( ( node, index ) => {
		if ( isBlock( node ) ) {
			firm = -1;
		} else if ( !isBlank( node ) && !node.marks.some( isContentMark ) ) {
			enclosed.fill( firm >= 0, firm < 0 ? index : firm + 1, index );
			firm = index;
		}
	} );

	return enclosed;
}

/** The text block that a piece has in a version, or would have if it were there. */
export function blockAround( piece: Piece, timeline: Timeline, version: number ): ElementNode | undefined {
	return isBox( piece ) ? undefined : piece.path.findLast( node => timeline.hasTags( node, version ) && isTextBlock( node ) );
}

export function isBox( piece: Piece ): boolean {
	return !!piece.node && isBlock( piece.node );
}

/** Whether neighbours are in different blocks, even if no version has them both. */
export function standApart( before: Piece, after: Piece ): boolean {
	return after.startsAnew || isBox( before ) || isBox( after ) ||
		before.path.some( node => node.key === undefined && !node.marks.length && !after.path.includes( node ) );
}

export function identityOf( node: ElementNode ): ElementNode | string {
	return node.key ?? node;
}

function isTextBlock( node: ElementNode ): boolean {
	return roleOf( node ) === 'text';
}
