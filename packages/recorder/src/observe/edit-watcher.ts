import { RedlineData, RedlineEditing, type EditRecorder, type RedlineAuthor, type RedlineDataLoadEvent } from '@ckeditor5-redline/core';
import { priorities, type Editor, type ModelWriter, type Operation } from 'ckeditor5';
import { Authorship } from '../plan/authorship.js';
import type { Struck } from '../accepted-text/find-struck.js';
import { trimMarkedBreaks } from '../integrations/marked-breaks.js';
import { applyToJoinedLines } from '../accepted-text/joined-lines.js';
import { Journal } from './journal.js';
import { recordEdits, type Action } from '../record-edits.js';
import { setAside } from '../accepted-text/set-aside.js';

/** Post-fixers that undo what the recorder puts back would otherwise take turns with it for ever. */
const MOST_ROUNDS = 8;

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
		return this.settings.isRecording();
	}

	/** Whether what is done to the model now will be recorded. */
	public get isEditing(): boolean {
		return this.isRecording && !this.isWriting && !this.isFixing && this.ignores !== 'all' &&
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
		this.editor.model.change( writer => this.flush( writer ) );
		this.ignores = this.action || this.ignores === 'all' ? this.ignores : 'fixes';
	}

	/** Takes struck content out until the edit is recorded. */
	public setAside( writer: ModelWriter, struck: Struck ): void {
		const blocks = setAside( writer, struck );

		blocks.forEach( block => this.journal!.aside.add( block ) );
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
			} finally {
				this.isWriting = false;
			}
		}

		return writer.model.document.version !== version;
	}

	/** What follows in this change block is another action. */
	public endAction( writer: ModelWriter ): void {
		this.flush( writer );
		this.action = undefined;
	}

	private note( operation: Operation ): void {
		const editing = this.editor.plugins.get( RedlineEditing );
		const isIgnored = this.isWriting || this.ignores === 'all' || this.ignores === 'fixes' && this.isFixing && !this.action;

		// A journal is left over when an edit ends in an error. It cannot follow undo, so it would go wrong from here.
		this.journal = operation.batch?.isUndo ? undefined : this.journal;

		if ( isIgnored || operation.type === 'marker' || !editing.guard.isEdit( operation ) || !this.journal && !this.isRecording ) {
			return;
		}

		this.action ??= {
			authorship: new Authorship( editing.ledger, this.settings.author() ),
			isAutomatic: !operation.batch!.isUndoable,
			isBackward: this.isBackward
		};

		this.afterOperation = ( this.journal ??= new Journal() ).note( operation );
	}

	private endBlock(): void {
		this.journal = this.action = undefined;
		this.rounds = 0;
		this.isFixing = false;
		this.ignores = 'nothing';
	}
}
