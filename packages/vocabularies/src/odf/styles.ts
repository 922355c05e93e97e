import { Namespaces, type ElementNode, type Node, type Tag } from '@ckeditor5-redline/document';
import { ODF } from './namespaces.js';

/** The tags for the text properties that HTML has an element for. */
const PROPERTY_TAGS: ReadonlyArray<[uri: string, property: string, value: RegExp, tag: string]> = [
	[ ODF.fo, 'font-weight', /^(bold|[6-9]00)$/, 'strong' ],
	[ ODF.fo, 'font-style', /^(italic|oblique)$/, 'i' ],
	[ ODF.style, 'text-underline-style', /^(?!none)/, 'u' ],
	[ ODF.style, 'text-line-through-style', /^(?!none)/, 's' ]
];

/** The formatting tags of each text style that a document defines, by style name. */
export function readTextStyles( content: ReadonlyArray<Node> ): Map<string | undefined, Array<Tag>> {
	const styles = new Map<string | undefined, Array<Tag>>();

	const visit = ( node: ElementNode, outer: Namespaces, styleName: string | undefined ): void => {
		const namespaces = outer.enter( node );
		const { uri, local } = namespaces.ofElement( node.name );

		if ( uri === ODF.style && local === 'text-properties' && styleName !== undefined ) {
			styles.set( styleName, PROPERTY_TAGS
				.filter( ( [ space, property, value ] ) => value.test( namespaces.attribute( node, space, property ) ?? 'none' ) )
				.map( ( [ , , , name ] ) => ( { name, attributes: {} } ) ) );
		}

		if ( uri !== ODF.office || local !== 'body' ) {
			const name = local === 'style' ? namespaces.attribute( node, ODF.style, 'name' ) : undefined;

			node.children.forEach( child => child.type === 'element' && visit( child, namespaces, name ) );
		}
	};

	content.forEach( node => node.type === 'element' && visit( node, new Namespaces( ODF ), undefined ) );

	return styles;
}
