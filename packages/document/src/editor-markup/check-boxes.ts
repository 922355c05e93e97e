import { LISTS, isBlock, isFiller } from '../html-structure.js';
import { LINE, element, isBlank, isElement, withoutAttributes, type Attributes, type ElementNode, type Node } from '../nodes.js';
import { mapBlocks } from './map-blocks.js';

/*
 * The check box of a to-do item belongs to the item, but it is written as part of the item's first line. While lines join and
 * move, it is lifted to an attribute, and afterwards it is lowered into whichever line is then the first:
 *
 *     <li><label class="todo-list__label"><input type="checkbox" checked><span class="…description">Pay</span></label></li>
 *     <li data-todo-checked="true">Pay</li>
 *
 * The `path` of a `place` mark has its items in the second form.
 */

const CHECKED = 'data-todo-checked';
const LABEL = 'todo-list__label';
const DESCRIPTION = `${ LABEL }__description`;

/** What a lifted item was made from, so that it keeps its spelling. */
interface Origin {
	readonly item: ElementNode;
	readonly lifted: ElementNode;
	readonly input: ElementNode;

	/** The item's children up to the end of its label, and what stands for them in the lifted item. */
	readonly head: ReadonlyArray<Node>;
	readonly liftedHead: ReadonlyArray<Node>;
}

/** By the attributes of the lifted item, which every copy of it shares. */
const origins = new WeakMap<Attributes, Origin>();

export function liftCheckBoxes( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	return mapBlocks( nodes, ( block, given ) => block.name === 'li' ? lift( block, given ) : block );
}

/** @param forLoading Keeps an empty line out of the label, where an editor would take its filler for a space. */
export function lowerCheckBoxes( nodes: ReadonlyArray<Node>, forLoading: boolean = false ): ReadonlyArray<Node> {
	return mapBlocks( nodes, ( block, given ) => CHECKED in block.attributes ? lower( block, given, forLoading ) : block );
}

function lift( item: ElementNode, given: ElementNode ): ElementNode {
	const start = item.children.findIndex( child => !isBlank( child ) );
	const first = item.children[ start ];
	const line = isElement( first ) && first.name === LINE ? first : undefined;
	const [ label, ...besideLabel ] = line?.children ?? [ first ];

	if ( !isPlain( label, 'label', LABEL ) ) {
		return item;
	}

	const [ input, description, ...others ] = label.children.filter( child => child.type !== 'text' || !isBlank( child ) );

	if ( !isPlain( input, 'input' ) || description && !isPlain( description, 'span', DESCRIPTION ) || others.length ) {
		return item;
	}

	const text = [ ...( description as ElementNode | undefined )?.children ?? [], ...besideLabel ];
	const comments = item.children.slice( 0, start ).filter( child => child.type !== 'text' );
	const liftedHead = [ ...comments, ...line ? [ { ...line, children: text } ] : text ];
	const attributes = { ...item.attributes, [ CHECKED ]: `${ 'checked' in input.attributes }` };
	const lifted = { ...item, attributes, children: [ ...liftedHead, ...item.children.slice( start + 1 ) ] };

	origins.set( attributes, { item: given, lifted, input, head: item.children.slice( 0, start + 1 ), liftedHead } );

	return lifted;
}

function lower( lifted: ElementNode, given: ElementNode, forLoading: boolean ): ElementNode {
	const origin = origins.get( lifted.attributes );
	const item = withoutAttributes( lifted, name => name === CHECKED );
	const { children } = lifted;
	const end = children.some( isBlock ) ? children.findIndex( isBlock ) : children.length;
	const [ text, [ block, ...rest ] ] = [ children.slice( 0, end ), children.slice( end ) as Array<ElementNode> ];
	const checked: Attributes = lifted.attributes[ CHECKED ] === 'true' ? { checked: 'checked' } : {};
	const input = origin?.input ?? element( 'input', { type: 'checkbox', ...checked, disabled: 'disabled' } );
	const bareLabel = element( 'label', { class: `${ LABEL } ${ LABEL }_without-description` }, [ input ] );
	const labelled = ( line: ReadonlyArray<Node> ): Node =>
		element( 'label', { class: LABEL }, [ input, element( 'span', { class: DESCRIPTION }, line ) ] );

	if ( forLoading && isFiller( text ) ) {
		return { ...item, children: [ bareLabel, element( 'p', {}, text ), ...children.slice( end ) ] };
	}

	if ( origin?.lifted === given ) {
		return origin.item;
	}

	const count = origin?.liftedHead.length;

	if ( count && origin.liftedHead.every( ( child, index ) => child === children[ index ] ) && text.slice( count ).every( isBlank ) ) {
		return { ...item, children: [ ...origin.head, ...children.slice( count ) ] };
	}

	if ( !block || LISTS.has( block.name ) || !text.every( isBlank ) ) {
		return { ...item, children: [ labelled( text ), ...children.slice( end ) ] };
	}

	if ( block.name === LINE && block.marks.length ) {
		return { ...item, children: [ ...text, { ...block, children: [ labelled( block.children ) ] }, ...rest ] };
	}

	if ( ( block.name === 'p' || block.name === LINE ) && !block.marks.length && !Object.keys( block.attributes ).length ) {
		return { ...item, children: [ ...text, labelled( block.children ), ...rest ] };
	}

	return { ...item, children: [ bareLabel, ...children ] };
}

/** A part with marks of its own, as a comparison may give it, has to stay where it is. */
function isPlain( node: Node | undefined, name: string, className?: string ): node is ElementNode {
	return isElement( node ) && node.name === name && !node.marks.length &&
		( !className || !!node.attributes.class?.split( /\s+/ ).includes( className ) );
}
