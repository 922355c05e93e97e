import { toIsoTime, type ChangeInit, type ElementNode } from '@ckeditor5-redline/document';
import type { Prefixes } from '@ckeditor5-redline/vocabularies';

/** A revision that others can be part of: for each kind of revision, the change that they would join. */
export type Offers = Map<string, string>;

/** The changes of a Word document. Word cuts one edit into many revisions, and several of them make a change here. */
export class ChangeList {
	private readonly changes = new Map<string, ChangeInit>();
	private readonly repeats = new Map<string, number>();

	/** The changes that were started, each with the name and author of its revision. */
	private started: Array<readonly [key: string, id: string]> = [];

	/** While a copy is read: the changes of the original that it has not met yet, by that key and last first. */
	private expected?: Map<string, Array<string>>;

	constructor( private readonly names: Prefixes ) {}

	public get all(): Array<ChangeInit> {
		return [ ...this.changes.values() ];
	}

	/** Starts a change, or in a copy goes on with the one that the original started. */
	public add( revision: ElementNode ): string {
		const key = `${ this.names.of( revision ) } ${ this.names.attribute( revision, 'w:author' ) }`;
		const id = this.expected?.get( key )?.pop() ?? this.create( revision );

		this.started.push( [ key, id ] );

		return id;
	}

	/** Reads copies of one content, which share their changes. The first is the original. */
	public readCopies<T>( copies: ReadonlyArray<T>, read: ( copy: T ) => void ): void {
		const { started, expected } = this;
		const start = started.length;

		copies.forEach( ( copy, index ) => {
			if ( index ) {
				const left = new Map<string, Array<string>>();

				started.slice( start ).reverse().forEach( ( [ key, id ] ) => left.get( key )?.push( id ) ?? left.set( key, [ id ] ) );
				this.started = [];
				this.expected = left;
			}

			read( copy );
		} );

		this.started = started;
		this.expected = expected;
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

	/** It has the revision's id unless that is taken: ids repeat between the parts of a file. */
	private create( revision: ElementNode ): string {
		const wanted = this.names.attribute( revision, 'w:id' ) || 'r';
		let id = wanted;

		while ( this.changes.has( id ) ) {
			this.repeats.set( wanted, ( this.repeats.get( wanted ) ?? 1 ) + 1 );
			id = `${ wanted }-${ this.repeats.get( wanted ) }`;
		}

		this.changes.set( id, { id, ...this.stampOf( revision ) } );

		return id;
	}
}
