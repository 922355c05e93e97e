import { hasMark, isContentMark, marksOf, mergeMarks, propertiesOf, type ModelMark } from '@ckeditor5-redline/core';
import type { ModelElement } from 'ckeditor5';
import { isKept, type Gap, type Kept, type Step } from '../observe/align.js';
import { isOwnThroughout, isRemoval } from './authorship.js';
import type { ScopeEdit } from '../observe/find-edits.js';
import { withFormat } from './format-marks.js';
import { splitAtContainer, touchedRange } from './order-in-gaps.js';
import { marksBefore, wasStruck, type Item } from '../observe/flat-items.js';
import { isLetter, type Token } from '../observe/journal.js';
import { goesOn } from './plan-breaks.js';
import type { Context, Entry } from './plan.js';

const NONE: ReadonlyArray<ModelMark> = [];

/** Decides the order and the marks of a scope's old and new items. It leaves break marks as they were, for `planBreaks()`. */
export class MarkPlanner {
	private readonly entries: Array<Entry> = [];

	/** The start of the text block that the next inline item would stand in. */
	private line?: Entry;
	private hasTextBlock = false;

	/** For each verdict on all changes: whether the last block so far that it leaves is a text block. */
	private readonly isOpen = { accept: false, reject: false };

	/** The gap that is being filled. */
	private gap?: Gap;

	constructor( private readonly edit: ScopeEdit, private readonly context: Context ) {}

	public plan(): Array<Entry> {
		this.edit.steps.forEach( ( step, index, steps ) => {
			if ( isKept( step ) ) {
				this.keep( step );
			} else {
				const right = steps[ index + 1 ] as Kept | undefined;
				const [ outside, inside ] = splitAtContainer( step, right );

				this.gap = step;

				if ( outside ) {
					this.fill( outside, undefined, NONE );
				}

				this.fill( inside, right?.old, this.leadAfter( index ) );
			}
		} );

		return this.entries;
	}

	/** The marks of the break that reaches over a step to the next kept text block, past any boxes. */
	private leadAfter( index: number ): ReadonlyArray<ModelMark> {
		const { steps } = this.edit;
		const isBox = ( step: Step | undefined ): boolean => isKept( step ) && step.old.kind === 'box';

		// A break reaches only past boxes that are pending themselves.
		do {
			index++;
		} while ( isBox( steps[ index ] ) && marksBefore( this.context.journal, ( steps[ index ] as Kept ).old ).length );

		return ( steps[ index ] as Partial<Kept> | undefined )?.old?.lead ?? NONE;
	}

	private push( item: Item, fate: Entry[ 'fate' ], marks: ReadonlyArray<ModelMark>, lead = NONE, isByBreak = false ): void {
		const entry = { item, fate, marks, lead: this.hasTextBlock ? lead : NONE, isByBreak: isByBreak && this.hasTextBlock, gap: this.gap };

		this.entries.push( entry );

		if ( item.kind !== 'inline' ) {
			this.line = item.kind === 'start' ? entry : undefined;

			for ( const verdict of [ 'accept', 'reject' ] as const ) {
				this.isOpen[ verdict ] = goesOn( verdict, marks ) ? this.isOpen[ verdict ] : item.kind === 'start';
			}
		}

		this.hasTextBlock ||= item.kind === 'start';
	}

	/** The insertions that an item is part of because of where it stands. */
	private insertionsAround( item: Item ): ReadonlyArray<ModelMark> {
		const around = item.kind === 'inline' && this.line ? this.line.marks : [ this.edit.scope, ...item.containers ].flatMap( marksOf );

		return around.length ? around.filter( mark => mark.type === 'insert' ) : NONE;
	}

	private keep( step: Kept ): void {
		const { editor, journal, authorship, changeOf, isAutomatic } = this.context;
		const { old, now } = step;
		const difference = this.edit.formats.get( step );
		let marks = marksBefore( journal, old );

		// The author's own text can come to stand in an inserted block, when the break between them is taken back.
		if ( now.kind === 'inline' && marks.length && old.parent !== now.parent && authorship.ownInsertion( marks ) ) {
			marks = mergeMarks( this.insertionsAround( now ), marks );
		}

		const isNew = !!difference && ( isAutomatic ? marks.some( mark => mark.type === 'insert' ) : this.isAllOwn( old, marks ) );

		if ( difference && !isNew ) {
			const node = isLetter( now.token ) ? now.parent.getChildAtOffset( now.offset )! : now.token;

			marks = withFormat( marks, difference, propertiesOf( editor, node ), authorship, () => changeOf() );
		}

		this.push( now, 'kept', marks, old.lead );
	}

