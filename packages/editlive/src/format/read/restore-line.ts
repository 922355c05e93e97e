import {
	LINE, element, flattenInline, isBlank, isBlock, isBreakMark, isElement, nest, roleOf, sameTag, tagOf, withChildren,
	withMarks, type ElementNode, type Leaf, type Mark, type Node
} from '@ckeditor5-redline/document';
import { goesWithItsText, isAnchor, type Anchor } from '../anchors.js';
import type { ChangeRecord } from '../records.js';
import { divide, itemsBefore, textIn } from './removed-content.js';

type Path = Leaf[ 'path' ];

/** A `remove` record with the removals inside its content restored. */
export interface Removal {
	readonly record: ChangeRecord;
	readonly content: ReadonlyArray<Node>;
}

/** A text block that is being filled. */
interface Line {
	readonly tag: ElementNode;
	readonly path: Path;
	readonly leaves: Array<Leaf>;
}

/** An anchor in a line, with what stands around it. */
interface Site {
	readonly line: Line;
	readonly formatting: Path;

	/** The formatting of the content after the anchor. Nothing when the line ends there. */
	readonly next?: Path;

	/** The containers of the block after the line. */
	readonly following: Path;
}

/** Restores the removals that are anchored inside the text blocks of one root or cell. They may cut a block into several. */
export class LineRestorer {
	/** What follows a restored break in a container that ended there lies in the one that began there. */
	private readonly successors = new Map<ElementNode, ElementNode>();
	private output: Array<Leaf> = [];

	constructor( private readonly removalOf: ( node: Node ) => Removal | undefined ) {}

	public currentPath( path: Path ): Path {
		return !this.successors.size ? path : path.map( container => {
			let current = container;

			while ( this.successors.has( current ) ) {
				current = this.successors.get( current )!;
			}

			// Shortens the chain for the next look-up.
			return current === container ? current : this.successors.set( container, current ).get( container )!;
		} );
	}

	public restore( block: ElementNode, path: Path, following: Path ): Array<Leaf> {
		const leaves = flattenInline( block.children );
		const last = leaves.findLastIndex( ( { node } ) => !isBlank( node ) );
		let line: Line = { tag: block, path, leaves: [] };

		this.output = [];

		leaves.forEach( ( leaf, index ) => {
			const removal = this.removalOf( leaf.node );

			if ( !removal ) {
				line.leaves.push( isElement( leaf.node ) ? { ...leaf, node: this.restoreInObject( leaf.node ) } : leaf );

				return;
			}

			const next = index < last ? leaves[ index + 1 ].path : undefined;
			const previous = line;

			line = this.restoreAt( { line, formatting: leaf.path, next, following: this.currentPath( following ) }, removal );

			if ( line !== previous ) {
				reformat( leaves, index, removal.record );
			}
		} );

		this.finish( line, [] );

		return this.output;
	}

	/** No break can come back inside a button or the like. */
	private restoreInObject( node: ElementNode ): ElementNode {
		return withChildren( node, node.children.flatMap( child => {
			const removal = this.removalOf( child );

			if ( !removal ) {
				return isElement( child ) ? this.restoreInObject( child ) : child;
			}

			return removal.content.flatMap( part => roleOf( part ) === 'text' ? ( part as ElementNode ).children : part )
				.map( part => withMarks( part, [ { type: 'delete', change: removal.record.change } ] ) );
		} ) );
	}

