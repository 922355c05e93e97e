import type { ElementNode, Node } from '@ckeditor5-redline/document';

/** A `<propertychange>`. A missing value is an attribute that is absent. */
export interface Property {
	readonly name: string;
	readonly tag?: string;
	readonly original?: string;
	readonly new?: string;
}

/** An entry of the hidden block that anchors refer to. A `note` says nothing that could be undone. */
export interface ChangeRecord {
	readonly type: 'insert' | 'remove' | 'setproperties' | 'note';
	readonly id: string;

	/** The change that it is part of. */
	readonly change: string;
	readonly properties?: ReadonlyArray<Property>;

	/** What was removed. It may have anchors of its own. */
	readonly content?: ReadonlyArray<Node>;

	/** The elements that ended and began at a removed break, outermost first. */
	readonly closed?: ReadonlyArray<ElementNode>;
	readonly opened?: ReadonlyArray<ElementNode>;

	/** The tracked content that this removal, and the insertion after it, stand in for. */
	readonly exact?: ReadonlyArray<Node>;

	/** The changes that have `keepsSecond`, on which the versions of `exact` depend. */
	readonly keepSecond?: ReadonlySet<string>;
}

export type Records = ReadonlyMap<string, ChangeRecord>;

/** Reports markup that breaks the format's rules. The message continues "The change "id" …". */
export type ReportDamage = ( id: string, message: string, offset?: number ) => void;

/** What a page keeps beside its changes. */
export class PageEnvelope {
	/**
	 * @param lastId The highest number that the page used as an id. New ids lie above it.
	 * @param looseRecords The markup of unknown records that no anchor refers to.
	 * @param content The page as it was read.
	 */
	constructor(
		public readonly lastId: bigint,
		public readonly looseRecords: ReadonlyArray<string>,
		public readonly content: ReadonlyArray<Node>
	) {}
}

export function isNumber( id: string ): boolean {
	return /^\d{1,18}$/.test( id );
}

export function highestId( ids: ReadonlyArray<string>, floor: bigint = 0n ): bigint {
	return ids.filter( isNumber ).map( BigInt ).reduce( ( highest, id ) => id > highest ? id : highest, floor );
}