	/** Whether the author inserted the item, and for a block that a break made, also all the text in it. */
	private isAllOwn( item: Item, marks: ReadonlyArray<ModelMark> ): boolean {
		const { journal, authorship } = this.context;

		if ( authorship.ownInsertion( marks ) ) {
			return true;
		}

		return item.kind === 'start' && !!authorship.ownInsertion( item.lead ) &&
			journal.tokensBefore( item.token as ModelElement ).every( token => authorship.ownInsertion( marksBefore( journal, { token } ) ) );
	}

	/**
	 * Text that was added to the open line comes straight after the text that was removed from it; then come the removed
	 * blocks, and then the added ones.
	 *
	 * Blocks that come or go in the middle of a line, or by Enter or Backspace, are marked by the breaks before them.
	 * Others are marked whole.
	 */
	private fill( gap: Gap, right: Item | undefined, nextLead: ReadonlyArray<ModelMark> ): void {
		const { journal } = this.context;
		const [ start, end ] = touchedRange( journal, gap, right );
		const follower = gap.added.length ? gap.removed[ end ] : undefined;
		const restore = ( item: Item ): void => this.push( item, 'removed', marksBefore( journal, item ), item.lead );

		gap.removed.slice( 0, start ).forEach( restore );

		this.fillTouched(
			{ removed: gap.removed.slice( start, end ), added: gap.added },
			follower?.kind === 'inline' ? follower : right,
			follower?.lead.length ? follower.lead : nextLead
		);

		gap.removed.slice( end ).forEach( restore );
	}

	private fillTouched( gap: Gap, right: Item | undefined, nextLead: ReadonlyArray<ModelMark> ): void {
		const { journal } = this.context;
		const [ [ removedText, removedBlocks ], [ addedText, addedBlocks ] ] = [ gap.removed, gap.added ].map( items => {
			const first = items.findIndex( item => item.kind !== 'inline' );

			return first < 0 ? [ items, [] ] : [ items.slice( 0, first ), items.slice( first ) ];
		} );

		const starts = [ ...removedBlocks, ...addedBlocks ].filter( item => item.kind === 'start' );
		const isLive = !!this.line && !this.line.marks.some( isRemoval );
		const isCut = starts.some( start => journal.cut.has( start.token as ModelElement ) );
		const hasLeads = !!nextLead.length || removedBlocks.some( item => item.lead.length );
		const byBreaks = right?.kind === 'inline' || isLive && ( isCut || hasLeads );

		// The last start holds the kept text that follows, and that text's old block may be an inserted one.
		const holder = right?.kind === 'inline' ? starts.at( -1 ) : undefined;
		const inherited = holder ? marksBefore( journal, { token: right!.parent } ).filter( mark => mark.type === 'insert' ) : NONE;

		removedText.forEach( item => this.remove( item ) );
		addedText.forEach( item => this.add( item, true ) );

		removedBlocks.forEach( ( item, index ) => {
			if ( item.kind === 'start' ) {
				this.removeStart( item, byBreaks, item !== holder && this.isTraceless( removedBlocks, index ) );
			} else {
				this.remove( item );
			}
		} );

		// A break cannot be taken back across a box that has just been removed, since that would be there again.
		const addsBreaks = byBreaks && !!this.line || this.hasTextBlock && !!nextLead.length;

		addedBlocks.forEach( item => this.add( item, addsBreaks || item === holder, item === holder ? inherited : undefined ) );
	}

	/** @param isTraceless Nothing is left that would stand in the block. */
	private removeStart( item: Item, byBreaks: boolean, isTraceless: boolean ): void {
		const { journal, authorship } = this.context;
		const marks = marksBefore( journal, item );
		const hasRoom = byBreaks && !!this.line?.marks.every( mark => !isContentMark( mark ) || hasMark( marks, mark ) );

		if ( authorship.ownInsertion( [ ...marks, ...item.lead ] ) && ( isTraceless || hasRoom ) ) {
			return;
		}

		if ( !byBreaks || !this.isOpen.accept ) {
			this.push( item, 'removed', this.struck( item, mergeMarks( marks, this.deletionsOfText( item ) ) ), item.lead );
		} else {
			this.push( item, 'removed', marks, item.lead, true );
		}
	}

