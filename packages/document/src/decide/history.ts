import type { Decision } from './decision.js';

/** The properties that one change altered on one node, with the values that they had before. */
export interface Step<Value> {
	readonly change: string;
	readonly before: ReadonlyMap<string, Value>;
}

/**
 * Decides a node's property history, given oldest first. Each property has its own chain of values: rejecting a step
 * restores the value and takes the later steps on that property with it; accepting a step settles the earlier ones.
 *
 * @returns The values to restore, and each step's remainder (nothing where the step is gone).
 */
export function decideHistory<Value>( steps: ReadonlyArray<Step<Value>>, decision: Decision ): {
	restored: Map<string, Value>;
	remaining: Array<Step<Value> | undefined>;
} {
	const isReject = decision.verdict === 'reject';
	const decided = new Map<string, Value>();

	const visit = ( step: Step<Value> ): Step<Value> | undefined => {
		const open = [ ...step.before ].filter( ( [ property ] ) => !decided.has( property ) );

		if ( decision.ids.has( step.change ) ) {
			open.forEach( ( [ property, value ] ) => decided.set( property, value ) );

			return undefined;
		}

		return open.length || !step.before.size ? { change: step.change, before: new Map( open ) } : undefined;
	};

	return isReject ?
			{ remaining: steps.map( visit ), restored: decided } :
			{ remaining: [ ...steps ].reverse().map( visit ).reverse(), restored: new Map() };
}
