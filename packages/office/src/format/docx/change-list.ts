import { toIsoTime, type ChangeInit, type ElementNode } from '@ckeditor5-redline/document';
import type { Prefixes } from '@ckeditor5-redline/vocabularies';

/** A revision that others can be part of: for each kind of revision, the change that they would join. */
export type Offers = Map<string, string>;

/** The changes of a Word document. Word cuts one edit into many revisions, and several of them make a change here. */
export class ChangeList {
	private readonly changes = new Map<string, ChangeInit>();
	private readonly repeats = new Map<string, number>();

	constructor( private readonly names: Prefixes ) {}

	public get all(): Array<ChangeInit> {
		return [ ...this.changes.values() ];
	}

	/** Starts a change, with the revision's id unless that is taken: ids repeat between the parts of a file. */
	public add( revision: ElementNode ): string {
		const wanted = this.names.attribute( revision, 'w:id' ) || 'r';
		let id = wanted;

		while ( this.changes.has( id ) ) {
			this.repeats.set( wanted, ( this.repeats.get( wanted ) ?? 1 ) + 1 );
			id = `${ wanted }-${ this.repeats.get( wanted ) }`;
		}

		this.changes.set( id, { id, ...this.stampOf( revision ) } );

		return id;
	}

	public amend( id: string, fields: Partial<ChangeInit> ): void {
		this.changes.set( id, { ...this.changes.get( id )!, ...fields } );
	}

	/** Gives the change back if the revision has its author. */
	public byAuthor( id: string | undefined, revision: ElementNode ): string | undefined {
		return id !== undefined && this.changes.get( id )!.author === this.stampOf( revision ).author ? id : undefined;
	}

	/** Gives the change back if the revision has its author and time. */
	public byStamp( id: string | undefined, revision: ElementNode ): string | undefined {
		return id !== undefined && this.changes.get( id )!.time === this.stampOf( revision ).time ? this.byAuthor( id, revision ) : undefined;
	}

	public stampOf( revision: ElementNode ): Pick<ChangeInit, 'author' | 'time'> {
		return { author: this.names.attribute( revision, 'w:author' ), time: toIsoTime( this.names.attribute( revision, 'w:date' ) ) };
	}
}
