import { isBirth, isDeath, type MarkHead } from '../marks.js';

export type Verdict = 'accept' | 'reject';

/** One verdict on a set of changes. */
export interface Decision {
	readonly verdict: Verdict;
	readonly ids: ReadonlySet<string>;

	/** Those of the changes that have `keepsSecond`. */
	readonly keepSecond?: ReadonlySet<string>;
}

/** Whether the decision takes away the content, tags or break that the mark is about. */
export function removes( decision: Decision, mark: MarkHead ): boolean {
	return decision.ids.has( mark.change ) && ( decision.verdict === 'accept' ? isDeath( mark ) : isBirth( mark ) );
}
