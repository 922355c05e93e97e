import type { ElementNode, ExpandedName, Namespaces, Node, Tag, TrackedDocument } from '@ckeditor5-redline/document';

/** One version of an element's tag, and where the element stands. */
export interface MappedElement extends ExpandedName {
	readonly tag: Tag;
	readonly node: ElementNode;
	readonly namespaces: Namespaces;

	/** Outermost first. */
	readonly ancestors: ReadonlyArray<ElementNode>;
}

/**
 * What an element becomes: HTML tags around its content, outermost first. With no tags the content stands alone.
 * `content` replaces the element's own.
 */
export interface Mapping {
	readonly tags: ReadonlyArray<Tag>;
	readonly content?: ReadonlyArray<Node>;
}

/** Gives nothing for an element that it does not know. It never sees marks: it is asked about each version of a tag. */
export type Mapper = ( element: MappedElement ) => Mapping | undefined;

export interface Vocabulary {
	readonly name: string;

	/** Prefixes to assume in a fragment that does not declare them. */
	readonly prefixes?: Readonly<Record<string, string>>;

	/** Gives nothing when the document is not in this vocabulary. */
	createMapper( document: TrackedDocument ): Mapper | undefined;
}

/** The element holds no content of the document. */
export const DROP: Mapping = { tags: [], content: [] };

export const UNWRAP: Mapping = { tags: [] };

export function as( name: string, attributes: Readonly<Record<string, string | undefined>> = {} ): Mapping {
	const entries = Object.entries( attributes ).filter( ( entry ): entry is [string, string] => entry[ 1 ] !== undefined );

	return { tags: [ { name, attributes: Object.fromEntries( entries ) } ] };
}
