import { element, nest, tagOf, withMarks, type ElementNode, type Node } from '@ckeditor5-redline/document';
import type { ListLevel } from './word-styles.js';

/** An HTML block, with its place in a list before and after the change that altered that. */
export interface ListedBlock {
	readonly node: Node;
	readonly before?: ListLevel;
	readonly after?: ListLevel;
	readonly change?: string;
}

/** One level of the lists around a block. `item` is the index of the block that begins the item. */
interface Step extends ListLevel {
	readonly list: ElementNode;
	readonly item: number;
}

/**
 * Word has no list elements: each paragraph has a level. This builds the lists, and gives a block that stood elsewhere
 * in the old version a `place` mark.
 *
 * @param prefix Makes the keys of items unique in the document.
 */
export function nestLists( blocks: ReadonlyArray<ListedBlock>, prefix: string ): Array<Node> {
	const [ before, after ] = ( [ 'before', 'after' ] as const ).map( side => stepsOf( blocks.map( block => block[ side ] ) ) );
	const spell = ( steps: ReadonlyArray<Step> ): string => steps.map( step => step.name + step.item ).join();
	const moved = blocks.map( ( _, index ) => spell( before[ index ] ) !== spell( after[ index ] ) );
	const keyed = new Set( before.flatMap( ( steps, index ) => moved[ index ] ? steps.map( step => step.item ) : [] ) );
	const items = blocks.map( ( _, index ): ElementNode => ( { ...element( 'li' ), ...keyed.has( index ) && { key: `${ prefix }.${ index }` } } ) );
	const pathOf = ( steps: ReadonlyArray<Step> ): Array<ElementNode> => steps.flatMap( step => [ step.list, items[ step.item ] ] );
	let cause: string | undefined;

	return nest( blocks.map( ( { node, change }, index ) => {
		// An item also moves when one before it becomes, or ceases to be, its parent.
		cause = change ?? cause;

		return {
			node: moved[ index ] ? withMarks( node, [ { type: 'place', change: cause!, path: pathOf( before[ index ] ).map( tagOf ) } ] ) : node,
			path: pathOf( after[ index ] )
		};
	} ) );
}

function stepsOf( levels: ReadonlyArray<ListLevel | undefined> ): Array<ReadonlyArray<Step>> {
	let steps: ReadonlyArray<Step> = [];

	return levels.map( ( own, item ) => {
		const outer = steps.filter( step => own && step.level < own.level );
		const sibling = steps[ outer.length ] as Step | undefined;

		return steps = own ? [ ...outer, { ...own, item, list: sibling?.name === own.name ? sibling.list : element( own.name ) } ] : [];
	} );
}
