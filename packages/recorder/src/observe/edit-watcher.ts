import { RedlineData, RedlineEditing, type EditRecorder, type RedlineAuthor, type RedlineDataLoadEvent } from '@ckeditor5-redline/core';
import { priorities, type Editor, type ModelWriter, type Operation } from 'ckeditor5';
import { Authorship } from '../plan/authorship.js';
import type { Clearing } from '../accepted-text/accepted-text.js';
import { removesComment } from '../integrations/html-comments.js';
import { trimMarkedBreaks } from '../integrations/marked-breaks.js';
import { applyToJoinedLines } from '../accepted-text/joined-lines.js';
import { extendFormatsOverMentions, unmakeBrokenMentions } from '../integrations/mentions.js';
import { Journal } from './journal.js';
import { recordEdits, type Action } from '../record-edits.js';
import { dropFormatsInCode, setAside } from '../accepted-text/set-aside.js';
import { acceptAtOnce } from '../unrecorded.js';

/** Post-fixers that undo what the recorder puts back would otherwise take turns with it for ever. */
const MOST_ROUNDS = 8;

/** The author of an edit that is recorded only to be accepted at once. No mark is theirs. */
const NOBODY: RedlineAuthor = { id: '\0', name: '\0' };

export interface WatcherSettings {
	isRecording(): boolean;
	author(): RedlineAuthor | undefined;
	onGiveUp(): void;
}

/**
 * Lets each edit happen as it would in a stock editor, post-fixers included, and then turns it into changes within the
 * same change block. It sees only operations, so it needs to know no command.
 */
export class EditWatcher implements EditRecorder {
	/** The current change block deletes towards the start of the document. */
	public isBackward = false;

	public hasSetAside = false;

	/** Called before a decision or the like changes the model. */
	public onPause?: () => void;

	/** Recording is off, but the current change block touches struck content. */
	private isUnrecorded = false;
	private journal?: Journal;
	private action?: Action;
	private afterOperation: ( () => void ) | void = undefined;
	private rounds = 0;
	private isWriting = false;
	private isFixing = false;

	/** `fixes`: the block holds a decision, and what post-fixers do about it is no edit. `all`: it loads data. */
	private ignores: 'nothing' | 'fixes' | 'all' = 'nothing';

	constructor( private readonly editor: Editor, private readonly settings: WatcherSettings ) {
		const { model } = editor;

		model.on( 'applyOperation', ( _event, [ operation ]: [ Operation ] ) => this.note( operation ), { priority: priorities.normal + 1 } );
		model.on( 'applyOperation', () => ( this.afterOperation = this.afterOperation?.() ), { priority: priorities.normal - 1 } );
		model.document.on( 'change', () => this.endBlock(), { priority: priorities.highest + 1 } );

		// Made while plugins are constructed, so this one runs before those of the features.
		model.document.registerPostFixer( () => !( this.isFixing = true ) );
	}

	public get isRecording(): boolean {
		return this.settings.isRecording() || this.isUnrecorded;
	}

	/** Whether what is done to the model now is someone's edit. */
	public get mayEdit(): boolean {
		return !this.isWriting && !this.isFixing && this.ignores !== 'all' &&
			!this.editor.plugins.get( RedlineEditing ).guard.isPaused;
	}

	/** Call it when all plugins have their post-fixers, so that recording comes after them. */
	public start(): void {
		const { editor } = this;

		editor.plugins.get( RedlineEditing ).guard.recorder = this;
		editor.model.document.registerPostFixer( writer => this.flush( writer ) );

		editor.plugins.get( RedlineData ).on<RedlineDataLoadEvent>( 'load', () => {
			this.journal = undefined;
			this.ignores = 'all';

			// A load that changes nothing ends with no change event.
			editor.model.enqueueChange( { isUndoable: false }, () => this.endBlock() );
		} );
	}

	public beforePause(): void {
		if ( this.isWriting ) {
			return;
		}

		this.onPause?.();
		this.editor.model.change( writer => this.flush( writer ) );
		this.ignores = this.action || this.ignores === 'all' ? this.ignores : 'fixes';
	}

	/** Takes struck content out until the edit is recorded. */
	public setAside( writer: ModelWriter, { struck, live }: Clearing ): void {
		this.keepStruck();
		this.hasSetAside = true;
		setAside( writer, struck, live ).forEach( block => this.journal!.aside.add( block ) );
	}

	/** @param keepsSelection The gesture for which content was set aside has left the selection alone. */
	public afterGesture( writer: ModelWriter, keepsSelection: boolean ): void {
		if ( this.journal ) {
			this.journal.keepsSelection = keepsSelection;
			dropFormatsInCode( writer, this.journal.cut );
			extendFormatsOverMentions( writer );
		}
	}

	/** Struck content that the rest of this change block removes will come back, also if recording is off. */
	public keepStruck(): void {
		if ( !this.isRecording ) {
			this.isUnrecorded = true;

			// A block that changes nothing ends with no change event.
			this.editor.model.enqueueChange( { isUndoable: false }, () => ( this.isUnrecorded = false ) );
		}
	}

	/** Records what has happened so far. */
	public flush( writer: ModelWriter ): boolean {
		const { journal } = this;
		const { version } = writer.model.document;

		if ( journal && !this.action!.key ) {
			applyToJoinedLines( this.editor, writer, journal );
			trimMarkedBreaks( writer, journal );
		}

		this.journal = undefined;

		if ( journal && this.isFixing && ++this.rounds > MOST_ROUNDS ) {
			this.settings.onGiveUp();
		} else if ( journal ) {
			this.isWriting = true;

			try {
				recordEdits( this.editor, writer, journal, this.action! );

				if ( this.isUnrecorded ) {
					acceptAtOnce( this.editor.plugins.get( RedlineEditing ), writer, this.action!.authorship.opened );
				}
			} finally {
				this.isWriting = false;
			}

			unmakeBrokenMentions( writer, this.editor.plugins.has( 'MentionEditing' ) ? journal.dirty : [] );
		}

		return writer.model.document.version !== version;
	}

	/** What follows in this change block is another action. */
	public endAction( writer: ModelWriter ): void {
		this.flush( writer );
		this.action = undefined;
	}

	/** Forgets the edit so far, which has been taken back. */
	public discard(): void {
		this.afterOperation = undefined;
		this.endBlock();
	}

	private note( operation: Operation ): void {
		const editing = this.editor.plugins.get( RedlineEditing );
		const isIgnored = this.isWriting || this.ignores === 'all' || this.ignores === 'fixes' && this.isFixing && !this.action;
		const isContent = operation.type !== 'marker' || removesComment( operation );

		if ( isIgnored || !isContent || !editing.guard.isEdit( operation ) || !this.journal && !this.isRecording ) {
			return;
		}

		this.action ??= {
			authorship: new Authorship( editing.ledger, this.isUnrecorded ? NOBODY : this.settings.author() ),
			isAutomatic: !operation.batch!.isUndoable,
			isBackward: this.isBackward
		};

		this.afterOperation = ( this.journal ??= new Journal( this.editor.model ) ).note( operation );
	}

	private endBlock(): void {
		this.journal = this.action = undefined;
		this.rounds = 0;
		this.isFixing = this.isUnrecorded = this.hasSetAside = false;
		this.ignores = 'nothing';
	}
}
