import { isContentMark, type Mark } from '@ckeditor5-redline/document';
import type { Offers } from './change-list.js';

/** What stands around a node that is being read. */
export interface Scope {

	/** The insertions and deletions around the node. */
	readonly marks: ReadonlyArray<Mark>;

	/** Those of them that are on a row, cell, note, text box or formula, by type. */
	readonly owners: Offers;

	/** The changes to the columns and properties of the table around the node. */
	readonly table: Offers;
	readonly isInline: boolean;
}

/** The scope inside something that comes or goes whole with these marks. */
export function ownedBy( marks: ReadonlyArray<Mark>, scope: Scope ): Scope {
	const own = marks.filter( isContentMark );

	return !own.length ? scope : {
		...scope,
		marks: [ ...scope.marks, ...own.filter( mark => !scope.marks.includes( mark ) ) ],
		owners: new Map( [ ...scope.owners, ...own.map( mark => [ mark.type, mark.change ] as const ) ] )
	};
}
