import { dissolveLines, groupLines, isList } from '../html-structure.js';
import { contentMarksOf } from '../leaves.js';
import { hasMark, isBreakMark, isContentMark, mergeMarks, withMarks, type Mark } from '../marks.js';
import { element, isBlank, isElement, sameTag, withChildren, type ElementNode, type Node } from '../nodes.js';
import { LIST_SEAM } from './seams.js';

/*
 * The last step of a decision in HTML. An editor holds lists as a row of blocks, each with a depth, a list type and an item. Here
 * the lists that a decision has cut are read as such a row, and nested again as an editor would: a block goes under the nearest
 * item before it that is less deep, and stays in a list of its own type.
 *
 *     <ul><li>[text gone]<ol><li>a</li></ol></li><li>b</li></ul>   gives   <ol><li>a</li></ol><ul><li>b</li></ul>
 */

/** Closes every `LIST_SEAM` in a tree. Lists that have none stay as they are. */
export function renestLists( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	const result: Array<Node> = [];

	for ( let start = 0, end = 1; start < nodes.length; start = end++ ) {
		if ( !isList( nodes[ start ] ) ) {
			result.push( renestInside( nodes[ start ] ) );
			continue;
		}

		while ( end < nodes.length && ( isList( nodes[ end ] ) || isBlank( nodes[ end ] ) ) ) {
			end++;
		}

		const run = nodes.slice( start, end );

		( run.some( hasSeam ) ? new ListNester().nest( run ) : run.map( renestInside ) ).forEach( node => result.push( node ) );
	}

	return result;
}

function renestInside( node: Node ): Node {
	return isElement( node ) ? withChildren( node, renestLists( node.children.filter( child => child !== LIST_SEAM ) ) ) : node;
}

function hasSeam( node: Node ): boolean {
	return node === LIST_SEAM || ( isList( node ) || isItem( node ) ) && node.children.some( hasSeam );
}

function isItem( node: Node ): node is ElementNode {
	return isElement( node ) && node.name === 'li';
}

/** A list or an item of the input. */
interface Source {
	readonly node: ElementNode;

	/** The insertions and deletions on it and around it. */
	readonly life: ReadonlyArray<Mark>;

	/** The list that stood right before this one all along. The two stay apart, however alike they are. */
	readonly apartFrom?: Source | undefined;
}

/** A list or an item of the result, which has the tag of its first source. */
class Shell {
	public readonly children: Array<Shell | { node: Node; life: ReadonlyArray<Mark> }> = [];

	/** Its last child that is not blank, if that is a shell. */
	public last: Shell | undefined;

	/** The insertions and deletions that all its content has. */
	public life: ReadonlyArray<Mark>;
	public readonly tag: ElementNode;

	/** @param source The latest of the sources that it holds content of. */
	constructor( public source: Source ) {
		this.tag = source.node;
		this.life = source.life;
	}

	/**
	 * Gives the last child where the source continues that, and otherwise a new one.
	 *
	 * @param item For a list, the item that is to go into it. An item stays whole even if only some of its blocks have got an old
	 * list style back.
	 */
	public open( source: Source, item?: Source ): Shell {
		const { last } = this;
		const isInItem = !!item && !!last?.last && last.tag.name === source.node.name && continues( last.last.source, item );

		if ( last && ( isInItem || continues( last.source, source ) ) ) {
			last.source = source;
		} else {
			this.children.push( this.last = new Shell( source ) );
		}

		return this.last!;
	}

	public add( node: Node, life: ReadonlyArray<Mark> ): void {
		this.children.push( { node, life } );
		this.last = isBlank( node ) ? this.last : undefined;
	}

	/** Each child gets the insertions and deletions that this shell does not have for it. */
	public content(): ReadonlyArray<Node> {
		return dissolveLines( this.children.map( child => {
			const own = child.life.filter( mark => !hasMark( this.life, mark ) );

			if ( !( child instanceof Shell ) ) {
				return isBlank( child.node ) ? child.node : withMarks( child.node, own );
			}

			const marks = [
				...own,
				...child.tag.marks.filter( mark => !isContentMark( mark ) && !isBreakMark( mark ) ),
				...child.source.node.marks.filter( isBreakMark )
			];

			return { ...child.tag, marks, children: child.content() };
		} ) );
	}
}

