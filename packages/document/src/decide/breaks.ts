import { hasMark, isBreakMark, isContentMark, type MarkHead, type SimpleMark } from '../marks.js';
import { removes, type Decision } from './decision.js';

/** What the rules for breaks need to know of a block. */
export interface BlockView {

	/** Whether it is a text block. Tables and the like cannot be joined. */
	readonly joinable: boolean;

	/** Its break marks and notes, and the insertions and deletions on it or on what stands around it. Format marks do not count. */
	readonly marks: ReadonlyArray<MarkHead>;
}

/**
 * - `pass`: the second block goes away, and the break now meets the block after it.
 * - `join`: the second block's content moves to the end of the first, with the `carried` marks on it. With
 *   `keepsSecond` the result has the second block's tag and place.
 * - `stay`: the blocks stay apart, and the break has the given marks from now on.
 */
export type BreakOutcome =
	{ readonly action: 'pass' } |
	{ readonly action: 'join'; readonly carried: ReadonlyArray<SimpleMark>; readonly keepsSecond: boolean } |
	{ readonly action: 'stay'; readonly marks: ReadonlyArray<SimpleMark> };

export function vanishes( marks: ReadonlyArray<MarkHead>, decision: Decision ): boolean {
	return marks.some( mark => isContentMark( mark ) && removes( decision, mark ) );
}

/** What becomes of the marked break at the end of `first`, a block that survives the decision, when `second` follows it. */
export function decideBreak( first: BlockView, second: BlockView, decision: Decision ): BreakOutcome {
	const breakMarks = first.marks.filter( isBreakMark ) as Array<SimpleMark>;
	const isJoinable = second.joinable && !wasPutBetween( first, second );

	if ( vanishes( second.marks, decision ) ) {
		const liesWithin = !isJoinable ||
			second.marks.some( mark => isBreakMark( mark ) || mark.type !== 'format' && breakMarks.some( own => own.change === mark.change ) );

		// Otherwise the break belonged to the block that goes, and must not join the first to a stranger.
		return liesWithin ? { action: 'pass' } : { action: 'stay', marks: [] };
	}

	if ( !breakMarks.some( mark => removes( decision, mark ) ) ) {
		return { action: 'stay', marks: breakMarks };
	}

	const pendingOnlyOn = ( block: BlockView, other: BlockView ): Array<SimpleMark> => block.marks.filter(
		mark => isContentMark( mark ) && !decision.ids.has( mark.change ) && !hasMark( other.marks, mark )
	) as Array<SimpleMark>;

	// An obstacle that is itself pending takes the break over: the blocks join when it goes.
	if ( !isJoinable ) {
		return handOver( pendingOnlyOn( second, first ), 'insert' );
	}

	// The first block gives its type to the result, so the join waits until that block is sure to stay.
	const unsettled = pendingOnlyOn( first, second );

	if ( unsettled.length ) {
		return handOver( unsettled.slice( -1 ), 'delete' );
	}

	const keepsSecond = breakMarks.some( mark => removes( decision, mark ) && decision.keepSecond?.has( mark.change ) );

	return { action: 'join', carried: pendingOnlyOn( second, first ), keepsSecond };
}

/** Whether a block has a note of the split before it, which says that the split's second part comes further on. */
export function liesInSplit( first: ReadonlyArray<MarkHead>, second: ReadonlyArray<MarkHead> ): boolean {
	return second.some( ( { type, change } ) => type === 'note' && hasMark( first, { type: 'split', change } ) );
}

/** In HTML a second part can have such a note too, for a change to it that is not shown. It has no insertion of its own. */
function wasPutBetween( first: BlockView, second: BlockView ): boolean {
	return liesInSplit( first.marks, second.marks ) && second.marks.some( mark => mark.type === 'insert' && !hasMark( first.marks, mark ) );
}

function handOver( marks: ReadonlyArray<SimpleMark>, typeThatSplits: 'insert' | 'delete' ): BreakOutcome {
	return { action: 'stay', marks: marks.map( ( { type, change } ) => ( { type: type === typeThatSplits ? 'split' : 'join', change } ) ) };
}
