import {
	Namespaces, PART, withoutAttributes, type Attributes, type ElementNode, type Mark, type Node, type RawNode, type SourceTag,
	type TextNode
} from '@ckeditor5-redline/document';
import { declarationsOf, isDeclaration, withAttributes } from '../declarations.js';
import { GCT, TRACKING_URIS } from './names.js';

export type Item = Markup | TextNode | RawNode;

/** An element of the source, with its namespaces resolved and its tracking attributes set apart. */
export interface Markup {
	readonly type: 'markup';
	readonly node: ElementNode;

	/** The element without anything that tracks. */
	readonly plain: ElementNode;
	readonly local: string;

	/** Whether it is in the `delta` namespace, and not of the host vocabulary. */
	readonly isMarker: boolean;

	/** The `delta:` attributes by local name. */
	readonly delta: Map<string, { name: string; value: string }>;

	/** The `ac:` and the `split:` attributes. */
	readonly records: Array<[name: string, value: string]>;
	readonly splits: Array<[name: string, value: string]>;

	/** The file of the archive that it is in. */
	readonly path?: string;
	children: Array<Item>;

	/** Counts end tags in document order. What starts after a marker lies before another if it has the lower number. */
	end: number;

	/** Of a start marker: its end marker. */
	closer?: Markup;
}

/** How the source spelled a mark or a tag, so that a change which is still pending is written as it was read. */
export const spellings = new WeakMap<Mark | SourceTag, Markup>();

export function deltaOf( markup: Markup, local: string ): string | undefined {
	return markup.delta.get( local )?.value.trim() || undefined;
}

export function isMarkup( item: Item | undefined ): item is Markup {
	return item?.type === 'markup';
}

export function isMarker( item: Item | undefined, local: string ): boolean {
	return isMarkup( item ) && item.isMarker && item.local === local;
}

/** The child elements with a local name. */
export function childrenNamed( { children }: Markup, local: string ): Array<Markup> {
	return children.filter( isMarkup ).filter( child => child.local === local );
}

export function walkMarkup( items: ReadonlyArray<Item>, visit: ( markup: Markup ) => boolean | void ): void {
	for ( const item of items ) {
		if ( isMarkup( item ) && visit( item ) !== false ) {
			walkMarkup( item.children, visit );
		}
	}
}

export function toMarkup( content: ReadonlyArray<Node> ): Array<Item> {
	let count = 0;

	// A marker may declare prefixes for its content, which needs them when the marker is gone.
	const convert = ( nodes: ReadonlyArray<Node>, outer: Namespaces, handedDown: Attributes, path?: string ): Array<Item> => nodes.map( node => {
		if ( node.type !== 'element' ) {
			return node;
		}

		const namespaces = outer.enter( node );
		const markup = describe( node, namespaces, handedDown, node.name === PART ? node.attributes.path : path );
		const declared = markup.isMarker ? declarationsOf( markup.plain, uri => !TRACKING_URIS.has( uri ) ) : {};

		markup.children = convert( node.children, namespaces, declared, markup.path );
		markup.end = count++;

		return markup;
	} );

	return convert( content, new Namespaces( GCT ), {} );
}

function describe( node: ElementNode, namespaces: Namespaces, handedDown: Attributes, path: string | undefined ): Markup {
	const { uri, local } = namespaces.ofElement( node.name );
	const delta: Markup[ 'delta' ] = new Map();
	const records: Markup[ 'records' ] = [];
	const splits: Markup[ 'splits' ] = [];

	const plain = withAttributes( withoutAttributes( node, name => {
		const value = node.attributes[ name ];
		const attribute = namespaces.ofAttribute( name );

		if ( attribute.uri === GCT.delta ) {
			delta.set( attribute.local, { name, value } );
		} else if ( attribute.uri === GCT.ac || attribute.uri === GCT.split ) {
			( attribute.uri === GCT.ac ? records : splits ).push( [ name, value ] );
		}

		return TRACKING_URIS.has( isDeclaration( name ) ? value : attribute.uri );
	} ), handedDown );

	const markup: Markup = { type: 'markup', node, plain, local, isMarker: uri === GCT.delta, delta, records, splits, path, children: [], end: 0 };

	if ( node.source && plain !== node ) {
		spellings.set( node.source, markup );
	}

	return markup;
}