/** Whether two lists, or two items, that have come side by side are one. */
function continues( before: Source, after: Source ): boolean {
	const [ left, right ] = [ before.node, after.node ];

	if ( before === after ) {
		return true;
	}

	if ( left.key !== right.key || JSON.stringify( left.marks.filter( mark => !isContentMark( mark ) ) ) !==
		JSON.stringify( right.marks.filter( mark => !isContentMark( mark ) && !isBreakMark( mark ) ) ) ) {
		return false;
	}

	return left.key !== undefined ||
		sameTag( left, right ) && ( isList( left ) ? after.apartFrom !== before : 'data-list-item-id' in right.attributes );
}

/** Nests one run of neighbouring lists. */
class ListNester {
	private readonly root = new Shell( { node: element( '' ), life: [] } );

	/** The items around the latest block, outermost first, each with the depth that it had in the input. */
	private readonly levels: Array<{ depth: number; list: Shell; item: Shell | undefined }> = [];

	public nest( run: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		this.readSiblings( run, 0, [], node => this.root.add( node, [] ) );

		return this.root.content();
	}

	/** Reads the lists among the nodes, and passes on all else. */
	private readSiblings( nodes: ReadonlyArray<Node>, depth: number, life: ReadonlyArray<Mark>, other: ( node: Node ) => void ): void {
		let previous: Source | undefined;

		for ( const node of nodes ) {
			if ( isList( node ) ) {
				previous = { ...sourceOf( node, life ), apartFrom: node.children[ 0 ] === LIST_SEAM ? undefined : previous };
				this.readList( previous, depth );
			} else {
				previous = isBlank( node ) ? previous : undefined;
				other( node );
			}
		}
	}

	private readList( list: Source, depth: number ): void {
		const children = list.node.children.filter( child => child !== LIST_SEAM );

		// What stands between the items. White space waits for the list to have a place, which it gets with its first block.
		const waiting: Array<Node> = [];
		let shell: Shell | undefined;

		const enter = ( item?: Source ): Shell => {
			const own = shell = this.enter( depth, list, item );

			renestLists( waiting.splice( 0 ) ).forEach( node => own.add( node, list.life ) );

			return item ? this.levels.at( -1 )!.item! : own;
		};

		for ( const child of children ) {
			if ( !isItem( child ) ) {
				waiting.push( child );
				continue;
			}

			if ( !waiting.every( isBlank ) ) {
				enter();
			}

			this.readItem( sourceOf( child, list.life ), depth, enter );
		}

		if ( !waiting.every( isBlank ) || !children.some( isItem ) ) {
			enter();
		}

		waiting.forEach( blank => ( shell ?? this.latestList() ).add( blank, [] ) );
	}

	private readItem( item: Source, depth: number, enter: ( item: Source ) => Shell ): void {
		const { children } = item.node;

		// An item that has lost its text is not there for its sublist, only for any blocks after that.
		let shell = children[ 0 ] === LIST_SEAM ? undefined : enter( item );

		this.readSiblings( groupLines( children.filter( child => child !== LIST_SEAM ) ), depth + 1, item.life, node => {
			shell = isBlank( node ) ? shell : enter( item );
			( shell ?? this.latestList() ).add( renestInside( node ), item.life );
		} );
	}

	private latestList(): Shell {
		return this.levels.at( -1 )?.list ?? this.root;
	}

	/** Opens the list, and the item if there is one, that content of the given depth goes into. Gives the list. */
	private enter( depth: number, source: Source, item?: Source ): Shell {
		while ( this.levels.length && ( this.levels.at( -1 )!.depth >= depth || !this.levels.at( -1 )!.item ) ) {
			this.levels.pop();
		}

		const list = ( this.levels.at( -1 )?.item ?? this.root ).open( source, item );

		this.levels.push( { depth, list, item: item && list.open( item ) } );

		// What takes in content of another list comes and goes only where that content does too.
		for ( const shell of this.levels.flatMap( level => level.item ? [ level.list, level.item ] : level.list ) ) {
			shell.life = shell.life.filter( mark => hasMark( ( item ?? source ).life, mark ) );
		}

		return list;
	}
}

function sourceOf( node: ElementNode, around: ReadonlyArray<Mark> ): Source {
	return { node, life: mergeMarks( around, contentMarksOf( [ node ] ) ) };
}
