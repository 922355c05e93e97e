import type { Item } from '../observe/flat-items.js';

/**
 * A document with the title feature has exactly one title, which the feature makes anew of whatever block comes first. An old title
 * could not come back beside the new one, so the two always count as one block, in which only text and breaks change.
 */
export function isTitle( item: Item | undefined ): boolean {
	return item?.kind === 'start' && item.containers[ 0 ]?.name === 'title';
}
