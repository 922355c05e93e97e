import { SHELLS, dissolveLines, groupLines, isBlock, isFormatting, isLinkTarget, isList, roleOf } from '../html-structure.js';
import { hasMark, isBreakMark, isContentMark, withMarks, type Mark } from '../marks.js';
import { contentMarksOf, withoutContentMarks } from '../leaves.js';
import { spelledApart } from '../markup/serialize.js';
import type { Syntax } from '../markup/syntax.js';
import { isBlank, isElement, sameTag, type ElementNode, type Node } from '../nodes.js';
import { Drafts } from './drafts.js';
import { BLOCK_SEAM, INLINE_SEAM, JOIN_SEAM, MOVE_SEAM, isSeam } from './seams.js';

/** Where seams meet, the last of these counts. */
const STRENGTH = [ undefined, INLINE_SEAM, BLOCK_SEAM, JOIN_SEAM, MOVE_SEAM ];

/** The seam that stands in for an HTML element which the decision has emptied, or nothing when the element stays. */
export function seamForEmptied( node: ElementNode, children: ReadonlyArray<Node> ): Node | undefined {
	if ( isFormatting( node ) ) {
		return children.length && children.every( isSeam ) && ( !isLinkTarget( node ) || children.includes( MOVE_SEAM ) ) ? INLINE_SEAM : undefined;
	}

	if ( !children.every( child => isBlank( child ) || node.name === 'table' && isElement( child ) && child.name === 'colgroup' ) ) {
		return undefined;
	}

	const departure = [ MOVE_SEAM, JOIN_SEAM ].find( seam => children.includes( seam ) );

	if ( departure && roleOf( node ) === 'container' ) {
		return departure;
	}

	return children.includes( BLOCK_SEAM ) && SHELLS.has( node.name ) ? BLOCK_SEAM : undefined;
}

/** Whether a list item has lost its own text and now begins with its sublist. */
export function isBeheaded( node: ElementNode, children: ReadonlyArray<Node> ): boolean {
	const first = children.findIndex( child => !isBlank( child ) );

	return node.name === 'li' && node.key === undefined && isList( children[ first ] ) &&
		children.slice( 0, first ).some( child => isSeam( child ) && child !== INLINE_SEAM );
}

/**
 * Removes the seams among `nodes` and fuses what meets across them.
 *
 * @param beheaded List items whose sublist goes to the item before them, or else takes their place.
 * @param isHeadless Whether the nodes are the content of such an item. What stands before its first sublist is not known yet.
 */
export function closeSeams(
	nodes: ReadonlyArray<Node>, syntax: Syntax, beheaded?: WeakSet<Node>, drafts?: Drafts, isHeadless = false
): ReadonlyArray<Node> {
	const closed: Array<Node> = [];
	let seam: Node | undefined;

	// The index of the last node in `closed` that is not blank.
	let visible = -1;

	const add = ( node: Node ): void => {
		if ( isSeam( node ) ) {
			seam = STRENGTH.indexOf( node ) > STRENGTH.indexOf( seam ) ? node : seam;

			return;
		}

		const left = closed[ syntax === 'html' && isBlock( node ) ? visible : closed.length - 1 ];
		const orphan = isList( node ) ? node.children.find( child => !isBlank( child ) ) : undefined;

		if ( orphan && beheaded?.has( orphan ) && ( left || !isHeadless ) ) {
			const others = ( node as ElementNode ).children.filter( child => child !== orphan );

			// An editor nests by indent, so the item before may be in a list of another type.
			if ( isList( left ) ) {
				closed[ visible ] = adopt( left, orphan, node, beheaded );
			}

			const children = isList( left ) ? others : [ ...lift( orphan as ElementNode, beheaded ), ...others ];

			return children.every( isBlank ) ? undefined : add( { ...node as ElementNode, children } );
		}

		if ( isElement( left ) && left.name === 'li' && beheaded?.has( node ) ) {
			const content = contentOf( node as ElementNode );
			const own = content.findIndex( child => !isBlank( child ) && !isList( child ) );
			const children = [ ...contentOf( left ), BLOCK_SEAM, ...own < 0 ? content : content.slice( 0, own ) ];
			const marks = left.marks.filter( mark => !isContentMark( mark ) );

			closed[ visible ] = { ...left, children: closeSeams( children, syntax, beheaded, drafts ??= new Drafts(), beheaded.has( left ) ), marks };

			if ( beheaded.has( left ) ) {
				beheaded.add( closed[ visible ] );
			}

			// Its later blocks stay an item of their own.
			if ( own >= 0 ) {
				visible = closed.push( { ...node as ElementNode, children: dissolveLines( content.slice( own ) ) } ) - 1;
			}
		} else if ( isElement( left ) && isElement( node ) && fuses( left, node, syntax, seam, drafts ) ) {
			const between = closed.splice( visible + 1 );

			drafts ??= new Drafts();

			// A draft has no seams, so what is added can meet only its last visible node or line.
			const hasLines = syntax === 'html' && !!seam && seam !== INLINE_SEAM && roleOf( left ) === 'container';
			const last = drafts.has( left.children ) ? left.children.findLastIndex( child => hasLines ? isBlock( child ) : !isBlank( child ) ) : 0;
			const kept = Math.max( last, 0 );

			// The bare text of one part must not run into that of the other.
			const [ head, tail ] = [ left.children.slice( kept ), node.children ].map( part => hasLines ? groupLines( part ) : part );
			const end = [ ...head, seam ?? INLINE_SEAM, ...between, ...tail ];
			const children = drafts.extend( left.children, closeSeams( end, syntax, undefined, drafts ), kept );

			closed[ visible ] = { ...left, children, marks: node.marks };
		} else if ( syntax === 'html' && isElement( left ) && isElement( node ) && fusesButForMarks( left, node, seam ) ) {
			closed[ visible ] = withMarksInside( left );

			return add( withMarksInside( node ) );
		} else if ( seam && left?.type === 'text' && node.type === 'text' ) {
			const spelled = spelledApart( left, node, syntax );

			closed[ closed.length - 1 ] = spelled[ 0 ];
			visible = closed.push( spelled[ 1 ] ) && isBlank( node ) ? visible : closed.length - 1;
		} else {
			visible = closed.push( node ) && isBlank( node ) ? visible : closed.length - 1;
		}

		if ( !isBlank( node ) || seam === INLINE_SEAM ) {
			seam = undefined;
		}
	};

	nodes.forEach( add );

	return syntax === 'html' ? dissolveLines( closed ) : closed;
}

