import { isBlank, isElement, type ElementNode, type Namespaces, type Node } from '@ckeditor5-redline/document';
import { deltaNameOf, groupsOf } from './names.js';

/** What some versions have in the place of a group. */
export interface Variant {
	readonly node: ElementNode;
	readonly namespaces: Namespaces;
	readonly versions: ReadonlyArray<string>;
	readonly content: ReadonlyArray<Node>;
}

export function isGroup( name: string | undefined ): boolean {
	return name === 'textGroup' || name === 'contentGroup';
}

/** The variants of a text group, a content group or a changed attribute. White space between them is indentation. */
export function variantsOf( group: ElementNode, outer: Namespaces ): Array<Variant> {
	const children = group.children.filter( isElement ).map( node => ( { node, namespaces: outer.enter( node ) } ) );
	const named = ( name: string ): typeof children => children.filter( ( { node, namespaces } ) => deltaNameOf( node, namespaces ) === name );

	// Beside or inside `content`, a `text` only repeats it without the markup.
	const holders = named( 'content' ).length ? named( 'content' ) : [ ...named( 'text' ), ...named( 'attributeValue' ) ];

	return holders.map( ( { node, namespaces } ) => {
		const nameOf = ( child: Node ): string | undefined => isElement( child ) ? deltaNameOf( child, namespaces.enter( child ) ) : undefined;
		const plain = node.children.find( child => nameOf( child ) === 'text' ) as ElementNode | undefined;
		const content = node.children.filter( child => nameOf( child ) !== 'text' && nameOf( child ) !== 'wordDelta' );

		return {
			node,
			namespaces,
			versions: ( groupsOf( node, namespaces ) ?? groupsOf( group, outer ) ?? [] ).flat(),
			content: plain && content.every( child => child.type === 'text' && isBlank( child ) ) ? plain.children : content
		};
	} );
}
