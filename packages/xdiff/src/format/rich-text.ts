import {
	LINE, element, isElement, parse, serialize, text, textOf, type Attributes, type ElementNode, type Namespaces, type Node, type Tag,
	type TextNode
} from '@ckeditor5-redline/document';
import { RICH_TEXT, XLINK } from './names.js';

/*
 * CoreMedia RichText 1.0 is a subset of XHTML. It is held as HTML, since the rules for breaks and emptied lists are
 * those of HTML. Each element keeps its RichText tag as its `source`, so nothing is lost on the way back.
 */

/** The envelope of a document that was read from RichText. */
export const RICH_TEXT_ENVELOPE = Object.freeze( { vocabulary: RICH_TEXT } );

/** Gives the address for an `xlink:href`, such as `content/42#properties.data`, or nothing to keep it as it is. */
export type UrlResolver = ( href: string, context: { type: 'link' | 'image' } ) => string | undefined;

/** RichText has no such elements, and spells them as classes. */
const ELEMENTS_BY_CLASS = new Map( [
	...[ 1, 2, 3, 4, 5, 6 ].map( level => [ `p.p--heading-${ level }`, `h${ level }` ] as const ),
	[ 'span.underline', 'u' ],
	[ 'span.strike', 's' ],
	[ 'span.code', 'code' ],
	[ 'td.td--header', 'th' ]
] );

const TARGETS = new Map( [ [ 'new', '_blank' ] ] );

export function isRichText( source: string ): boolean {
	return /<(?:[\w.-]+:)?div\s[^<>]*?\bxmlns(?::[\w.-]+)?\s*=\s*["']http:\/\/www\.coremedia\.com\/2003\/richtext-1\.0["']/i.test( source );
}

/** An element of parsed RichText, with whatever prefixes, as HTML. */
export function fromRichText( node: ElementNode, namespaces: Namespaces ): ElementNode {
	const attributes = Object.fromEntries( Object.entries( node.attributes ).flatMap( ( [ name, value ] ) => {
		const { uri, local } = namespaces.ofAttribute( name );

		return /^xmlns(?::|$)/.test( name ) ? [] : [ [ ( uri === XLINK ? `xlink:${ local }` : name ).toLowerCase(), value ] ];
	} ) );

	const tag = { name: namespaces.ofElement( node.name ).local.toLowerCase(), attributes };

	return { ...node, ...toHtmlTag( tag ), source: { ...tag, open: '', close: '', offset: node.source?.offset ?? 0 } };
}

/** RichText's DTD declares the entities of HTML, which an XML parser leaves as they are. */
export function fromRichTextText( node: TextNode ): TextNode {
	if ( !node.raw?.includes( '&' ) ) {
		return text( node.value );
	}

	// Every second part is the inside of a CDATA section.
	const parts = node.raw.split( /<!\[CDATA\[([^]*?)\]\]>/ );

	return text( parts.map( ( part, index ) => index % 2 ? part : textOf( parse( part, 'html' ) ) ).join( '' ) );
}

export function toHtmlTag( tag: Tag, resolveUrl?: UrlResolver ): Tag {
	const classes = tag.attributes.class?.split( /\s+/ ) ?? [];
	const telling = classes.find( name => ELEMENTS_BY_CLASS.has( `${ tag.name }.${ name }` ) );
	const { 'xlink:href': href, 'xlink:show': show, 'xlink:role': role, 'xlink:title': title, 'xml:lang': lang } = tag.attributes;
	const isImage = tag.name === 'img';

	const attributes = {
		...tag.attributes,
		...telling && { class: classes.filter( name => name !== telling ).join( ' ' ) || undefined },
		...href !== undefined && { [ isImage ? 'src' : 'href' ]: resolveUrl?.( href, { type: isImage ? 'image' : 'link' } ) ?? href },
		...show && !isImage && { target: show === 'other' ? role : TARGETS.get( show ) },
		...title && { title },
		...lang && { lang }
	};

	return {
		name: ELEMENTS_BY_CLASS.get( `${ tag.name }.${ telling }` ) ?? tag.name,
		attributes: Object.fromEntries(
			Object.entries( attributes ).filter( ( [ name, value ] ) => value !== undefined && !/^xlink:|^xml:lang$/.test( name ) )
		) as Attributes
	};
}

/** Gives the elements their RichText tags again. */
export function withRichTextTags( nodes: ReadonlyArray<Node> ): Array<Node> {
	return mapTags( nodes, node => node.name !== LINE && node.source || node );
}

export function mapTags( nodes: ReadonlyArray<Node>, map: ( node: ElementNode ) => Tag ): Array<Node> {
	return nodes.map( node => {
		if ( !isElement( node ) ) {
			return node.type === 'text' ? text( node.value, node.marks ) : node;
		}

		const { name, attributes } = map( node );

		return { ...node, name, attributes, source: undefined, children: mapTags( node.children, map ) };
	} );
}

/** Nodes with RichText tags as a RichText document. */
export function serializeRichText( nodes: ReadonlyArray<Node>, declarations: Attributes = {} ): string {
	return serialize( [ element( 'div', { xmlns: RICH_TEXT, 'xmlns:xlink': XLINK, ...declarations }, nodes ) ], 'xml' );
}
