import { isBirth, isDeath, type MarkHead } from '../marks.js';

/*
 * HTML collapses spaces, and which of them show differs from version to version. An editor that judged by all
 * versions side by side would drop the space in `a <ins>¶</ins>b`, and fuse two words when the break is rejected.
 */

export interface LineItem {

	/** An `edge` is the start or end of a block. After a line `break` the editor drops a space, but not before it. */
	readonly kind: 'space' | 'solid' | 'edge' | 'break';

	/** The marks that say in which versions it exists. Others are ignored. */
	readonly marks: ReadonlyArray<MarkHead>;
}

/** The spaces of a line that show in no version. The items begin and end with an edge. */
export function idleSpaces<Item extends LineItem>( items: ReadonlyArray<Item> ): Set<Item> {
	const idle = new Set<Item>();

	const isSwallowed = ( index: number, step: 1 | -1 ): boolean => {
		const space = items[ index ];

		for ( let item = items[ index += step ]; item; item = items[ index += step ] ) {
			if ( idle.has( item ) || excludes( item, space ) || item.kind === 'space' && step > 0 ) {
				continue;
			}

			if ( item.kind === 'solid' || item.kind === 'break' && step > 0 ) {
				return false;
			}

			if ( accompanies( item, space ) ) {
				return true;
			}
		}

		// The edge is a break that may go, and then another block's text is the neighbour.
		return false;
	};

	items.forEach( ( item, index ) => {
		if ( item.kind === 'space' && ( isSwallowed( index, -1 ) || isSwallowed( index, 1 ) ) ) {
			idle.add( item );
		}
	} );

	return idle;
}

/** Whether `item` is there in every version that has `space`. */
function accompanies( item: LineItem, space: LineItem ): boolean {
	return item.marks.every( mark => !isBirth( mark ) && !isDeath( mark ) || space.marks.some(
		other => other.change === mark.change && isBirth( other ) === isBirth( mark ) && isDeath( other ) === isDeath( mark )
	) );
}

/** Whether no version has both. */
function excludes( item: LineItem, space: LineItem ): boolean {
	return item.marks.some( mark => space.marks.some(
		other => other.change === mark.change && ( isBirth( mark ) && isDeath( other ) || isDeath( mark ) && isBirth( other ) )
	) );
}
