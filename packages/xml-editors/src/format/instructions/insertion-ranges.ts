import { isBlank, type ElementNode, type Node } from '@ckeditor5-redline/document';
import type { Dialect } from './dialects.js';
import { toInstruction, valuesOf, type Instruction } from './instruction.js';

/** Editors hardly nest insertions at all, and each level is a mark on all that it holds. */
export const MAX_NESTING = 100;

/** What lies between a start instruction and its end. The two need not have the same parent. */
export interface Range {
	readonly start: Instruction;
	readonly end: Instruction;

	/** oXygen's `split` or `surround`. */
	readonly type?: string;

	/** The ranges that are open in it, outermost first and itself last. */
	chain: ReadonlyArray<Range>;

	/** An earlier range of the same insertion. An editor interrupts an insertion for each later change inside it. */
	continues?: Range;

	/** Elements that only end in the range, innermost first, and that only start in it, outermost first. */
	readonly ending: Array<ElementNode>;
	readonly starting: Array<ElementNode>;

	/** The first text in it, which tells it from other ranges of the same second. */
	sample?: string;
	isEmpty: boolean;
}

/** What a range did to an element that it does not simply hold. */
export interface TagRole {
	readonly type: 'insert' | 'wrap' | 'split' | 'start-tag' | 'end-tag';
	readonly range: Range;
}

const NO_RANGES: ReadonlyArray<Range> = [];

/** Pairs start and end instructions in document order, and works out what each range means for the tags that it cuts. */
export class InsertionRanges {
	public readonly instructions = new Map<Node, Instruction>();

	/** By start and by end instruction. */
	public readonly ranges = new Map<Node, Range>();
	public readonly roles = new Map<ElementNode, Array<TagRole>>();

	/** The ranges around each node or an element's start tag, and around its end tag. Those with none are left out. */
	private readonly atStart = new Map<Node, ReadonlyArray<Range>>();
	private readonly atEnd = new Map<Node, ReadonlyArray<Range>>();
	private readonly secondHalves = new Map<ElementNode, ElementNode>();
	private open = NO_RANGES;

	constructor( nodes: ReadonlyArray<Node>, private readonly dialect: Dialect, private readonly onTooDeep: ( at: Instruction ) => never ) {
		this.pair( nodes, [] );
		this.cover( nodes );

		const ranges = [ ...new Set( this.ranges.values() ) ].filter( range => range.ending.length || range.starting.length );
		const leftOver = ranges.map( range => this.pairHalves( range ) );

		ranges.forEach( ( range, index ) => leftOver[ index ].forEach( element => this.explainStartTag( element, range ) ) );
	}

	/** The ranges that hold the whole node, outermost first. */
	public around( node: Node ): ReadonlyArray<Range> {
		const ranges = this.atStart.get( node ) ?? NO_RANGES;
		const atEnd = node.type === 'element' ? this.atEnd.get( node ) ?? NO_RANGES : ranges;

		return atEnd === ranges ? ranges : ranges.filter( ( range, depth ) => range === atEnd[ depth ] );
	}

	private pair( nodes: ReadonlyArray<Node>, starts: Array<Node> ): void {
		for ( const node of nodes ) {
			const instruction = toInstruction( node );

			if ( node.type === 'element' ) {
				this.pair( node.children, starts );
			} else if ( instruction ) {
				this.instructions.set( node, instruction );
			}

			if ( instruction?.target === this.dialect.start ) {
				starts.push( node );
			} else if ( instruction?.target === this.dialect.end && starts.length ) {
				if ( starts.length > MAX_NESTING ) {
					this.onTooDeep( instruction );
				}

				const start = starts.pop()!;
				const first = this.instructions.get( start )!;
				const type = first.raw.includes( 'type' ) ? valuesOf( first ).get( 'type' ) : undefined;
				const range = { start: first, end: instruction, type, chain: NO_RANGES, ending: [], starting: [], isEmpty: true };

				this.ranges.set( start, range ).set( node, range );
			}
		}
	}