	/** Gives the line that the content after the anchor goes into. */
	private restoreAt( site: Site, { record, content }: Removal ): Line {
		const { line, next } = site;
		const deletion: Array<Mark> = [ { type: 'delete', change: record.change } ];
		const [ closed, opened ] = [ record.closed ?? [], record.opened ?? [] ].map( tags => tags.filter( canEndAtBreak ) );
		const hasTags = closed.length + opened.length > 0;
		const isAtStart = !line.leaves.findLast( ( { node } ) => !isBlank( node ) );
		const removed = isAtStart && next && !hasTags && line.tag.name === LINE ? itemsBefore( content, line.path ) : content;

		// An item or a quote at the edge of a line that has text is whole. A paragraph is only the wrapper of removed text.
		const { head, middle, tail, isBreakOnly } = divide( removed, line.tag, hasTags, leaf => !leaf.path.length || hasTags ||
			isAtStart === !next && leaf.path.at( -1 )!.name === line.path.at( -1 )?.name );

		const inlineOf = ( leaf: Leaf | undefined ): ReadonlyArray<Node> => leaf ? textIn( leaf.node as ElementNode, line.tag ) : [];

		if ( !hasTags && !isBreakOnly && !tail && middle.every( ( { node } ) => isAnchor( node ) ) ) {
			const anchors = middle.map( leaf => leaf.node as Anchor );
			const [ ends, starts ] = [ true, false ].map( isEnd => anchors.filter( ( { anchor } ) => anchor === 'end' === isEnd ) );

			addInline( line, [ ...starts, ...inlineOf( head ), ...ends ], site.formatting, next, deletion );

			return line;
		}

		const marks = head?.node.marks.filter( isBreakMark ) ?? [];
		const { kept, path, adopted } = this.containersFor( site, closed, opened, head, tail, middle );
		const own = ( container: ElementNode ): ElementNode => adopted.get( container ) ??
			adopted.set( container, withMarks( container, deletion ) ).get( container )!;

		const whole = middle.map( ( leaf ): Leaf => ( {
			node: isBlank( leaf.node ) ? leaf.node : withMarks( leaf.node, deletion ),
			path: [ ...kept, ...leaf.path.map( own ).filter( container => !kept.includes( container ) ) ]
		} ) );

		const hasBreak = hasTags || isBreakOnly || !!tail && ( !!head || !isAtStart ) || !!next && ( !!head || !isAtStart );
		const comesFirst = !hasBreak && !head && isAtStart && ( !!next || !!tail );

		addInline( line, inlineOf( head ), site.formatting, undefined, deletion );

		if ( comesFirst ) {
			line.leaves.splice( 0 ).forEach( ( { node } ) => this.output.push( { node, path: kept } ) );
		} else {
			this.finish( line, hasBreak ? [ ...marks, { type: 'join', change: record.change } ] : [] );
		}

		whole.forEach( leaf => this.output.push( leaf ) );

		// With no break, nothing but white space and anchors is left of the line.
		const tag = hasBreak ? tagAfter( line.tag, opened, head, tail ) : element( LINE );
		const rest: Line = comesFirst ? line : { tag, path: hasBreak ? path : line.path, leaves: [] };

		addInline( rest, inlineOf( tail ), site.formatting, next, deletion );

		return rest;
	}

	/** Which containers stay open over a restored break, which the text after it lies in, and which of the content's own are those. */
	private containersFor(
		{ line, following }: Site,
		closed: Path,
		opened: Path,
		head: Leaf | undefined,
		tail: Leaf | undefined,
		middle: Array<Leaf>
	): {
		kept: Path;
		path: Path;
		adopted: Map<ElementNode, ElementNode>;
	} {
		const isContainer = ( tag: ElementNode ): boolean => roleOf( tag ) === 'container';
		const outermost = ( head ?? middle.find( leaf => !isBlank( leaf.node ) ) )?.path[ 0 ];
		const hasTags = closed.length + opened.length > 0;

		// With no tags given, a break in a list item lies between two items.
		const endsItem = line.path.at( -1 )?.name === 'li' &&
			( outermost ? !!head || outermost.name === 'li' : line.tag.name === LINE && ( !!tail || !middle.length ) );
		const count = hasTags ? closed.filter( isContainer ).length : Number( endsItem );
		const kept = line.path.slice( 0, Math.max( line.path.length - count, 0 ) );
		const ended = line.path.slice( kept.length );
		const begun = ( hasTags ? opened.filter( isContainer ) : ended ).map( container => element( container.name, container.attributes ) );

		// The list or quote that the next block is in lost its first lines to the join.
		for ( const [ depth, container ] of begun.entries() ) {
			const other = following[ kept.length + depth ];

			if (
				!other || other === ended[ depth ] || following[ kept.length - 1 ] !== kept.at( -1 ) || !sameTag( other, container ) ||
					/^(?:li|d[td])$/.test( other.name )
			) {
				break;
			}

			begun[ depth ] = other;
		}

		for ( let depth = 0; depth < ended.length && ended[ depth ].name === begun[ depth ]?.name; depth++ ) {
			this.successors.set( ended[ depth ], begun[ depth ] );
		}

		const path = [ ...kept, ...begun ];
		const adopted = new Map<ElementNode, ElementNode>();

		for ( const [ leaf, real ] of [ [ tail, path ], [ head, line.path ] ] as const ) {
			leaf?.path.forEach( ( container, depth ) => {
				const other = real[ real.length - leaf.path.length + depth ];

				if ( other?.name === container.name ) {
					adopted.set( container, other );
				}
			} );
		}

		return { kept, path, adopted };
	}

