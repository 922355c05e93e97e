import {
	Redline, RedlineEditing, RedlineError, selectChanges, type Change, type ChangeFilter, type Verdict
} from '@ckeditor5-redline/core';
import { Plugin } from 'ckeditor5';
import { mayDecide, withheldIds } from './changes/permissions.js';

export interface Refusal {
	readonly verdict: Verdict;
	readonly code: 'not-permitted' | 'order-refused';

	/** In the editor's language. */
	readonly reason: string;
	readonly changes: ReadonlyArray<Change>;
}

export interface Outcome {
	readonly verdict: Verdict;

	/** What was asked for and decided. */
	readonly decided: ReadonlyArray<Change>;

	/** What went with it. */
	readonly along: ReadonlyArray<Change>;

	/** What was asked for and is still pending. */
	readonly left: ReadonlyArray<Change>;
}

export type RedlineDecisionRefusedEvent = { name: 'decisionRefused'; args: [Refusal] };
export type DeciderOutcomeEvent = { name: 'outcome'; args: [Outcome] };

/** Decides on the user's behalf: within the host's permissions, and with a report of what came of it. */
export class Decider extends Plugin {
	public static get pluginName(): 'RedlineDecider' {
		return 'RedlineDecider';
	}

	/** Whether the request can go ahead. If not, it reports why. */
	public check( verdict: Verdict, filter?: ChangeFilter ): boolean {
		const { refusal } = this.consider( verdict, filter );

		if ( refusal ) {
			this.fire<RedlineDecisionRefusedEvent>( 'decisionRefused', refusal );
		}

		return !refusal;
	}

	/** Decides as much of the request as is permitted. An order that the format forbids throws, as it does headless. */
	public decide( verdict: Verdict, filter?: ChangeFilter ): ReadonlyArray<Change> {
		const { asked, permitted, refusal } = this.consider( verdict, filter );

		if ( refusal ) {
			this.fire<RedlineDecisionRefusedEvent>( 'decisionRefused', refusal );
		}

		if ( refusal?.code === 'not-permitted' ) {
			return [];
		}

		const changes = this.editor.plugins.get( Redline ).decide( verdict, permitted );
		const [ askedIds, decidedIds ] = [ asked, changes ].map( list => new Set( list.map( change => change.id ) ) );

		if ( asked.length ) {
			this.fire<DeciderOutcomeEvent>( 'outcome', {
				verdict,
				decided: changes.filter( change => askedIds.has( change.id ) ),
				along: changes.filter( change => !askedIds.has( change.id ) ),
				left: asked.filter( change => !decidedIds.has( change.id ) )
			} );
		}

		return changes;
	}

	private consider( verdict: Verdict, filter?: ChangeFilter ): { asked: Array<Change>; permitted?: ChangeFilter; refusal?: Refusal } {
		const { t } = this.editor;
		const editing = this.editor.plugins.get( RedlineEditing );
		const asked = selectChanges( editing.changes, filter );
		const withheld = withheldIds( this.editor, verdict );
		const ids = new Set( asked.map( change => change.id ).filter( id => !withheld.has( id ) ) );

		// Only a change that is named by its id can be a conflict, so the filter keeps its form.
		const permitted = typeof filter === 'object' && filter?.ids ? { ids: [ ...ids ] } : ( change: Change ) => ids.has( change.id );

		if ( asked.length && !ids.size ) {
			const reason = asked.some( change => mayDecide( this.editor, change, verdict ) ) ?
					t( 'That would also affect a change that you are not permitted to decide.' ) :
					t( 'You are not permitted to make this decision.' );

			return { asked, refusal: { verdict, code: 'not-permitted', reason, changes: asked } };
		}

		try {
			editing.plan( verdict, permitted );
		} catch ( error ) {
			if ( !( error instanceof RedlineError ) || error.code !== 'order-refused' ) {
				throw error;
			}

			const reason = t( 'A later change is stacked on this one and must be decided first.' );

			return { asked, permitted, refusal: { verdict, code: 'order-refused', reason, changes: asked.filter( ( { id } ) => id === error.id ) } };
		}

		return { asked, permitted };
	}
}