/** A list with a beheaded item of another list at its end. Where the lists come or go by different changes, the items take the marks. */
function adopt( list: ElementNode, orphan: Node, origin: Node, beheaded: WeakSet<Node> ): ElementNode {
	const isShared = ( mark: Mark ): boolean => hasMark( list.marks, mark ) && hasMark( origin.marks, mark );

	const takeMarks = ( item: Node, parent: Node ): Node => {
		const marked = isBlank( item ) ? item : withMarks( item, contentMarksOf( [ parent ] ).filter( mark => !isShared( mark ) ) );

		if ( beheaded.has( item ) ) {
			beheaded.add( marked );
		}

		return marked;
	};

	const marks = list.marks.filter( mark => !isContentMark( mark ) || isShared( mark ) );
	const items = marks.length < list.marks.length ? list.children.map( item => takeMarks( item, list ) ) : list.children;

	return { ...list, marks, children: closeSeams( [ ...items, takeMarks( orphan, origin ) ], 'html', beheaded ) };
}

/** An item's blocks, each with the item's insertions and deletions. */
function contentOf( item: ElementNode ): Array<Node> {
	return groupLines( item.children ).map( child => isBlank( child ) ? child : withMarks( child, contentMarksOf( [ item ] ) ) );
}

/** The container with its insertions and deletions on its blocks instead. */
function withMarksInside( container: ElementNode ): ElementNode {
	return container.marks.some( isContentMark ) ? { ...withoutContentMarks( container ), children: contentOf( container ) } : container;
}

/** A block that moves back into a quote or a list does so also while the rest of that is inserted or deleted whole. */
function fusesButForMarks( left: ElementNode, right: ElementNode, seam: Node | undefined ): boolean {
	return seam === MOVE_SEAM && [ left, right ].every( node => roleOf( node ) === 'container' && !node.children.every( isBlank ) ) &&
		fuses( withoutContentMarks( left ), withoutContentMarks( right ), 'html', seam );
}

/** What takes the place of a beheaded item that has no item before it: the items of its sublist. */
function lift( item: ElementNode, beheaded: WeakSet<Node> ): Array<Node> {
	const children = closeSeams( item.children, 'html', beheaded );

	if ( !children.every( child => isBlank( child ) || isList( child ) ) ) {
		return [ { ...item, children } ];
	}

	return children.filter( isList ).flatMap( list => list.children.map( child => withMarks( child, contentMarksOf( [ item, list ] ) ) ) );
}

function fuses( left: ElementNode, right: ElementNode, syntax: Syntax, seam: Node | undefined, drafts?: Drafts ): boolean {
	const isSameElement = left.key !== undefined && left.key === right.key;

	if ( !isSameElement && ( syntax === 'xml' || !seam ) ) {
		return false;
	}

	if ( JSON.stringify( left.marks ) !== JSON.stringify( right.marks.filter( mark => !isBreakMark( mark ) ) ) ) {
		return false;
	}

	if ( isSameElement ) {
		return true;
	}

	if ( left.name === 'li' && right.name === 'li' ) {
		const startsWithSublist = isList( right.children.find( child => !isBlank( child ) ) );

		return startsWithSublist && right.key === undefined || 'data-list-item-id' in left.attributes && sameTag( left, right );
	}

	// Editors hold formatting and lists as properties, so alike neighbours are one element to them. A draft is too long to search.
	const isInline = isFormatting( drafts?.has( left.children ) ? right : left );
	const isProperty = isInline && left.children.length > 0 && right.children.length > 0 || isList( left );
	const isRestored = seam === MOVE_SEAM && roleOf( left ) === 'container' && left.name !== 'dt' && left.name !== 'dd';
	const isRejoined = seam === JOIN_SEAM && left.name === 'blockquote';

	return left.key === right.key && sameTag( left, right ) && ( isProperty || isRestored || isRejoined );
}
