import type { Change, ChangeFilter } from '../change.js';
import { RedlineError, type Problem } from '../problems.js';
import type { Decision, Verdict } from './decision.js';

export interface Plan extends Decision {
	readonly warnings: ReadonlyArray<Problem>;
}

/**
 * Works out which of the pending changes a request decides, or throws when the request is refused.
 * The editor and the headless API both plan here.
 */
export function planDecision( pending: ReadonlyArray<Change>, verdict: Verdict, filter?: ChangeFilter ): Plan {
	const named = typeof filter === 'object' ? filter?.ids : undefined;
	const warnings: Array<Problem> = [];
	const ids = new Set<string>();

	for ( const { id, kind } of selectChanges( pending, filter ) ) {
		if ( kind === 'conflict' && !named ) {
			warnings.push( { code: 'conflict-undecided', id, message: `The conflict "${ id }" stays pending. Decide it by its id.` } );
		} else {
			ids.add( id );
		}
	}

	if ( verdict === 'reject' ) {
		addDependents( pending, ids );
	}

	const undecided = new Set( pending.map( change => change.id ).filter( id => !ids.has( id ) ) );

	for ( const { id, waitsFor, irreversible } of pending.filter( change => ids.has( change.id ) ) ) {
		const blocker = waitsFor?.find( other => undecided.has( other ) );

		if ( blocker !== undefined ) {
			const reason = `The change "${ id }" cannot be decided before "${ blocker }": the two are in a stack, which is decided last first.`;

			throw new RedlineError( 'order-refused', reason, { id } );
		}

		if ( irreversible && verdict === 'reject' ) {
			warnings.push( {
				code: 'cannot-reject',
				id,
				message: `The change "${ id }" cannot be undone, because the source does not hold the old state. Its mark was removed.`
			} );
		}
	}

	const keepSecond = new Set( pending.filter( change => change.keepsSecond && ids.has( change.id ) ).map( change => change.id ) );

	return { verdict, ids, keepSecond, warnings };
}

/** The changes that a filter selects. Throws when it names one that is not pending. */
export function selectChanges( pending: ReadonlyArray<Change>, filter?: ChangeFilter ): Array<Change> {
	if ( typeof filter === 'function' ) {
		return pending.filter( change => filter( change ) );
	}

	// A mistyped filter must not fall back to "everything".
	const { ids, author, ...others } = filter ?? {};

	if ( typeof ( filter ?? {} ) !== 'object' || Array.isArray( filter ) || Object.keys( others ).length || ids && !Array.isArray( ids ) ) {
		throw new RedlineError( 'bad-argument', 'A filter is a function, or an object with an array "ids", an "author", or both.' );
	}

	const wanted = ids && new Set( ids.map( String ) );
	const known = new Set( pending.map( change => change.id ) );

	for ( const id of wanted ?? [] ) {
		if ( !known.has( id ) ) {
			throw new RedlineError( 'unknown-change', `No pending change has the id "${ id }".`, { id } );
		}
	}

	return pending.filter( change => ( !wanted || wanted.has( change.id ) ) &&
		( author === undefined || ( change.author ?? '' ) === author || change.authorId === author ) );
}

function addDependents( pending: ReadonlyArray<Change>, ids: Set<string> ): void {
	const dependents = new Map<string, Array<string>>();

	for ( const change of pending ) {
		for ( const base of change.dependsOn ?? [] ) {
			dependents.set( base, dependents.get( base ) ?? [] );
			dependents.get( base )!.push( change.id );
		}
	}

	// Iterating a set also visits what is added on the way.
	for ( const id of ids ) {
		dependents.get( id )?.forEach( dependent => ids.add( dependent ) );
	}
}
