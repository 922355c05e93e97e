import { isSeam } from './decide/seams.js';
import { dissolveLines, groupLines, isFormatting, isImpliedLine, roleOf } from './html-structure.js';
import { hasMark, isContentMark, type Mark } from './marks.js';
import { LINE, element, isBlank, withChildren, type ElementNode, type Node } from './nodes.js';

/** A node with the elements around it. As a list of leaves, a tree can be re-nested by editing paths. */
export interface Leaf {
	node: Node;
	path: ReadonlyArray<ElementNode>;
}

/** @param open Gives the children of an element that belongs in paths, and nothing for a leaf. */
export function flatten( nodes: ReadonlyArray<Node>, open: ( node: ElementNode ) => ReadonlyArray<Node> | undefined ): Array<Leaf> {
	const leaves: Array<Leaf> = [];

	const visit = ( children: ReadonlyArray<Node>, path: ReadonlyArray<ElementNode> ): void => {
		for ( const node of children ) {
			const inner = node.type === 'element' ? open( node ) : undefined;

			if ( inner?.length ) {
				visit( inner, [ ...path, node as ElementNode ] );
			} else {
				leaves.push( { node, path } );
			}
		}
	};

	visit( nodes, [] );

	return leaves;
}

/** The text blocks and boxes of an HTML root or cell, with the containers around them. */
export function flattenBlocks( nodes: ReadonlyArray<Node> ): Array<Leaf> {
	return flatten( groupLines( nodes ), node => {
		if ( roleOf( node ) === 'container' ) {
			const isEmpty = node.children.every( child => isBlank( child ) && !isSeam( child ) );

			return isEmpty ? [ element( LINE, {}, node.children ) ] : groupLines( node.children );
		}
	} );
}

/** The text and objects of an HTML text block, with the formatting around them. */
export function flattenInline( nodes: ReadonlyArray<Node> ): Array<Leaf> {
	return flatten( nodes, node => isFormatting( node ) ? node.children : undefined );
}

/** How many elements two paths begin with in common, by identity. */
export function sharedDepth( a: Leaf[ 'path' ], b: Leaf[ 'path' ] ): number {
	let depth = 0;

	while ( depth < a.length && a[ depth ] === b[ depth ] ) {
		depth++;
	}

	return depth;
}

/** Builds the tree. Neighbours share the elements that their paths have in common, by identity. */
export function nest( leaves: Iterable<Leaf> ): Array<Node> {
	const root: Array<Node> = [];
	const stack: Array<{ origin: ElementNode; children: Array<Node> }> = [];

	for ( const { node, path } of leaves ) {
		let shared = 0;

		while ( shared < stack.length && stack[ shared ].origin === path[ shared ] ) {
			shared++;
		}

		stack.length = shared;

		for ( const origin of path.slice( shared ) ) {
			const children: Array<Node> = [];

			( stack.at( -1 )?.children ?? root ).push( { ...origin, children } );
			stack.push( { origin, children } );
		}

		( stack.at( -1 )?.children ?? root ).push( node );
	}

	return root;
}

/** Gives bare text back as it was where nothing was done to its line, so that it runs on if the block beside it goes. */
export function withoutImpliedLines( leaves: ReadonlyArray<Leaf> ): Array<Leaf> {
	return leaves.flatMap( leaf => isImpliedLine( leaf.node ) ? leaf.node.children.map( node => ( { node, path: leaf.path } ) ) : leaf );
}

/** The reverse of `flattenBlocks()`. White space does not open a container again that another block has cut short. */
export function nestBlocks( leaves: ReadonlyArray<Leaf> ): ReadonlyArray<Node> {
	const seen = new Set<ElementNode>();
	let previous: Leaf[ 'path' ] = [];

	const dissolve = ( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> => dissolveLines( nodes ).map(
		node => node.type === 'element' && roleOf( node ) === 'container' ? withChildren( node, dissolve( node.children ) ) : node
	);

	return dissolve( nest( leaves.map( ( { node, path } ) => {
		const cut = isBlank( node ) ? path.findIndex( ( container, depth ) => seen.has( container ) && previous[ depth ] !== container ) : -1;

		previous = cut < 0 ? path : path.slice( 0, cut );
		previous.forEach( container => seen.add( container ) );

		return { node, path: previous };
	} ) ) );
}

/** The insertions and deletions on the given nodes. */
export function contentMarksOf( nodes: ReadonlyArray<Node> ): Array<Mark> {
	return nodes.flatMap( node => node.marks.filter( isContentMark ) );
}

export function withoutContentMarks( node: ElementNode ): ElementNode {
	return { ...node, marks: node.marks.filter( mark => !isContentMark( mark ) ) };
}

/** The insertions and deletions that each of the leaves has, on itself or around it. */
export function commonMarks( leaves: ReadonlyArray<Leaf> ): Array<Mark> {
	const all = leaves.map( ( { node, path } ) => contentMarksOf( [ ...path, node ] ) );

	return all[ 0 ]?.filter( mark => all.every( marks => hasMark( marks, mark ) ) ) ?? [];
}
