import type { Attributes, ElementNode } from '@ckeditor5-redline/document';

export function isDeclaration( name: string ): boolean {
	return name === 'xmlns' || name.startsWith( 'xmlns:' );
}

/** The namespace declarations of a tag, for the URIs that pass the test. */
export function declarationsOf( { attributes }: ElementNode, isWanted: ( uri: string ) => boolean ): Attributes {
	return Object.fromEntries( Object.entries( attributes ).filter( ( [ name, uri ] ) => isDeclaration( name ) && isWanted( uri ) ) );
}

/** Adds attributes. Those that the element has keep their values. */
export function withAttributes( node: ElementNode, added: Attributes ): ElementNode {
	return Object.keys( added ).length ? { ...node, attributes: { ...node.attributes, ...added, ...node.attributes } } : node;
}
