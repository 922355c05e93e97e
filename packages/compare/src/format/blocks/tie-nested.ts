import type { ElementNode } from '@ckeditor5-redline/document';
import type { Comparison } from '../comparison.js';
import type { Path } from '../nesting.js';

/** Where a block or a whole container stands in each version that has it, and the change that decides between the two. */
export interface Standing {
	readonly before?: Path;
	readonly after?: Path;
	readonly change?: string;
}

/**
 * What is nested in a list item needs that item's text before it, with nothing from outside the item in between. Otherwise a
 * tree is left with an empty item, and an editor, which nests by indent, picks another parent. No version is like that, so the
 * changes that could lead there are made one.
 */
export function tieNested( standings: ReadonlyArray<Standing>, comparison: Comparison ): void {
	// For each version, the open items, each with the changes that must fall that version's way for the item to reach this far.
	const open = { before: new Map<ElementNode, Array<string>>(), after: new Map<ElementNode, Array<string>>() };

	for ( const standing of standings ) {
		const own = standing.change === undefined ? [] : [ standing.change ];
		const needed: Array<string> = [];

		for ( const [ side, otherSide ] of [ [ 'before', 'after' ], [ 'after', 'before' ] ] as const ) {
			const { [ side ]: path, [ otherSide ]: otherPath } = standing;
			const items = open[ side ];
			const holder = path?.findLast( shell => items.has( shell ) );

			if ( holder ) {
				const needs = items.get( holder )!;

				// They are one change from here on, so the first stands for all.
				needs.forEach( change => needed.push( change ) );
				needs.splice( 1 );
			}

			for ( const [ item, needs ] of items ) {
				if ( path && !path.includes( item ) ) {
					items.delete( item );
				} else if ( otherPath && !otherPath.includes( item ) ) {
					needs.push( ...own );
				}
			}

			const item = path?.findLast( shell => shell.name === 'li' );

			// A block of the item's own that always stays keeps it open, whatever becomes of the earlier ones.
			if ( item && ( !items.has( item ) || !own.length ) ) {
				items.set( item, [ ...own ] );
			}
		}

		comparison.tie( [ ...needed, ...own ] );
	}
}
