import { SHELLS, dissolveLines, groupLines, isBlock, isFormatting, isLinkTarget, isList, roleOf } from '../html-structure.js';
import { isBreakMark, withMarks } from '../marks.js';
import { contentMarksOf, withoutContentMarks } from '../leaves.js';
import { spelledApart } from '../markup/serialize.js';
import type { Syntax } from '../markup/syntax.js';
import { isBlank, isElement, sameTag, type ElementNode, type Node } from '../nodes.js';
import { Drafts } from './drafts.js';
import { BLOCK_SEAM, INLINE_SEAM, JOIN_SEAM, LIST_SEAM, MOVE_SEAM, isSeam } from './seams.js';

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

	return node.name === 'li' && isList( children[ first ] ) &&
		children.slice( 0, first ).some( child => isSeam( child ) && child !== INLINE_SEAM );
}

/** Removes the seams among `nodes` and fuses what meets across them. HTML lists that meet are left to `renestLists()`. */
export function closeSeams( nodes: ReadonlyArray<Node>, syntax: Syntax, drafts?: Drafts ): ReadonlyArray<Node> {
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

		if ( syntax === 'html' && seam && isList( left ) && isList( node ) ) {
			visible = closed.push( withListSeam( node ) ) - 1;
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
			const children = drafts.extend( left.children, closeSeams( end, syntax, drafts ), kept );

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

export function withListSeam( node: ElementNode ): ElementNode {
	return node.children[ 0 ] === LIST_SEAM ? node : { ...node, children: [ LIST_SEAM, ...node.children ] };
}

/** The container with its insertions and deletions on its blocks instead. */
function withMarksInside( container: ElementNode ): ElementNode {
	const marks = contentMarksOf( [ container ] );
	const marked = ( child: Node ): Node => isBlank( child ) ? child : withMarks( child, marks );

	return marks.length ? { ...withoutContentMarks( container ), children: groupLines( container.children ).map( marked ) } : container;
}

/** A block that moves back into a quote or an item does so also while the rest of that is inserted or deleted whole. */
function fusesButForMarks( left: ElementNode, right: ElementNode, seam: Node | undefined ): boolean {
	return seam === MOVE_SEAM && [ left, right ].every( node => roleOf( node ) === 'container' && !node.children.every( isBlank ) ) &&
		fuses( withoutContentMarks( left ), withoutContentMarks( right ), 'html', seam );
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
		return 'data-list-item-id' in left.attributes && sameTag( left, right );
	}

	// Editors hold formatting as properties, so alike neighbours are one element to them. A draft is too long to search.
	const isInline = isFormatting( drafts?.has( left.children ) ? right : left );
	const isProperty = isInline && left.children.length > 0 && right.children.length > 0;
	const isRestored = seam === MOVE_SEAM && roleOf( left ) === 'container' && left.name !== 'dt' && left.name !== 'dd';
	const isRejoined = seam === JOIN_SEAM && left.name === 'blockquote';

	return left.key === right.key && sameTag( left, right ) && ( isProperty || isRestored || isRejoined );
}
