import { freezeChange, kindOfMarks, type Change, type ChangeFilter, type ChangeInit } from './change.js';
import { applyDecision } from './decide/apply-decision.js';
import type { Verdict } from './decide/decision.js';
import { planDecision } from './decide/plan.js';
import type { FormatName } from './format.js';
import { enforceLimit } from './limits.js';
import { markTypesByChange } from './marks.js';
import type { Syntax } from './markup/syntax.js';
import type { Node } from './nodes.js';
import { RedlineError, type Problem } from './problems.js';
import { keepSpaces } from './spaces/keep-spaces.js';
import type { Structure } from './structure.js';

export interface DocumentInit {
	readonly format: FormatName;
	readonly syntax: Syntax;
	readonly content: ReadonlyArray<Node>;

	/** Oldest first. One with no mark in the content is left out; a mark with no change gets one with only its id. */
	readonly changes?: ReadonlyArray<ChangeInit>;
	readonly warnings?: ReadonlyArray<Problem>;

	/** What the format keeps beside the content to write it back, such as the other files of an archive. */
	readonly envelope?: unknown;

	/** XML only: the rules of the vocabulary. */
	readonly structure?: Structure | undefined;
}

/** A document with its pending changes. It is immutable: each decision returns a new one. */
export class TrackedDocument implements DocumentInit {
	public readonly format: FormatName;
	public readonly syntax: Syntax;

	/** Every version at once: old and new content side by side, with marks that say which change owns what. */
	public readonly content: ReadonlyArray<Node>;

	/** The pending changes, oldest first. Where the source has no history, that is document order. */
	public readonly changes: ReadonlyArray<Change>;
	public readonly warnings: ReadonlyArray<Problem>;
	public readonly envelope: unknown;
	public readonly structure: Structure | undefined;

	constructor( { format, syntax, content, changes = [], warnings = [], envelope, structure }: DocumentInit ) {
		const marked = markTypesByChange( content );
		const declared = new Map( changes.map( change => [ change.id, change ] ) );

		enforceLimit( 'changes', marked.size );

		for ( const id of marked.keys() ) {
			declared.set( id, declared.get( id ) ?? { id } );
		}

		this.format = format;
		this.syntax = syntax;
		this.content = content;
		this.envelope = envelope;
		this.structure = syntax === 'xml' ? structure : undefined;
		this.warnings = Object.freeze( warnings.map( warning => Object.freeze( warning ) ) );
		this.changes = Object.freeze( [ ...declared.values() ].filter( change => marked.has( change.id ) ).map( change =>
			Object.isFrozen( change ) && change.kind ?
				change as Change :
					freezeChange( { ...change, kind: change.kind ?? kindOfMarks( marked.get( change.id )! ) } ) ) );

		Object.freeze( this );
	}

	/** Accepts the changes that the filter selects, or all of them. A conflict is decided only when `ids` names it. */
	public accept( filter?: ChangeFilter ): TrackedDocument {
		return this.decide( 'accept', filter );
	}

	/** Rejects the changes that the filter selects, or all of them, along with those that depend on them. */
	public reject( filter?: ChangeFilter ): TrackedDocument {
		return this.decide( 'reject', filter );
	}

	/** Undoes the newest changes. A count beyond the number of changes undoes them all. */
	public rollBack( count: number = 1 ): TrackedDocument {
		if ( !( count >= 0 ) || Math.floor( count ) !== count ) {
			throw new RedlineError( 'bad-argument', `The number of changes to roll back must be a whole number from 0, not ${ count }.` );
		}

		const newest = new Set( this.changes.slice( Math.max( this.changes.length - count, 0 ) ) );

		return this.reject( change => newest.has( change ) );
	}

	/** The newest (`accept`) or oldest (`reject`) version with no mark left. Each conflict that this decides gives a warning. */
	public version( verdict: Verdict ): TrackedDocument {
		const warnings = this.changes.filter( change => change.kind === 'conflict' ).map( ( { id } ) => (
			{ code: 'conflict-decided', id, message: `The conflict "${ id }" was ${ verdict }ed to give a version with no marks.` }
		) );

		return this.decide( verdict, { ids: this.changes.map( change => change.id ) } ).warn( warnings );
	}

	/** A copy with some parts replaced. */
	public with( parts: Partial<DocumentInit> ): TrackedDocument {
		return new TrackedDocument( { ...this, ...parts } );
	}

	/** A copy with more warnings. */
	public warn( warnings: ReadonlyArray<Problem> ): TrackedDocument {
		return warnings.length ? this.with( { warnings: [ ...this.warnings, ...warnings ] } ) : this;
	}

	private decide( verdict: Verdict, filter?: ChangeFilter ): TrackedDocument {
		const plan = planDecision( this.changes, verdict, filter );

		if ( !plan.ids.size ) {
			return this.warn( plan.warnings );
		}

		const content = applyDecision( this.content, plan, this.syntax, this.structure );
		const keepsSpaces = this.syntax === 'html' && this.changes.some( change => change.keepsSpaces && plan.ids.has( change.id ) );

		return this.with( { content: keepsSpaces ? keepSpaces( this.content, content ) : content } ).warn( plan.warnings );
	}
}