	/**
	 * A block whose text is all struck counts as empty, so a paste or a widget takes its place. It then goes with the deletion of
	 * its text. If it went with the paste, accepting that would remove words whose deletion is still to be decided.
	 */
	private deletionsOfText( start: Item ): ReadonlyArray<ModelMark> {
		const { journal } = this.context;
		const isReplaced = this.gap!.added.length && this.gap!.removed.every( item => item === start || wasStruck( journal, item ) );
		const [ first = NONE, ...others ] = ( isReplaced ? journal.tokensBefore( start.token as ModelElement ) : [] )
			.map( token => marksBefore( journal, { token } ) );

		return first.filter( mark => mark.type === 'delete' && others.every( marks => hasMark( marks, mark ) ) );
	}

	/** Struck content that moved is deleted once more, or rejecting its older deletion would bring it back in both places. */
	private struck( { token }: Item, marks: ReadonlyArray<ModelMark> ): ReadonlyArray<ModelMark> {
		if ( marks.some( mark => mark.type === 'delete' ) && !this.context.added.has( token ) ) {
			return marks;
		}

		const deletion: ModelMark = { type: 'delete', change: this.context.changeOf( this.gap, 'delete' ) };

		return hasMark( marks, deletion ) ? marks : [ ...marks, deletion ];
	}

	private remove( item: Item ): void {
		const marks = marksBefore( this.context.journal, item );

		if ( this.isOwnThroughout( item.token ) ) {
			return;
		}

		if ( item.kind === 'inline' ) {
			const around = this.line?.marks.filter( mark => mark.type === 'delete' && !hasMark( marks, mark ) ) ?? [];

			this.push( item, 'removed', this.struck( item, [ ...marks, ...around ] ) );
		} else {
			// A cell of a deleted row is deleted once more with its column, so that each can be decided alone.
			const inherited = marksOf( this.edit.scope );
			const own = this.struck( item, marks.filter( mark => !hasMark( inherited, mark ) ) );

			this.push( item, 'removed', mergeMarks( marks.filter( mark => hasMark( inherited, mark ) ), own ) );
		}
	}

	/** Whether nothing is left of the text that follows a removed start. */
	private isTraceless( run: ReadonlyArray<Item>, start: number ): boolean {
		for ( let index = start + 1; run[ index ]?.kind === 'inline'; index++ ) {
			if ( !this.isOwnThroughout( run[ index ].token ) ) {
				return false;
			}
		}

		return true;
	}

	private isOwnThroughout( token: Token ): boolean {
		return isOwnThroughout( this.context.journal, this.context.authorship, token );
	}

	/** @param inherited For a start that holds kept text, the insertions of that text's old block. Rejecting any other would take the text. */
	private add( item: Item, byBreaks: boolean, inherited?: ReadonlyArray<ModelMark> ): void {
		const { journal, authorship, changeOf, removed, isMove } = this.context;
		const origin = removed.get( item.token );
		const isBreak = item.kind === 'start' && byBreaks;

		// What moved stays part of the changes that it was part of.
		const carried = origin ? marksBefore( journal, origin ).filter( isContentMark ) : NONE;
		const ofLine = isBreak && this.line ? this.line.marks.filter( mark => mark.type === 'insert' ) : NONE;
		const around = inherited ?? mergeMarks( this.insertionsAround( item ), ofLine );
		const marks = mergeMarks( around, carried );

		if ( !isMove && authorship.ownInsertion( item.kind === 'inline' || origin && this.isOwnThroughout( origin.token ) ? marks : around ) ) {
			this.push( item, 'added', marks );
		} else if ( isBreak && ( this.isOpen.reject || around.length ) ) {
			this.push( item, 'added', around, NONE, true );
		} else {
			this.push( item, 'added', mergeMarks( marks, [ { type: 'insert', change: changeOf( this.gap ) } ] ) );
		}
	}
}
