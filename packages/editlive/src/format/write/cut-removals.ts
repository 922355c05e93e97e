import {
	LINE, codeOf, element, flattenBlocks, flattenInline, hasMark, isBlank, isBreakMark, isContentMark, isElement, isFiller, nest, roleOf,
	sharedDepth, text, withMarks, type ElementNode, type Leaf, type Mark, type Node
} from '@ckeditor5-redline/document';
import type { ChangeRecord } from '../records.js';
import { without } from './normalize.js';

/** Files a `remove` record and gives its anchor. The content may have further changes. */
export type AddRemoval = ( removal: Pick<ChangeRecord, 'change' | 'closed' | 'opened'> & { content: ReadonlyArray<Node> } ) => Node;

/** A removed break, with the removed text on either side of it and the blocks in between. */
interface Join {
	readonly change: string;
	readonly splits: ReadonlyArray<Mark>;
	readonly first: Leaf;
	readonly middle: Array<Leaf>;
}

/** Takes deleted content and breaks out of blocks, and leaves an anchor for each removal. Boxes are not entered. */
export function cutRemovals( nodes: ReadonlyArray<Node>, add: AddRemoval ): Array<Node> {
	const kept: Array<Leaf> = [];
	let line: { index: number; leaves: Array<Leaf> } | undefined;
	let join: Join | undefined;

	const endLine = ( last: Node ): void => {
		const { node, path } = kept[ line!.index ];
		const marks = [ ...node.marks.filter( mark => !isBreakMark( mark ) ), ...last.marks.filter( mark => mark.type === 'split' ) ];
		const children = cutRuns( line!.leaves, content => [ element( wrapperFor( node ), {}, content ) ], add, [ codeOf( node as ElementNode ) ] );

		kept[ line!.index ] = { node: { ...node as ElementNode, marks, children: nest( children ) }, path };
		line = join = undefined;
	};

	for ( const leaf of flattenBlocks( nodes ) ) {
		const { node } = leaf;

		if ( isBlank( node ) || !join && ( deletionOf( leaf ) || roleOf( node ) !== 'text' ) ) {
			kept.push( leaf );
			continue;
		}

		if ( join && deletionOf( leaf ) ) {
			join.middle.push( leaf );
			continue;
		}

		if ( join && roleOf( node ) !== 'text' ) {
			const { middle, first } = join;

			endLine( first.node );
			[ ...middle, leaf ].forEach( part => kept.push( part ) );
			continue;
		}

		const { children } = node as ElementNode;
		const change = node.marks.find( mark => mark.type === 'join' )?.change;
		const leaves = flattenInline( ( join || change !== undefined ) && isFiller( children ) ? [] : children );

		if ( join ) {
			appendJoined( line!.leaves, join, leaf, leaves, add );
		} else {
			line = { index: kept.push( leaf ) - 1, leaves };
		}

		if ( change === undefined ) {
			endLine( node );
		} else {
			join = { change, splits: node.marks.filter( mark => mark.type === 'split' ), first: leaf, middle: [] };
		}
	}

	if ( join ) {
		const { middle, first } = join;

		endLine( first.node );
		middle.forEach( part => kept.push( part ) );
	}

	return nest( cutRuns( kept, content => content, add ) );
}

/** Removed text is wrapped in a paragraph, but for code, whose white space a formatter would alter there. */
function wrapperFor( block: Node ): string {
	return isElement( block ) && block.name === 'pre' ? 'pre' : 'p';
}

/** The newest deletion of the outermost deleted element. Those under it are nested in its record. */
function deletionOf( { node, path }: Leaf ): Mark | undefined {
	for ( const { marks } of [ ...path, node ] ) {
		const found = marks.findLast( mark => mark.type === 'delete' );

		if ( found ) {
			return found;
		}
	}
}

function insertionsOf( { node, path }: Leaf, from: number = 0 ): Array<Mark> {
	return [ ...path.slice( from ), node ].flatMap( part => part.marks.filter( mark => mark.type === 'insert' ) );
}

/** Leaves as a tree of their own: without the outer `depth` elements, and without the marks that their anchor takes over. */
function detach( leaves: ReadonlyArray<Leaf>, depth: number, marks: ReadonlyArray<Mark> ): Array<Node> {
	const copies = new Map<ElementNode, ElementNode>();
	const copy = ( tag: ElementNode ): ElementNode => copies.get( tag ) ?? copies.set( tag, without( tag, marks ) ).get( tag )!;

	return nest( leaves.map( ( { node, path } ) => ( { node: without( node, marks ), path: path.slice( depth ).map( copy ) } ) ) );
}

