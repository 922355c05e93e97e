import {
	LINE, SHELLS, flattenInline, formatMark, hasMark, isBlank, isBlock, isContentMark, isElement, isFormatting, withChildren, withMarks,
	type ElementNode, type Leaf, type Mark, type Node, type Tag
} from '@ckeditor5-redline/document';
import { goesWithItsText } from '../anchors.js';

/**
 * Gives equal documents the same marks, whether they come from a file or an editor. An insertion or deletion stands once,
 * on the outermost block that goes with it, and changed attributes stand on their element.
 *
 * @param order The place of each change in the history.
 */
export function normalize( content: ReadonlyArray<Node>, order: ReadonlyMap<string, number> ): ReadonlyArray<Node> {
	const sorted = ( marks: ReadonlyArray<Mark> ): Array<Mark> => [
		...marks.filter( mark => !isHistory( mark ) ).sort( ( a, b ) => order.get( a.change )! - order.get( b.change )! ),
		...marks.filter( isHistory )
	];

	const visit = ( nodes: ReadonlyArray<Node>, inherited: ReadonlyArray<Mark>, isInline: boolean ): Array<Node> => {
		const isFlow = !isInline && nodes.some( isBlock );
		const isIdle = isFlow && nodes.every( node => isBlock( node ) || isBlank( node ) );

		return ( isInline ? nodes : nodes.map( liftPlaces ) ).map( node => {
			const own = isIdle && isBlank( node ) ? [] : node.marks.filter( mark => !hasMark( inherited, mark ) );

			if ( !isElement( node ) ) {
				return node.marks.length ? { ...node, marks: sorted( own ) } : node;
			}

			// A line has no tags for a note to stand on.
			const passed = node.name === LINE && node.children.length ? own.filter( mark => mark.type === 'note' ) : [];
			const kept = own.filter( mark => !passed.includes( mark ) );
			const parts = node.children.map( child => withMarks( child, passed ) );
			const children = visit( parts, [ ...inherited, ...kept.filter( isContentMark ) ], !isBlock( node ) );
			const common = SHELLS.has( node.name ) ? commonMarks( children.filter( child => !isBlank( child ) ), isBlock ) : [];
			const marks = sorted( [ ...kept, ...common.filter( mark => !hasMark( own, mark ) ) ] );
			const filled = withChildren( node, common.length ? children.map( child => without( child, common ) ) : children );

			return marks.length || node.marks.length ? { ...filled, marks } : filled;
		} );
	};

	return visit( content, [], false );
}

function isHistory( mark: Mark ): boolean {
	return mark.type === 'format' || mark.type === 'place';
}

export function without<T extends Node>( node: T, marks: ReadonlyArray<Mark> ): T {
	return marks.length && node.marks.length ? { ...node, marks: node.marks.filter( mark => !hasMark( marks, mark ) ) } : node;
}

/** The insertions, deletions and, in text, notes that all the parts have. */
function commonMarks( parts: ReadonlyArray<Node>, isFit: ( part: Node ) => boolean ): Array<Mark> {
	return parts[ 0 ]?.marks.filter( mark => ( isContentMark( mark ) || mark.type === 'note' && !isBlock( parts[ 0 ] ) ) &&
		parts.every( part => isFit( part ) && hasMark( part.marks, mark ) ) ) ?? [];
}

/** Moves what all the text of a formatting element is marked with onto the element, so that anchors stand around it. */
export function liftToFormatting( node: Node ): Node {
	if ( !goesWithItsText( node ) ) {
		return node;
	}

	const children = ( node as ElementNode ).children.map( liftToFormatting );
	const common = commonMarks( children, () => true );

	return withMarks( withChildren( node as ElementNode, children.map( child => without( child, common ) ) ), common );
}

/** An editor gives a changed link address as old formatting of the link's text. That is a change of the link's attributes. */
function liftPlaces( node: Node ): Node {
	const leaves = isFormatting( node ) ? flattenInline( [ node ] ) : [];

	if ( !leaves.some( leaf => leaf.node.marks.some( mark => mark.type === 'place' ) ) ) {
		return node;
	}

	const found = new Map<Node, Array<Mark>>();

	for ( const leaf of leaves ) {
		const histories = historiesOf( leaf );

		// Text that was typed into the link later has no history of its own.
		if ( leaf.node.marks.some( mark => mark.type === 'insert' ) && histories?.every( marks => !marks.length ) ) {
			continue;
		}

		if (
			!histories || leaf.path.some(
				( tag, depth ) => JSON.stringify( found.get( tag ) ?? histories[ depth ] ) !== JSON.stringify( histories[ depth ] )
			)
		) {
			return node;
		}

		leaf.path.forEach( ( tag, depth ) => found.set( tag, histories[ depth ] ) );
	}

	const rebuild = ( part: Node ): Node => isFormatting( part ) && part.children.length ?
			withMarks( withChildren( part, part.children.map( rebuild ) ), found.get( part ) ?? [] ) :
			{ ...part, marks: part.marks.filter( mark => mark.type !== 'place' ) };

	return rebuild( node );
}

/** The `format` marks that say the same as a leaf's `place` marks, for each element around it. Nothing where none do. */
function historiesOf( { node, path }: Leaf ): Array<Array<Mark>> | undefined {
	const places = node.marks.filter( mark => mark.type === 'place' );
	const states: Array<ReadonlyArray<Tag>> = [ ...places.map( mark => mark.path ), path ];

	if ( states.some( state => state.length !== path.length || state.some( ( tag, depth ) => tag.name !== path[ depth ].name ) ) ) {
		return undefined;
	}

	const histories = path.map( ( _, depth ) => places.flatMap(
		( { change }, index ) => formatMark( change, states[ index ][ depth ], states[ index + 1 ][ depth ] ) ?? []
	) );

	return places.every( ( { change } ) => histories.some( marks => marks.some( mark => mark.change === change ) ) ) ? histories : undefined;
}
