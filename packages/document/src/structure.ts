import type { ElementNode } from './nodes.js';

/**
 * How an XML vocabulary builds its text. Without one, any element joins with its next sibling, and nothing goes for
 * being empty. With one, decisions work as they do in HTML.
 */
export interface Structure {

	/**
	 * - `text`, `container`, `box`: as in HTML. Text blocks join across containers, and not across boxes.
	 * - `marker`: takes no room, as a bookmark. Blocks join past it, and it ends up where they meet.
	 * - `properties`: part of its parent's tag. Of two blocks that join, only the one that gives its type keeps these.
	 */
	roleOf( node: ElementNode ): 'text' | 'container' | 'box' | 'marker' | 'properties';

	/** Whether an element from which a decision has taken children goes too, as a table does with its last row. */
	isSpent( node: ElementNode ): boolean;
}
