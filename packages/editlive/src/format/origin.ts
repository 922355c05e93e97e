import type { ChangeInit } from '@ckeditor5-redline/document';
import { conforms, parseJson, type Shape } from './json-shape.js';
import type { Property } from './records.js';

export const ORIGIN_KEY = 'editlive-origin';

/** How the record of a note was anchored: by `changeid`, or at a point before, after or inside the marked content. */
export type NoteAnchor = 'attribute' | 'before' | 'after' | 'inside';

/** How a change was spelled in its page, where that does not follow from the change. It travels in `Change.data`. */
export interface Origin {

	/** The id of its `multiplepropertychange`. */
	readonly group?: string;

	/** In the order of their anchors. Author and time are given where they differ from those of the change. */
	readonly records: ReadonlyArray<{ id: string; author?: string; time?: string; properties?: ReadonlyArray<Property> }>;

	/** The markup of a record of an unknown type. */
	readonly unknown?: string;
	readonly anchor?: NoteAnchor;

	/** A block that it empties is kept open. */
	readonly fills?: boolean;
}

const PROPERTY: Shape = { name: 'string', 'tag?': 'string', 'original?': 'string', 'new?': 'string' };
const ORIGIN: Shape = {
	'group?': 'string',
	records: [ { id: 'string', 'author?': 'string', 'time?': 'string', 'properties?': [ PROPERTY ] } ],
	'unknown?': 'string',
	'anchor?': 'string',
	'fills?': 'boolean'
};

export function originOf( change: ChangeInit ): Origin | undefined {
	const origin = parseJson( change.data?.[ ORIGIN_KEY ] );

	return conforms<Origin>( origin, ORIGIN ) ? origin : undefined;
}

/** EditLive! has whole seconds and no colon in the zone. */
export function spellTime( time: string | undefined ): string | undefined {
	return time?.replace( /\.\d+/, '' ).replace( /Z$/, '+0000' ).replace( /(?<=[+-]\d\d):(?=\d\d$)/, '' );
}
