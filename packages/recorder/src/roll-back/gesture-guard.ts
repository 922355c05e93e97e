import { RedlineEditing } from '@ckeditor5-redline/core';
import { priorities, type Command, type Editor, type InsertTextCommand, type Operation } from 'ckeditor5';
import { Checkpoint } from './checkpoint.js';
import { rebuildView, unlockView } from './rebuild-view.js';

export interface GuardHooks {

	/** The gesture is about to be taken back, so nothing is left to record. */
	beforeRollBack(): void;
	afterRollBack( error: unknown ): void;
}

/**
 * Makes each gesture all or nothing. A gesture is the outermost command or change block, with all that it sets off. CKEditor leaves
 * the model as it is when one throws: half edited, with no post-fixer run and the view out of step. This takes the gesture back,
 * and then lets the error go on to the caller.
 */
export class GestureGuard {
	private checkpoint?: Checkpoint;
	private lastApplied?: Operation;

	/** Listeners and converters have been told of a part of the gesture. */
	private wasAnnounced = false;

	constructor( private readonly editor: Editor, private readonly hooks: GuardHooks ) {
		const { model } = editor;

		for ( const name of [ 'change', 'enqueueChange' ] as const ) {
			const method = model[ name ];

			model[ name ] = ( ...args: Array<unknown> ) => this.run( () => Reflect.apply( method, model, args ) );
		}

		model.on( 'applyOperation', () => this.checkpoint?.noteMarkers(), { priority: priorities.highest + 1 } );
		model.document.on( 'change', () => ( this.wasAnnounced = true ), { priority: priorities.highest + 2 } );

		model.on( 'applyOperation', ( _event, [ operation ]: [ Operation ] ) => {
			this.lastApplied = operation.isDocumentOperation ? operation : this.lastApplied;
		} );
	}

	public guard( command: Command ): void {
		const execute = command.execute.bind( command );

		command.execute = ( ...args ) => this.run( () => execute( ...args ) );
	}

	private run<T>( gesture: () => T ): T {
		if ( this.checkpoint ) {
			return gesture();
		}

		this.checkpoint = new Checkpoint( this.editor );
		this.wasAnnounced = false;
		this.lastApplied = undefined;

		try {
			return gesture();
		} catch ( error ) {
			this.rollBack( this.checkpoint, error );

			throw error;
		} finally {
			this.checkpoint = undefined;
		}
	}

	private rollBack( checkpoint: Checkpoint, error: unknown ): void {
		const { editor, wasAnnounced, lastApplied } = this;
		const { model } = editor;
		const { history, differ } = model.document;

		// A listener that throws can keep an operation from the history.
		if ( lastApplied?.baseVersion === history.version ) {
			history.addOperation( lastApplied );
		}

		const { operations } = checkpoint;

		// Other people's edits, as in collaboration, are not ours to take back.
		if ( operations.some( operation => !operation.batch!.isLocal ) ) {
			return;
		}

		this.hooks.beforeRollBack();
		unlockView( editor );
		[ ...editor.commands.commands() ].forEach( command => ( command as Partial<InsertTextCommand> ).buffer?.unlock?.() );

		try {
			model.enqueueChange( { isUndo: true, isUndoable: false }, writer => {
				// The selection may have missed the last operation, and would then point nowhere.
				writer.setSelection( null );
				checkpoint.restoreContent( writer );
				checkpoint.restoreSelection( writer );
				differ.reset();
				editor.plugins.get( RedlineEditing ).recover();

				if ( wasAnnounced && operations.length ) {
					rebuildView( editor );
				}
			} );
		} catch {
			// The listener or post-fixer that failed may fail again. By then the content is back, and the first error is the one to tell.
			differ.reset();
			unlockView( editor );
		}

		if ( operations.length ) {
			this.hooks.afterRollBack( error );
		}
	}
}
