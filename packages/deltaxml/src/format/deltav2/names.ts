import type { Namespaces, Tag } from '@ckeditor5-redline/document';

const BASE = 'http://www.deltaxml.com/ns/';

/** The namespaces of a delta under their usual prefixes. The last holds what the format has no place for: ids, authors and times. */
export const DELTA = {
	deltaxml: `${ BASE }well-formed-delta-v1`,
	dxa: `${ BASE }non-namespaced-attribute`,
	dxx: `${ BASE }xml-namespaced-attribute`,
	redline: 'urn:ckeditor5-redline:change'
} as const;

export const DELTA_URIS: ReadonlySet<string> = new Set( Object.values( DELTA ) );

/** Keys of a change's `data` when there are more than two versions: those that have the change, and all of them. */
export const CHANGED_IN = 'deltav2-changed-in';
export const VERSION_ORDER = 'deltav2-version-order';

/** The attributes that say in which versions an element's tags are whole, or are the start, a middle or the end of a pair. */
export const TAG_ROLES = [ 'deltaTag', 'deltaTagStart', 'deltaTagMiddle', 'deltaTagEnd' ] as const;

export type TagRole = typeof TAG_ROLES[ number ];

export function listOf( value: string | undefined ): Array<string> {
	return value?.split( /!=|[=,]/ ).map( label => label.trim() ).filter( label => label ) ?? [];
}

/** The versions that have an element, in groups of equal ones. Nothing for an element that is as its parent. */
export function groupsOf( tag: Tag, namespaces: Namespaces ): Array<Array<string>> | undefined {
	return namespaces.attribute( tag, DELTA.deltaxml, 'deltaV2' )?.split( '!=' ).map( listOf );
}

/** The local name of an element of the format itself. */
export function deltaNameOf( tag: Tag, namespaces: Namespaces ): string | undefined {
	const { uri, local } = namespaces.ofElement( tag.name );

	return uri === DELTA.deltaxml ? local : undefined;
}
