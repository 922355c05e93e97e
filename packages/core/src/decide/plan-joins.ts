import { decideBreak, isBreakMark, vanishes, type BlockView, type Decision } from '@ckeditor5-redline/document';
import type { ModelElement, ModelSchema } from 'ckeditor5';
import { isTextBlock, nextBlock } from '../model/blocks.js';
import { marksOf, type ModelMark } from '../model/model-marks.js';

/** Blocks that become one, or a single block whose break marks change. */
export interface Chain {
	readonly blocks: Array<ModelElement>;

	/** The block that gives its type and place to the result, when that is not the first. */
	keeper?: ModelElement;

	/** The marks of the break after the result. Those that the decision settles are still among them. */
	breakMarks: ReadonlyArray<ModelMark>;

	/** The block after that break. */
	next?: ModelElement;
}

/** Applies the rules for breaks, which the headless engine shares, to the blocks that have a break mark. */
export function planJoins( schema: ModelSchema, marked: Iterable<ModelElement>, decision: Decision ): Array<Chain> {
	const chains: Array<Chain> = [];
	const joined = new Set<ModelElement>();

	for ( const first of [ ...marked ].sort( ( a, b ) => a.isBefore( b ) ? -1 : 1 ) ) {
		if ( joined.has( first ) || vanishes( marksOf( first ), decision ) ) {
			continue;
		}

		const chain: Chain = { blocks: [ first ], breakMarks: marksOf( first ).filter( isBreakMark ) };
		const viewOf = ( block: ModelElement ): BlockView =>
			( { joinable: canJoin( schema, chain.keeper ?? first, block, decision ), marks: marksOf( block ) } );

		for ( let block = nextBlock( schema, first ); block && chain.breakMarks.length; block = nextBlock( schema, block ) ) {
			const marks = [ ...marksOf( first ).filter( mark => !isBreakMark( mark ) ), ...chain.breakMarks ];
			const outcome = decideBreak( { joinable: true, marks }, viewOf( block ), decision );

			if ( outcome.action === 'stay' ) {
				chain.breakMarks = outcome.marks as ReadonlyArray<ModelMark>;
				chain.next = block;
				break;
			}

			if ( outcome.action === 'join' ) {
				if ( outcome.keepsSecond && chain.blocks.every( earlier => canJoin( schema, block, earlier, decision ) ) ) {
					chain.keeper = block;
				}

				chain.blocks.push( block );
				chain.breakMarks = marksOf( block ).filter( isBreakMark );
				joined.add( block );
			}
		}

		chains.push( chain );
	}

	return chains;
}

/** A code block cannot take an image, and the image must not be lost for the sake of a join. */
function canJoin( schema: ModelSchema, first: ModelElement, second: ModelElement, decision: Decision ): boolean {
	return isTextBlock( schema, second ) && [ ...second.getChildren() ]
		.every( child => schema.checkChild( first, child ) || vanishes( marksOf( child ), decision ) );
}
