import type { ElementNode, Node } from './nodes.js';

/** An element that is open in a `RangeBuilder`. */
export interface OpenRange {
	readonly node: ElementNode;

	/** Ranges nest by rank, lowest outermost. */
	readonly rank: number;

	/** A suspended range does not cover what is added. */
	suspended: boolean;

	/** The pieces that it has been cut into so far. */
	readonly fragments: Array<{ -readonly [ Key in keyof ElementNode ]: ElementNode[ Key ] }>;
}

/**
 * Builds a tree from a stream in which old and new tags overlap. An element that outlives one around it is cut into
 * fragments with a common key, and those fuse again when a decision removes the other.
 */
export class RangeBuilder {
	public readonly content: Array<Node> = [];
	private readonly ranges: Array<OpenRange> = [];
	private readonly stack: Array<{ range: OpenRange; children: Array<Node> }> = [];
	private ranks = 0;
	private keys = 0;

	/** The ranges that are open, outermost first. */
	public get openRanges(): ReadonlyArray<OpenRange> {
		return this.ranges;
	}

	/**
	 * @param node The element. Its children are ignored.
	 * @param successorOf A closed range whose level this one takes, as the second half of a split paragraph does.
	 */
	public open( node: ElementNode, successorOf?: OpenRange ): OpenRange {
		const range: OpenRange = { node, rank: successorOf?.rank ?? this.ranks++, suspended: false, fragments: [] };
		const index = this.ranges.findLastIndex( other => other.rank <= range.rank ) + 1;

		this.ranges.splice( index, 0, range );
		this.enter( index + 1 );

		return range;
	}

	public close( range: OpenRange ): void {
		const index = this.ranges.lastIndexOf( range );

		if ( index >= 0 ) {
			this.ranges.splice( index, 1 );
		}
	}

	public add( node: Node ): void {
		this.enter( this.ranges.length ).push( node );
	}

	/** Makes the outermost `count` ranges the path to the current place, and returns the children there. */
	private enter( count: number ): Array<Node> {
		let children = this.content;
		let depth = 0;

		for ( let index = 0; index < count; index++ ) {
			const range = this.ranges[ index ];

			if ( range.suspended ) {
				continue;
			}

			if ( this.stack[ depth ]?.range !== range ) {
				this.stack.length = depth;
				this.stack.push( { range, children: this.addFragment( range, children ) } );
			}

			children = this.stack[ depth++ ].children;
		}

		this.stack.length = depth;

		return children;
	}

	private addFragment( range: OpenRange, siblings: Array<Node> ): Array<Node> {
		const children: Array<Node> = [];
		const fragment = { ...range.node, children };
		const [ first ] = range.fragments;

		if ( first ) {
			fragment.key = first.key ??= `r${ ++this.keys }`;
		}

		range.fragments.push( fragment );
		siblings.push( fragment );

		return children;
	}
}
