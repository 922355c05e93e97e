import {
	isElement, localOf, nameSet, textOf, type ElementNode, type ExpandedName, type Namespaces, type Node, type Problem, type Tag,
	type TrackedDocument
} from '@ckeditor5-redline/document';

/** One version of an element's tag, and where the element stands. */
export interface MappedElement extends ExpandedName {
	readonly tag: Tag;
	readonly node: ElementNode;
	readonly namespaces: Namespaces;

	/** Outermost first. */
	readonly ancestors: ReadonlyArray<ElementNode>;
}

/** What an element becomes. Where its tag has a history, only `tags` is taken from the older versions. */
export interface Mapping {

	/** HTML tags around the content, outermost first. With none, the content stands alone. */
	readonly tags: ReadonlyArray<Tag>;

	/** HTML that replaces the element's own content. */
	readonly content?: ReadonlyArray<Node>;

	/** Source nodes to map in place of the element's children, such as some of them, or all in another order. */
	readonly children?: ReadonlyArray<Node>;

	/** The content is a series of blocks. Text between them becomes paragraphs. */
	readonly holdsBlocks?: boolean;

	/** Gives the HTML of the content another shape, after it is mapped. */
	readonly arrange?: ( content: ReadonlyArray<Node> ) => ReadonlyArray<Node>;

	/** The element is a note's body. It goes to the end of the document, and begins with this label. */
	readonly noteLabel?: string;
}

export interface MappingContext {

	/** The HTML is only a step on the way to plain text. */
	readonly isPlainText: boolean;

	/** Reports each message once. */
	warn( warning: Problem ): void;
}

/** Gives nothing for an element that it does not know. It never sees marks: it is asked about each version of a tag. */
export type Mapper = ( element: MappedElement ) => Mapping | undefined;

export interface Vocabulary {
	readonly name: string;

	/** Prefixes to assume in a fragment that does not declare them. */
	readonly prefixes?: Readonly<Record<string, string>>;

	/** Gives nothing when the document is not in this vocabulary. */
	createMapper( document: TrackedDocument, context: MappingContext ): Mapper | undefined;
}

/** The element holds no content of the document. */
export const DROP: Mapping = { tags: [], content: [] };

export const UNWRAP: Mapping = { tags: [] };

/** A section or the like: it has no tags in HTML, but its text does not run into that of its neighbours. */
export const BLOCKS: Mapping = { tags: [], holdsBlocks: true };

export function as( name: string, attributes: Readonly<Record<string, string | undefined>> = {} ): Mapping {
	const entries = Object.entries( attributes ).filter( ( entry ): entry is [string, string] => entry[ 1 ] !== undefined );

	return { tags: [ { name, attributes: Object.fromEntries( entries ) } ] };
}

/** Tags with no attributes, outermost first, as in `nested( 'pre code' )`. */
export function nested( names: string ): Mapping {
	return { tags: names.split( ' ' ).filter( name => name ).map( name => ( { name, attributes: {} } ) ) };
}

/** Looks mappings up by name. Each row gives one mapping, and the names that have it. */
export function mappingTable( rows: ReadonlyArray<readonly [Mapping, string]> ): ReadonlyMap<string, Mapping> {
	return new Map( rows.flatMap( ( [ mapping, names ] ) => [ ...nameSet( names ) ].map( name => [ name, mapping ] as const ) ) );
}

/** Leaves an element out, with a warning if it has text. */
export function omit( { node }: MappedElement, context: MappingContext, what: string ): Mapping {
	if ( textOf( node.children ).trim() ) {
		context.warn( { code: 'content-not-shown', message: `${ what } (<${ node.name }>) are not shown in HTML.` } );
	}

	return DROP;
}

/** A whole number from an attribute, from 1 to `most`. */
export function countOf( value: string | undefined, most: number ): number {
	return Math.min( Math.max( parseInt( value ?? '' ) || 1, 1 ), most );
}

/** A table cell. HTML allows no span above 1,000 columns. */
export function cell( isHeader: boolean, columns: number, rows: number ): Mapping {
	const span = ( count: number ): string | undefined => count > 1 ? `${ Math.min( count, 1000 ) }` : undefined;

	return as( isHeader ? 'th' : 'td', { colspan: span( columns ), rowspan: span( rows ) } );
}

/** The children with one of the local names. */
export function childrenNamed( parent: ElementNode | undefined, ...names: Array<string> ): Array<ElementNode> {
	return parent?.children.filter( isElement ).filter( child => names.includes( localName( child ) ) ) ?? [];
}

export function localName( tag: Tag | undefined ): string {
	return localOf( tag?.name ?? '' );
}
