import type { Mark } from './marks.js';

export type Attributes = Readonly<Record<string, string>>;

export interface Tag {
	readonly name: string;
	readonly attributes: Attributes;

	/**
	 * Identity. Elements with the same key are fragments of one element and fuse once they meet;
	 * elements with different keys never fuse.
	 */
	readonly key?: string;
}

/** How an element was spelled in the source. The serialiser reuses whatever part of it still holds. */
export interface SourceTag extends Tag {
	readonly open: string;

	/** Empty when the element had no end tag. */
	readonly close: string;
	readonly offset: number;
}

export interface ElementNode extends Tag {
	readonly type: 'element';
	readonly children: ReadonlyArray<Node>;
	readonly marks: ReadonlyArray<Mark>;
	readonly source?: SourceTag;
}

export interface TextNode {
	readonly type: 'text';
	readonly value: string;
	readonly marks: ReadonlyArray<Mark>;

	/** The source's spelling, with entity references and CDATA sections. Drop it when `value` changes. */
	readonly raw?: string;
}

/** A comment, processing instruction or declaration, held as it was written. */
export interface RawNode {
	readonly type: 'comment' | 'instruction' | 'declaration';
	readonly raw: string;
	readonly marks: ReadonlyArray<Mark>;
	readonly offset?: number;
}

export type Node = ElementNode | TextNode | RawNode;

/**
 * The name of a text block that has no tags of its own, such as the text of `<li>text</li>`.
 * It exists to carry marks, and dissolves when it has none.
 */
export const LINE = '#line';

export const NO_MARKS: ReadonlyArray<Mark> = Object.freeze( [] );

const VISIBLE = /[^ \t\r\n\f]/;

export function element(
	name: string,
	attributes: Attributes = {},
	children: ReadonlyArray<Node> = [],
	marks: ReadonlyArray<Mark> = NO_MARKS
): ElementNode {
	return { type: 'element', name, attributes, children, marks };
}

export function text( value: string, marks: ReadonlyArray<Mark> = NO_MARKS ): TextNode {
	return { type: 'text', value, marks };
}

export function isElement( node: Node | undefined ): node is ElementNode {
	return node?.type === 'element';
}

/** Whether the node shows nothing between blocks: white space, a comment or an instruction. */
export function isBlank( node: Node ): boolean {
	return node.type === 'text' ? !VISIBLE.test( node.value ) : node.type !== 'element';
}

export function tagOf( { name, attributes, key }: Tag ): Tag {
	return key === undefined ? { name, attributes } : { name, attributes, key };
}

export function attributeOf( tag: Tag, name: string ): string | undefined {
	return Object.hasOwn( tag.attributes, name ) ? tag.attributes[ name ] : undefined;
}

export function withoutAttributes( node: ElementNode, isDropped: ( name: string ) => boolean ): ElementNode {
	const entries = Object.entries( node.attributes );
	const kept = entries.filter( ( [ name ] ) => !isDropped( name ) );

	return kept.length === entries.length ? node : { ...node, attributes: Object.fromEntries( kept ) };
}

/** Compares names and attributes, in any order. Keys are not compared. */
export function sameTag( a: Tag, b: Tag ): boolean {
	const names = Object.keys( a.attributes );

	return a.name === b.name && names.length === Object.keys( b.attributes ).length &&
		names.every( name => a.attributes[ name ] === attributeOf( b, name ) );
}

export function samePath( a: ReadonlyArray<Tag>, b: ReadonlyArray<Tag> ): boolean {
	return a.length === b.length && a.every( ( tag, index ) => tag.key === b[ index ].key && sameTag( tag, b[ index ] ) );
}

/** Returns the same element when the children are the ones it has, so that untouched subtrees stay shared. */
export function withChildren( node: ElementNode, children: ReadonlyArray<Node> ): ElementNode {
	const unchanged = children === node.children ||
		children.length === node.children.length && children.every( ( child, index ) => child === node.children[ index ] );

	return unchanged ? node : { ...node, children };
}

/** Visits nodes in document order. Return `false` to skip an element's children. */
export function walk( nodes: ReadonlyArray<Node>, visit: ( node: Node ) => boolean | void ): void {
	for ( const node of nodes ) {
		if ( visit( node ) !== false && node.type === 'element' ) {
			walk( node.children, visit );
		}
	}
}

export function findElement( nodes: ReadonlyArray<Node>, matches: ( node: ElementNode ) => boolean ): ElementNode | undefined {
	for ( const node of nodes ) {
		const found = node.type === 'element' && ( matches( node ) ? node : findElement( node.children, matches ) );

		if ( found ) {
			return found;
		}
	}
}

export function textOf( nodes: ReadonlyArray<Node> ): string {
	let result = '';

	walk( nodes, node => {
		result += node.type === 'text' ? node.value : '';
	} );

	return result;
}