	private cover( nodes: ReadonlyArray<Node> ): void {
		for ( const node of nodes ) {
			const range = this.ranges.get( node );

			if ( range ) {
				this.open = range === this.open.at( -1 ) ? this.open.at( -2 )?.chain ?? NO_RANGES : range.chain = this.open.concat( range );
				continue;
			}

			const before = this.open;

			if ( before.length ) {
				this.atStart.set( node, before );
			}

			for ( const open of before ) {
				open.isEmpty = false;
				open.sample ??= node.type === 'text' ? node.value : undefined;
			}

			if ( node.type === 'element' ) {
				this.cover( node.children );
				this.leave( node, before, this.open );
			}
		}
	}

	private leave( node: ElementNode, before: ReadonlyArray<Range>, after: ReadonlyArray<Range> ): void {
		if ( after.length ) {
			this.atEnd.set( node, after );
		}

		before.forEach( ( open, depth ) => open !== after[ depth ] && open.starting.unshift( node ) );
		after.forEach( ( open, depth ) => open !== before[ depth ] && open.ending.push( node ) );
	}

	/** An end tag and a start tag at the same level are a split. Gives the start tags that still need explaining. */
	private pairHalves( range: Range ): Array<ElementNode> {
		const ending = range.ending.toReversed();
		let depth = 0;

		// A title may be split into a title and a paragraph, but a paragraph not into one and a list of them.
		const mayRename = ending.length === range.starting.length || range.type === 'split';

		range.isEmpty &&= !ending.length;

		for ( ; depth < Math.min( ending.length, range.starting.length ) && !isSurround( range ); depth++ ) {
			if ( ( depth || !mayRename ) && ending[ depth ].name !== range.starting[ depth ].name ) {
				break;
			}

			this.addRole( ending[ depth ], 'split', range );
			this.secondHalves.set( ending[ depth ], range.starting[ depth ] );
		}

		ending.slice( depth ).forEach( element => this.addRole( element, 'end-tag', range ) );

		return range.starting.slice( depth );
	}

	private explainStartTag( element: ElementNode, range: Range ): void {
		const halves = [ element ];

		while ( this.secondHalves.has( halves.at( -1 )! ) ) {
			halves.push( this.secondHalves.get( halves.at( -1 )! )! );
		}

		const closing = this.atEnd.get( halves.at( -1 )! )?.at( -1 );
		const isResumed = !!closing && !isSurround( range ) && this.stampOf( closing ) === this.stampOf( range );

		if ( isResumed ) {
			closing.continues = range;
		}

		if ( isResumed && halves.every( half => this.adopt( half.children, range ) ) ) {
			halves.forEach( half => this.addRole( half, 'insert', range ) );
		} else if ( range.ending.length && !isSurround( range ) && !isResumed ) {
			this.addRole( element, 'start-tag', range );
		} else {
			halves.forEach( half => this.addRole( half, 'wrap', range ) );
		}
	}

	/** Makes the stretches of the same insertion among the nodes continue `range`. Tells whether all of their content is new. */
	private adopt( nodes: ReadonlyArray<Node>, range: Range ): boolean {
		return nodes.map( node => {
			const own = this.ranges.get( node );

			if ( own && own.start.offset! > range.start.offset! && this.stampOf( own ) === this.stampOf( range ) ) {
				own.continues ??= range;
			}

			return node.type === 'element' ?
				this.adopt( node.children, range ) && !!this.atStart.get( node ) :
				isBlank( node ) || !!this.atStart.get( node );
		} ).every( isNew => isNew );
	}

	private stampOf( { start }: Range ): string {
		const values = valuesOf( start );

		return JSON.stringify( [ values.get( 'author' ), values.get( this.dialect.time ), values.get( 'type' ) ] );
	}

	private addRole( element: ElementNode, type: TagRole[ 'type' ], range: Range ): void {
		this.roles.set( element, [ ...this.roles.get( element ) ?? [], { type, range } ] );
	}
}

export function isSurround( range: Range ): boolean {
	return range.type === 'surround';
}