	private finish( { tag, path, leaves }: Line, marks: ReadonlyArray<Mark> ): void {
		const children = nest( leaves );
		const isSpent = tag.name === LINE && !marks.length && !tag.marks.length && children.every( isBlank ) &&
			!!this.output.findLast( leaf => !path.length || leaf.path.includes( path.at( -1 )! ) );

		for ( const node of isSpent ? children : [ { ...tag, children, marks: [ ...tag.marks, ...marks ] } ] ) {
			this.output.push( { node, path } );
		}
	}
}

function canEndAtBreak( tag: ElementNode ): boolean {
	return roleOf( tag ) === 'text' || roleOf( tag ) === 'container';
}

function tagAfter( host: ElementNode, opened: Path, head: Leaf | undefined, tail: Leaf | undefined ): ElementNode {
	const last = tail?.node as ElementNode | undefined;
	const isWrapper = last?.name === 'p' && !Object.keys( last.attributes ).length && ( head?.node as ElementNode | undefined )?.name !== host.name;
	const { name, attributes } = opened.length ?
		opened.find( tag => roleOf( tag ) === 'text' ) ?? element( LINE ) : !last || isWrapper ? host : last;

	return element( name, attributes );
}

/** Removed text gets the formatting around its anchor, and its own is one with alike formatting that it touches. */
function addInline( line: Line, nodes: ReadonlyArray<Node>, around: Path, next: Path | undefined, deletion: ReadonlyArray<Mark> ): void {
	const leaves = flattenInline( nodes );
	const content = leaves.filter( leaf => !isAnchor( leaf.node ) );
	const adopted = new Map<ElementNode, ElementNode>();
	const ownOf = ( path: Path ): Path => path.filter( tag => !around.some( other => sameTag( tag, other ) ) );

	for (
		const [ leaf, beside ] of [
			[ content.at( -1 ), next ],
			[ content[ 0 ], line.leaves.findLast( other => !isAnchor( other.node ) )?.path ]
		] as const
	) {
		ownOf( leaf?.path ?? [] ).every( ( tag, depth ) => {
			const other = beside?.[ around.length + depth ];

			return other && sameTag( tag, other ) && !other.marks.length && adopted.set( tag, other );
		} );
	}

	for ( const { node, path } of leaves ) {
		// A link target would stay when its text goes, so it needs the mark itself.
		const own = ownOf( path ).map( tag => adopted.get( tag ) ??
			adopted.set( tag, goesWithItsText( tag ) ? tag : withMarks( tag, deletion ) ).get( tag )! );

		// Links cannot nest, so one of its own takes the place of that around the anchor.
		const outer = own.some( tag => tag.name === 'a' ) ? around.filter( tag => tag.name !== 'a' ) : around;

		line.leaves.push( { node: withMarks( node, deletion ), path: [ ...outer, ...own ] } );
	}
}

/** Where the formatting that ended at a break is not that which began there, the text after the break had the latter. */
function reformat( leaves: Array<Leaf>, index: number, { closed = [], opened = [], change }: ChangeRecord ): void {
	const [ ended, begun ] = [ closed, opened ].map( tags => tags.filter( tag => !isBlock( tag ) ) );
	const around = leaves[ index ].path;

	if (
		!ended.length || ended.length > around.length ||
			ended.length === begun.length && ended.every( ( tag, depth ) => sameTag( tag, begun[ depth ] ) )
	) {
		return;
	}

	for ( let next = index + 1; leaves[ next ]?.path[ around.length - 1 ] === around.at( -1 ); next++ ) {
		const { node, path } = leaves[ next ];
		const old = [ ...around.slice( 0, -ended.length ), ...begun, ...path.slice( around.length ) ].map( tagOf );

		leaves[ next ] = { node: isAnchor( node ) ? node : withMarks( node, [ { type: 'place', change, path: old } ] ), path };
	}
}
