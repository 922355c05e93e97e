import type { ModelMark, RedlineAuthor, RedlineEditing } from '@ckeditor5-redline/core';
import type { MoveStep } from '../move/move-step.js';
import { marksBefore } from '../observe/flat-items.js';
import { isLetter, type Journal, type Token } from '../observe/journal.js';
import { randomId } from './random-id.js';

/** Tells the current author's marks from other people's, and opens changes in that author's name. */
export class Authorship {
	/** The keys of the changes that have been opened. */
	public readonly opened = new Set<string>();

	/** The part of a move that is being recorded. */
	public move?: MoveStep;

	private readonly latest = this.newChange();

	constructor( private readonly ledger: RedlineEditing[ 'ledger' ], private readonly author: RedlineAuthor | undefined ) {}

	public isOwn( { change: key }: ModelMark ): boolean {
		const { author, authorId } = this.ledger.get( key );

		if ( authorId && this.author?.id ) {
			return authorId === this.author.id;
		}

		// A loaded change with no author may be anyone's.
		return ( author ?? '' ) === ( this.author?.name ?? '' ) && ( !!author || this.ledger.isOpen( key ) );
	}

	/** Whether the author's next keystroke beside the mark is part of the same change. */
	public isContinued( mark: ModelMark ): boolean {
		return mark.type !== 'format' && mark.type !== 'note' && this.ledger.openedAs( mark.change ) === 'format' && this.isOwn( mark );
	}

	/**
	 * The mark by which the author inserted content that nobody has deleted since. Removing such content needs no trace.
	 * What a move brought is not the mover's own, unless that same move takes it further.
	 */
	public ownInsertion( marks: ReadonlyArray<ModelMark> ): ModelMark | undefined {
		const { ledger, move } = this;
		const additions = marks.filter( mark => mark.type === 'insert' || mark.type === 'split' );
		const newest = additions.at( -1 );
		const isMovedSince = ( { change }: ModelMark ): boolean =>
			change !== move?.key && ledger.get( change ).kind === 'move' && !ledger.isOlder( change, newest!.change );
		const isOwn = newest && !move?.strikesOwn && this.isOwn( newest );

		return isOwn && !marks.some( isRemoval ) && !additions.some( isMovedSince ) ? newest : undefined;
	}

	/** A node's format marks are saved in the order of their changes, so one that continues an earlier change may need a new one. */
	public notBefore( key: string, other: string | undefined ): string {
		return other !== undefined && this.ledger.isOlder( key, other ) ? this.latest() : key;
	}

	/** Gives the key of a new change, which is made when it is first asked for. */
	public newChange( kind: 'move' | 'deletion' | 'format' = 'format' ): () => string {
		let key: string | undefined;

		return () => {
			key ??= this.ledger.open( {
				id: randomId(), kind, author: this.author?.name, authorId: this.author?.id, time: localTime(), keepsSpaces: true
			} );
			this.opened.add( key );

			return key;
		};
	}
}

/** Whether the author inserted a letter, or an element and all that is in it. */
export function isOwnThroughout( journal: Journal, authorship: Authorship, token: Token ): boolean {
	return !!authorship.ownInsertion( marksBefore( journal, { token } ) ) &&
		( isLetter( token ) || journal.tokensBefore( token ).every( child => isOwnThroughout( journal, authorship, child ) ) );
}

export function isRemoval( mark: ModelMark ): boolean {
	return mark.type === 'delete' || mark.type === 'join';
}

function localTime(): string {
	const now = new Date();
	const offset = -now.getTimezoneOffset();
	const [ hours, minutes ] = [ Math.abs( offset ) / 60, Math.abs( offset ) % 60 ].map( part => `${ Math.floor( part ) }`.padStart( 2, '0' ) );

	return `${ new Date( now.getTime() + offset * 60_000 ).toISOString().slice( 0, 19 ) }${ offset < 0 ? '-' : '+' }${ hours }:${ minutes }`;
}
