import {
	element, isBirth, isDeath, isTagMark, nest, tagOf, withMarks, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';

/** A paragraph's place in a list. */
export interface ListLevel {
	readonly level: number;
	readonly name: 'ol' | 'ul';

	/** It is a further block of the item before it on that level. */
	readonly continues?: boolean;
}

/** An HTML block, with its place in a list before and after the change that altered that. */
export interface ListedBlock {
	readonly node: Node;
	readonly before?: ListLevel;
	readonly after?: ListLevel;
	readonly change?: string;

	/** The marks that decide whether it is a block of its own. By default the node's: a paragraph without its break is part of the next. */
	readonly life?: ReadonlyArray<Mark>;
}

type Side = 'before' | 'after';

/** One level of the lists around a block. `item` is the index of the block that begins the item. */
interface Step extends ListLevel {
	readonly list: ElementNode;
	readonly item: number;
}

/**
 * In a word processor each paragraph has a level, and lists follow from those. This builds the lists, and gives a block that stood elsewhere
 * in the old version a `place` mark.
 *
 * @param prefix Makes the keys of items unique in the document.
 */
export function nestLists( blocks: ReadonlyArray<ListedBlock>, prefix: string ): Array<Node> {
	const [ before, after ] = [ stepsOf( blocks, 'before' ), stepsOf( blocks, 'after' ) ];
	const spell = ( steps: ReadonlyArray<Step> ): string => steps.map( step => step.name + step.item ).join();
	const moved = blocks.map( ( block, index ) => spell( before[ index ] ) !== spell( after[ index ] ) &&
		( !!block.after || !absenceOf( block, 'before' ) ) );

	// An old place cannot be inside an item that was inserted.
	const old = stepsOf( blocks.map( block => absenceOf( block, 'before' ) ? { node: block.node, life: block.life } : block ), 'before' )
		.map( ( steps, index ) => absenceOf( blocks[ index ], 'before' ) ? before[ index ] : steps );

	const keyed = new Set( old.flatMap( ( steps, index ) => moved[ index ] ? steps.map( step => step.item ) : [] ) );
	const items = blocks.map( ( _, index ): ElementNode => ( { ...element( 'li' ), ...keyed.has( index ) && { key: `${ prefix }.${ index }` } } ) );
	const pathOf = ( steps: ReadonlyArray<Step> ): Array<ElementNode> => steps.flatMap( step => [ step.list, items[ step.item ] ] );
	let cause: string | undefined;

	return nest( blocks.map( ( block, index ) => {
		const { node, change } = block;

		// An item also moves when one before it becomes, or ceases to be, its parent, or when a block comes between the two.
		cause = change ?? ( block.after ? undefined : absenceOf( block, 'before' ) ?? absenceOf( block, 'after' ) ) ?? cause;

		return {
			node: moved[ index ] ? withMarks( node, [ { type: 'place', change: cause!, path: pathOf( old[ index ] ).map( tagOf ) } ] ) : node,
			path: pathOf( after[ index ] )
		};
	} ) );
}

/** The change for which a block is not there in a version. */
function absenceOf( { node, life = node.marks }: ListedBlock, side: Side ): string | undefined {
	return life.find( mark => !isTagMark( mark ) && ( side === 'before' ? isBirth( mark ) : isDeath( mark ) ) )?.change;
}

function stepsOf( blocks: ReadonlyArray<ListedBlock>, side: Side ): Array<ReadonlyArray<Step>> {
	const nextLevels: Array<number> = [];
	let steps: ReadonlyArray<Step> = [];

	blocks.reduceRight( ( next, block, index ) => nextLevels[ index ] = block[ side ]?.level ?? ( absenceOf( block, side ) ? next : -1 ), -1 );

	return blocks.map( ( { [ side ]: own }, item ) => {
		// A block that this version lacks does not part an item from its sublist.
		if ( !own ) {
			return steps = steps.length && nextLevels[ item ] > steps[ 0 ].level ? steps : [];
		}

		const outer = steps.filter( step => step.level < own.level );
		const sibling = steps[ outer.length ] as Step | undefined;

		if ( own.continues && sibling?.level === own.level ) {
			return steps = [ ...outer, sibling ];
		}

		return steps = [ ...outer, { ...own, item, list: sibling?.name === own.name ? sibling.list : element( own.name ) } ];
	} );
}
