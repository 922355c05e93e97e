import { VOID_ELEMENTS, nameSet } from './markup/syntax.js';
import { LINE, element, isBlank, type ElementNode, type Node, type Tag } from './nodes.js';

/**
 * - `inline`: text and what stands in it.
 * - `text`: a block of inline content. Breaks lie between these.
 * - `container`: groups blocks. Text blocks join across containers, and move in and out of them.
 * - `box`: any other block. Nothing joins or moves across its edge.
 */
export type Role = 'inline' | 'text' | 'container' | 'box';

const TEXT_BLOCKS = nameSet( `${ LINE } p h1 h2 h3 h4 h5 h6 pre` );
const CONTAINERS = nameSet( 'ul ol li dl dt dd blockquote div section article aside main nav header footer address center dir menu' );
const BOXES = nameSet( `html head body title base link meta style table caption colgroup col thead tbody tfoot tr td th hr figure
	figcaption form fieldset legend details summary dialog hgroup` );

/** CKEditor saves these widgets as `<div>`. */
const WIDGET_CLASS = /(?:^|\s)(?:page-break|raw-html-embed|restricted-editing-exception)(?:\s|$)/;

/** Inline elements that are one thing, not formatting around text. */
const OBJECTS = nameSet( 'audio button canvas iframe math meter noscript object picture progress script select svg template ' +
	'textarea video' );

export const LISTS = nameSet( 'ul ol' );

/** Elements that mean nothing once their blocks are gone. */
export const SHELLS = nameSet( 'ul ol li dl dt dd blockquote table thead tbody tfoot tr colgroup figure' );

/** An element is often asked about once for each of its children, so from this many on the answer is kept. */
const MANY_CHILDREN = 16;
const wideElements = new WeakMap<ElementNode, boolean>();

export function roleOf( node: Node ): Role {
	if ( node.type !== 'element' || OBJECTS.has( node.name ) ) {
		return 'inline';
	}

	if ( TEXT_BLOCKS.has( node.name ) ) {
		return 'text';
	}

	if ( BOXES.has( node.name ) || node.name === 'div' && WIDGET_CLASS.test( node.attributes.class ?? '' ) ) {
		return 'box';
	}

	return CONTAINERS.has( node.name ) || holdsBlock( node ) ? 'container' : 'inline';
}

function holdsBlock( node: ElementNode ): boolean {
	if ( node.children.length < MANY_CHILDREN ) {
		return node.children.some( isBlock );
	}

	if ( !wideElements.has( node ) ) {
		wideElements.set( node, node.children.some( isBlock ) );
	}

	return wideElements.get( node )!;
}

export function isBlock( node: Node ): boolean {
	return roleOf( node ) !== 'inline';
}

export function isList( node: Node | undefined ): node is ElementNode {
	return node?.type === 'element' && LISTS.has( node.name );
}

/** Narrower than `ElementNode`, so that an element which is not formatting keeps its type. */
type Formatting = ElementNode & { readonly role: 'inline' };

/** Whether the node is an inline element that stands around content, such as `<b>` or `<a>`. */
export function isFormatting( node: Node ): node is Formatting {
	return node.type === 'element' && !OBJECTS.has( node.name ) && !VOID_ELEMENTS.has( node.name ) && !isBlock( node );
}

/** Whether the tag makes all white space in it show. */
export function isPreformatted( node: Tag ): boolean {
	return node.name === 'pre' || /white-space\s*:\s*(?:pre(?!-line)|break-spaces)/i.test( node.attributes.style ?? '' );
}

/** Formatting that links may point to stays when a decision empties it. So does a field of restricted editing, to be filled in again. */
export function isLinkTarget( { attributes }: Tag ): boolean {
	return 'id' in attributes || 'name' in attributes || attributes.class === 'restricted-editing-exception';
}

/** The `<code>` that fills a `<pre>`. The two are one block, so it does not go when it is emptied. */
export function codeOf( node: ElementNode ): ElementNode | undefined {
	const [ child ] = node.children;

	return node.name === 'pre' && node.children.length === 1 && child.type === 'element' && child.name === 'code' ? child : undefined;
}

/** Whether the tag is one that an editor writes inside `<pre>`. */
export function isBlockCode( node: Tag ): boolean {
	return node.name === 'code' && !!node.attributes.class?.includes( 'language-' );
}

const impliedLines = new WeakSet<Node>();

/** Whether the node is a line that `groupLines()` made, and that nothing has altered since. */
export function isImpliedLine( node: Node ): node is ElementNode {
	return impliedLines.has( node );
}

function impliedLine( content: ReadonlyArray<Node> ): ElementNode {
	const line = element( LINE, {}, content );

	impliedLines.add( line );

	return line;
}

/** Puts each run of inline content among `nodes` into a line. White space between blocks stays as it is. */
export function groupLines( nodes: ReadonlyArray<Node> ): Array<Node> {
	const grouped: Array<Node> = [];
	let run: Array<Node> = [];

	const flush = (): void => {
		for ( const node of run.every( isBlank ) ? run : [ impliedLine( run ) ] ) {
			grouped.push( node );
		}

		run = [];
	};

	for ( const node of nodes ) {
		if ( isBlock( node ) ) {
			flush();
			grouped.push( node );
		} else {
			run.push( node );
		}
	}

	flush();

	return grouped;
}

/** The reverse of `groupLines()`, for lines with no marks. One with attributes, or that would run into its neighbour, becomes a paragraph. */
export function dissolveLines( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	if ( !nodes.some( isPlainLine ) ) {
		return nodes;
	}

	const visible = nodes.filter( node => !isBlank( node ) );
	const runsOn = ( node: Node | undefined ): boolean => !!node && ( !isBlock( node ) || ( node as ElementNode ).name === LINE );
	const crowded = new Set( visible.filter( ( _, index ) => runsOn( visible[ index - 1 ] ) || runsOn( visible[ index + 1 ] ) ) );

	return nodes.flatMap( node => {
		if ( !isPlainLine( node ) ) {
			return node;
		}

		return crowded.has( node ) || Object.keys( node.attributes ).length ? element( 'p', node.attributes, node.children ) : node.children;
	} );
}

function isPlainLine( node: Node ): node is ElementNode {
	return node.type === 'element' && node.name === LINE && !node.marks.length;
}

/** Whether the content is only the no-break space that editors write to keep an empty block open. */
export function isFiller( nodes: ReadonlyArray<Node> ): boolean {
	return nodes.length === 1 && nodes[ 0 ].type === 'text' && nodes[ 0 ].value === '\u00A0' && !nodes[ 0 ].marks.length;
}
