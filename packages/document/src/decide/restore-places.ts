import { isTablePlace } from '../editor-markup/table-places.js';
import { isBlock, isBlockCode, isFormatting, roleOf } from '../html-structure.js';
import { contentMarksOf, flattenBlocks, flattenInline, nest, withoutImpliedLines, type Leaf } from '../leaves.js';
import { withMarks, type Mark, type PlaceMark } from '../marks.js';
import { element, samePath, sameTag, tagOf, withChildren, type Node, type Tag } from '../nodes.js';
import type { Decision } from './decision.js';
import { MOVE_SEAM } from './seams.js';

type Path = ReadonlyArray<Tag>;

/** Decides the `place` marks of an HTML tree: a rejected node moves back into the elements that stood around it. */
export function restorePlaces( nodes: ReadonlyArray<Node>, decision: Decision ): ReadonlyArray<Node> {
	const isDecided = ( node: Node ): boolean => node.marks.some( mark => mark.type === 'place' && decision.ids.has( mark.change ) );

	const inInline = ( node: Node ): boolean => isDecided( node ) || isFormatting( node ) && node.children.some( inInline );
	const inBlocks = ( node: Node ): boolean => node.type === 'element' && isBlock( node ) &&
		( isDecided( node ) || roleOf( node ) === 'container' && node.children.some( inBlocks ) );

	const restoreBlocks = ( children: ReadonlyArray<Node> ): ReadonlyArray<Node> => !children.some( inBlocks ) ? children :
			nest( withoutImpliedLines(
				flattenBlocks( children ).flatMap( leaf => isDecided( leaf.node ) ? decideLeaf( leaf, decision, replacePath ) : leaf )
			) );

	const restoreInline = ( children: ReadonlyArray<Node> ): ReadonlyArray<Node> => !children.some( inInline ) ? children :
			nest( flattenInline( children ).flatMap( leaf => isDecided( leaf.node ) ? decideLeaf( leaf, decision, patchPath ) : leaf ) );

	const visit = ( children: ReadonlyArray<Node> ): ReadonlyArray<Node> => restoreInline( children ).map( node => {
		if ( node.type !== 'element' || !isBlock( node ) ) {
			return node;
		}

		return withChildren( node, visit( roleOf( node ) === 'container' ? node.children : restoreBlocks( node.children ) ) );
	} );

	return visit( restoreBlocks( nodes ) );
}

/** Carries the step from one path to another over to a third, which is an earlier or later state of the same node. */
type Rebase = ( path: Path, from: Path, to: Path ) => Path;

function decideLeaf( { node, path }: Leaf, decision: Decision, rebase: Rebase ): Array<Leaf> {
	let steps = node.marks.filter( ( mark ): mark is PlaceMark => mark.type === 'place' && !isTablePlace( node, mark ) );
	let current: Path = path.map( tagOf );

	for ( const { change } of steps.filter( step => decision.ids.has( step.change ) ) ) {
		const index = steps.findIndex( step => step.change === change );

		if ( index < 0 ) {
			continue;
		}

		const old = [ ...steps.map( step => step.path ), current ];
		const [ before, after ] = [ old[ index ], old[ index + 1 ] ];
		const states = old.map( ( state, position ) => {
			if ( decision.verdict === 'reject' ) {
				return position > index ? rebase( state, after, before ) : state;
			}

			return position <= index ? rebase( state, before, after ) : state;
		} );

		current = states.at( -1 )!;

		// The decided step now leads nowhere, and neither does one that it overrode.
		steps = steps.flatMap( ( step, position ): Array<PlaceMark> => {
			const isSpent = samePath( states[ position ], states[ position + 1 ] ) && !samePath( old[ position ], old[ position + 1 ] );

			return position === index || isSpent ? [] : [ { ...step, path: states[ position ] } ];
		} );
	}

	const marks: Array<Mark> = [ ...node.marks.filter( mark => mark.type !== 'place' || isTablePlace( node, mark ) ), ...steps ];

	return moveLeaf( { node: { ...node, marks }, path }, current );
}

function moveLeaf( leaf: Leaf, target: Path ): Array<Leaf> {
	const { node, path } = leaf;

	if ( samePath( path, target ) ) {
		return [ leaf ];
	}

	// With nothing to tell items apart, a block's own item is not the alike one that holds its sublist.
	const [ ownItem, oldItem ] = [ path, target ].map( tags => tags.findLastIndex( tag => tag.name === 'li' ) );
	const isNamed = ( tag: Tag ): boolean => tag.key !== undefined || 'data-list-item-id' in tag.attributes;
	const limit = Math.min( path.length, oldItem >= 0 && oldItem < ownItem && !isNamed( target[ oldItem ] ) ? oldItem : target.length );
	let shared = 0;

	while ( shared < limit && isAlike( path[ shared ], target[ shared ] ) ) {
		shared++;
	}

	const kept = path.slice( 0, shared );
	const restored = target.slice( shared ).map( tag => ( { ...element( tag.name ), ...tag } ) );

	// An item that is restored only to hold a sublist has no text, and gives way to the item that is before it by now.
	// So does the rest of an item that the node's leaving cuts in two.
	const beheadings = ( tags: Leaf[ 'path' ], item: number ): Array<Leaf> => tags.flatMap(
		( { name }, depth ) => name === 'li' && depth >= shared && depth < item ? { node: MOVE_SEAM, path: tags.slice( 0, depth + 1 ) } : []
	);

	const [ left, between ] = [ { node: MOVE_SEAM, path }, { node: MOVE_SEAM, path: kept } ];

	return [
		left,
		between,
		...beheadings( [ ...kept, ...restored ], oldItem ),
		{ node: withMarks( node, contentMarksOf( path.slice( shared ) ) ), path: [ ...kept, ...restored ] },
		between,
		...beheadings( path, ownItem ),
		left
	];
}

/** The `<code>` of a code block is the same one after its language has been changed back. */
function isAlike( current: Tag, old: Tag ): boolean {
	return samePath( [ current ], [ old ] ) || isBlockCode( current ) && isBlockCode( old );
}

/** A block's containers are one property: half of a list nesting means nothing. */
function replacePath( _path: Path, _from: Path, to: Path ): Path {
	return to;
}

/** Each kind of inline formatting is a property of its own, so bold can be rejected under a later italic. */
function patchPath( path: Path, from: Path, to: Path ): Path {
	if ( samePath( path, from ) ) {
		return to;
	}

	const onlyIn = ( a: Path, b: Path ): Path => a.filter( tag => !b.some( other => sameTag( tag, other ) ) );
	const altered = new Set( [ ...onlyIn( from, to ), ...onlyIn( to, from ) ].map( propertyOf ) );
	const patched = path.filter( tag => !altered.has( propertyOf( tag ) ) );

	to.forEach( ( tag, depth ) => altered.has( propertyOf( tag ) ) && patched.splice( depth, 0, tag ) );

	return patched;
}

/** A span is known by what it sets: colour and font size are different properties. */
function propertyOf( { name, attributes }: Tag ): string {
	return name === 'span' ? `${ Object.keys( attributes ).sort() } ${ attributes.style?.replace( /\s|:[^;]*;?/g, '' ) }` : name;
}
