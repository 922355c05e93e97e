import type { Tag } from '@ckeditor5-redline/document';

export const ATICT = 'http://www.arbortext.com/namespace/atict';

/** A marker inside an element whose tags changed. */
export interface Marker {
	readonly raw: string;
	readonly offset: number;

	/** The white space between the start tag and the marker, or nothing when it followed the element's content. */
	readonly lead?: string;
}

/** How a change stood in the source, so that it is written back unaltered. */
export interface Spelling {
	readonly open: string;
	readonly close: string;

	/** One for each level that a split or join runs through, in document order. */
	readonly firsts: Array<Marker>;
	readonly seconds: Array<Marker>;

	/** The tag that a `chgm` holds. */
	readonly before?: Tag;
}
