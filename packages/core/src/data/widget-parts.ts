import {
	LINE, ROW_GROUPS, element, isElement, isFormatting, nameSet, tagOf, textOf, withChildren, type ElementNode, type Node, type Tag
} from '@ckeditor5-redline/document';

/*
 * One model element can be saved as many HTML elements, and a property of it can show on any of them: a table's header row is a
 * `<thead>` and several `<th>`, and an image's link is an `<a>` in its `<figure>`. Those elements are its parts.
 */

/** These have model elements of their own, and what they hold is none of the whole's concern. */
const OWN_CONTENT = nameSet( 'caption figcaption colgroup' );
const CELLS = nameSet( 'td th' );

export interface Part {
	readonly node: ElementNode;

	/** The wrappers around it, which can come and go: a row's group, an image's link, a table's figure. */
	readonly path: ReadonlyArray<Tag>;
}

/** Whether a child of a part is a part too, or a wrapper of parts. */
export function isPart( node: Node ): node is ElementNode {
	return isElement( node ) && !OWN_CONTENT.has( node.name );
}

export function isCell( node: Tag ): boolean {
	return CELLS.has( node.name );
}

/**
 * The parts in document order, with the element itself as the first.
 *
 * @param skipsFigure Takes a table's figure for a wrapper, so that a table with one and a table with none have the same parts.
 */
export function partsOf( whole: ElementNode, skipsFigure: boolean = false ): Array<Part> {
	const collect = ( node: Node, path: ReadonlyArray<Tag> ): Array<Part> => {
		if ( !isPart( node ) ) {
			return [];
		}

		return isWrapper( node ) ? node.children.flatMap( child => collect( child, [ ...path, tagOf( node ) ] ) ) : withInner( node, path );
	};

	const withInner = ( node: ElementNode, path: ReadonlyArray<Tag> ): Array<Part> =>
		[ { node, path }, ...isCell( node ) ? [] : node.children.flatMap( child => collect( child, [] ) ) ];

	if ( !skipsFigure ) {
		return withInner( whole, [] );
	}

	return whole.name === 'figure' ?
			whole.children.flatMap( child => collect( child, [ tagOf( whole ) ] ) ) :
			withInner( whole, [ tagOf( element( LINE ) ) ] );
}

/** Replaces each part and wrapper, innermost first. `map` gets it with its inner parts replaced, and as it was given. */
export function mapParts( whole: ElementNode, map: ( part: ElementNode, given: ElementNode ) => ElementNode ): ElementNode {
	const visit = ( node: Node ): Node => isPart( node ) ? mapParts( node, map ) : node;

	return map( isCell( whole ) ? whole : withChildren( whole, whole.children.map( visit ) ), whole );
}

function isWrapper( node: ElementNode ): boolean {
	return ROW_GROUPS.has( node.name ) || isFormatting( node ) && node.children.some( isElement ) && !textOf( node.children ).trim();
}
