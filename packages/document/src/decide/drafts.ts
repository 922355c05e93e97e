import type { Node } from '../nodes.js';

/**
 * Lists of children that are still being put together. Each has one element, which is replaced when the list grows, so it
 * can grow in place. Copying it each time would make a long run of joins quadratic.
 */
export class Drafts {
	private readonly lists = new WeakSet<ReadonlyArray<Node>>();

	public has( list: ReadonlyArray<Node> ): boolean {
		return this.lists.has( list );
	}

	/** The first `kept` nodes of the list, and then the added ones. A list that is no draft is left as it is. */
	public extend( list: ReadonlyArray<Node>, added: ReadonlyArray<Node>, kept: number = list.length ): ReadonlyArray<Node> {
		const draft = this.has( list ) ? list as Array<Node> : list.slice( 0, kept );

		draft.length = kept;
		added.forEach( node => draft.push( node ) );
		this.lists.add( draft );

		return draft;
	}
}
