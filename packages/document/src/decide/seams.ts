import { text, type Node } from '../nodes.js';

/*
 * A decision leaves a seam wherever it takes something out of a tree. Its last step closes the seams: neighbours fuse,
 * and elements with nothing left in them go. Seams are empty text nodes, told apart by identity.
 */

/** Inline content or tags went. */
export const INLINE_SEAM: Node = text( '' );

/** A block went. */
export const BLOCK_SEAM: Node = text( '' );

/** A block was joined to the one before it. */
export const JOIN_SEAM: Node = text( '' );

/** Content moved out of, or into, the elements around this place. */
export const MOVE_SEAM: Node = text( '' );

/**
 * Lists are closed last, once it is known what stands before them. Until then this is the first child of a list that has come to
 * follow another, and of an item that has lost its text but not its sublist. `isSeam()` does not count it, so it outlasts the others.
 */
export const LIST_SEAM: Node = text( '' );

export function isSeam( node: Node ): boolean {
	return node === INLINE_SEAM || node === BLOCK_SEAM || node === JOIN_SEAM || node === MOVE_SEAM;
}
