import {
	LINE, element, flattenBlocks, isBlank, isBlock, isElement, roleOf, text, textOf, type ElementNode, type Leaf, type Node
} from '@ckeditor5-redline/document';
import { isPadding } from '../anchors.js';

/** The step by which CKEditor's source editing indents. */
const STEP = 4;

/** What a removal took out of a line. */
export interface Division {

	/** The block whose text continued the text before the anchor. */
	readonly head?: Leaf;

	/** Whole blocks, and the anchors among them. */
	readonly middle: Array<Leaf>;

	/** The block whose text led up to the text after the anchor. */
	readonly tail?: Leaf;
	readonly isBreakOnly: boolean;
}

/**
 * @param host The block that holds the anchor.
 * @param isPart Whether a text block at either end is only a part of a block that stays.
 */
export function divide( content: ReadonlyArray<Node>, host: ElementNode, hasTags: boolean, isPart: ( leaf: Leaf ) => boolean ): Division {
	const isWrapped = content.some( isBlock );
	const leaves = flattenBlocks( isWrapped ? content : [ element( LINE, {}, content ) ] ).filter( leaf => !isPadding( leaf.node ) );
	const blocks = leaves.filter( leaf => !isBlank( leaf.node ) );

	if ( blocks.length === 1 && standsForBreak( blocks[ 0 ].node ) && ( hasTags || isWrapped && host.name !== 'pre' ) ) {
		return { middle: [], isBreakOnly: true };
	}

	const asPart = ( leaf?: Leaf ): Leaf | undefined => leaf && roleOf( leaf.node ) === 'text' && isPart( leaf ) ? leaf : undefined;
	const head = asPart( blocks[ 0 ] );
	const tail = blocks.at( -1 ) === head ? undefined : asPart( blocks.at( -1 ) );

	return { head, middle: leaves.filter( leaf => leaf !== head && leaf !== tail ), tail, isBreakOnly: false };
}

/**
 * What was removed before the text of a list item. A list of the item's own kind is only a wrapper there, since a sublist does not
 * stand before the text. An empty item at its end is the one that stays.
 */
export function itemsBefore( content: ReadonlyArray<Node>, path: Leaf[ 'path' ] ): ReadonlyArray<Node> {
	const [ list, ...others ] = content.filter( node => !isPadding( node ) );

	if ( others.length || !isElement( list ) || path.at( -1 )?.name !== 'li' || list.name !== path.at( -2 )?.name ) {
		return content;
	}

	const items = list.children.filter( isElement );
	const own = items.length > 1 && items.at( -1 )!.children.every( isPadding ) ? items.at( -1 ) : undefined;

	return list.children.filter( node => node !== own );
}

/** The removed text in a wrapper. */
export function textIn( wrapper: ElementNode, host: ElementNode ): ReadonlyArray<Node> {
	return wrapper.name === 'pre' || host.name === 'pre' ? wrapper.children : unindent( wrapper.children );
}

/** `<p>` with only a line ending in it. One with only spaces holds removed spaces. */
function standsForBreak( node: Node ): boolean {
	const { name, children } = node as ElementNode;

	return roleOf( node ) === 'text' && name !== 'pre' && children.every( child => child.type === 'text' && isBlank( child ) ) &&
		!/^[ \t]+$/.test( textOf( unindent( children ) ) );
}

/**
 * Takes off the white space that a formatter put inside the wrapper of removed text, where it would separate the text from
 * the words around the anchor. A space that stands beyond the indentation is the text's own.
 */
function unindent( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	const [ first, last ] = [ nodes[ 0 ], nodes.at( -1 ) ];

	if ( first?.type !== 'text' || last?.type !== 'text' ) {
		return nodes;
	}

	const [ opening, indent ] = /^\r?\n([ \t]*)/.exec( first.value ) ?? [];
	const cut = last.value.lastIndexOf( '\n' );
	const closing = last.value.slice( cut + 1 );

	if ( !opening || cut < 0 || /[^ \t]/.test( closing ) || first === last && cut < opening.length ) {
		return nodes;
	}

	return nodes.map( node => {
		if ( node !== first && node !== last ) {
			return node;
		}

		const kept = node === last ? last.value.slice( 0, cut ).replace( /\r$/, '' ) : first.value;

		return text(
			node === first ? ( indent.length === closing.length + STEP + 1 ? ' ' : '' ) + kept.slice( opening.length ) : kept,
			node.marks
		);
	} ).filter( node => node.type !== 'text' || node.value );
}