/**
 * Replaces each run of leaves that one change deleted by an anchor, in the innermost element that stays.
 *
 * @param lasting For inline content: the elements that stay even when they are emptied.
 */
function cutRuns(
	leaves: ReadonlyArray<Leaf>,
	wrap: ( content: Array<Node> ) => Array<Node>,
	add: AddRemoval,
	lasting?: ReadonlyArray<Node | undefined>
): Array<Leaf> {
	const areBlocks = !lasting;
	const isPadding = ( leaf: Leaf ): boolean => areBlocks && isBlank( leaf.node );
	const live = new Set( leaves.filter( leaf => !deletionOf( leaf ) && !isPadding( leaf ) ).flatMap( leaf => leaf.path ) );
	const liveDepth = ( { path }: Leaf ): number => path.findLastIndex( tag => live.has( tag ) || lasting?.includes( tag ) ) + 1;
	const result: Array<Leaf> = [];

	for ( let start = 0, end = 1; start < leaves.length; start = end++ ) {
		const first = leaves[ start ];
		const deletion = deletionOf( first );
		let depth = liveDepth( first );

		if ( !deletion ) {
			result.push( ...depth === first.path.length ? [ first ] : [] );
			continue;
		}

		for ( let next = end; next < leaves.length; next++ ) {
			const leaf = leaves[ next ];

			if ( isPadding( leaf ) && !deletionOf( leaf ) ) {
				continue;
			}

			const shared = Math.min( sharedDepth( first.path, leaf.path ), depth );

			if ( deletionOf( leaf )?.change !== deletion.change || areBlocks && ( shared !== depth || liveDepth( leaf ) !== depth ) ) {
				break;
			}

			depth = shared;
			end = next + 1;
		}

		const run = leaves.slice( start, end );
		const common = insertionsOf( first, depth ).filter(
			mark => run.every( leaf => isPadding( leaf ) || hasMark( insertionsOf( leaf, depth ), mark ) )
		);
		const anchor = add( { change: deletion.change, content: wrap( detach( run, depth, [ deletion, ...common ] ) ) } );

		result.push( { node: withMarks( anchor, common ), path: first.path.slice( 0, depth ) } );
	}

	return result;
}

/** Adds the block after a removed break to the line, behind the anchor of that removal. */
function appendJoined( line: Array<Leaf>, { change, splits, first, middle }: Join, second: Leaf, leaves: Array<Leaf>, add: AddRemoval ): void {
	const births = splits.map( ( mark ): Mark => ( { type: 'insert', change: mark.change } ) );
	const taken: Array<Mark> = [ { type: 'delete', change }, ...births ];
	const isPart = ( leaf: Leaf ): boolean => deletionOf( leaf )?.change === change &&
		births.every( mark => hasMark( insertionsOf( leaf ), mark ) );
	const head = line.splice( line.findLastIndex( leaf => !isPart( leaf ) ) + 1 );
	const rest = leaves.findIndex( leaf => !isPart( leaf ) );
	const tail = leaves.splice( 0, rest < 0 ? leaves.length : rest );
	const depth = [ ...middle, second ].reduce( ( least, leaf ) => Math.min( least, sharedDepth( first.path, leaf.path ) ), first.path.length );

	const tagsOf = ( { node, path }: Leaf ): Array<ElementNode> => [ ...path.slice( depth ), node as ElementNode ]
		.filter( tag => tag.name !== LINE ).map( tag => element( tag.name, tag.attributes ) );

	// Containers are spelled out only where the blocks in between have to find their way into them.
	const edge = ( { node, path }: Leaf, inline: Array<Leaf> ): Leaf => ( {
		node: element(
			middle.length && isElement( node ) && node.name === LINE && path.length > depth ? LINE : wrapperFor( node ),
			{},
			detach( inline, 0, taken )
		),
		path: middle.length ? path : []
	} );

	const containerMarks = [ ...first.path, ...second.path ].flatMap( tag => tag.marks.filter( isContentMark ) );
	const content = head.length + middle.length + tail.length ?
			detach( [ edge( first, head ), ...middle, edge( second, tail ) ], depth, [ ...taken, ...containerMarks ] ) :
			[ element( 'p', {}, [ text( '\n' ) ] ) ];

	line.push( { node: withMarks( add( { change, content, closed: tagsOf( first ), opened: tagsOf( second ) } ), births ), path: [] } );
	leaves.forEach( leaf => line.push( leaf ) );
}
