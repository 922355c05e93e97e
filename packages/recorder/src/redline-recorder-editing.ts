import { Redline, RedlineData, allowInRestrictedMode, type RedlineAuthor, type RedlineDataLoadEvent } from '@ckeditor5-redline/core';
import { Plugin, type Editor, type ModelWriter } from 'ckeditor5';
import { AcceptedText } from './accepted-text/accepted-text.js';
import { setUpDeleteKeys } from './accepted-text/delete-keys.js';
import { trackKeyTarget } from './accepted-text/key-target.js';
import { ToolbarStates } from './accepted-text/toolbar-states.js';
import { setUpTypingAids } from './accepted-text/typing-aids.js';
import { actsOnAcceptedText, wrapCommand } from './accepted-text/wrap-commands.js';
import { wrapKeys } from './accepted-text/wrap-keys.js';
import { wrapModel } from './accepted-text/wrap-model.js';
import { forEachCommand } from './each-command.js';
import { setUpCaptions } from './integrations/captions.js';
import { setUpFindAndReplace } from './integrations/find-and-replace.js';
import { setUpHtmlComments } from './integrations/html-comments.js';
import { setUpLinkForm } from './integrations/link-form.js';
import { setUpMentionList } from './integrations/mention-list.js';
import { setUpQuoteEdges } from './integrations/quote-edges.js';
import { setUpSourceEditing } from './integrations/source-editing.js';
import { watchCellSplits } from './integrations/table-splits.js';
import { setUpTabKey } from './integrations/tab-key.js';
import { EditWatcher } from './observe/edit-watcher.js';
import { Moves } from './move/moves.js';
import { RecordChangesCommand } from './record-changes-command.js';
import { GestureGuard } from './roll-back/gesture-guard.js';

/** Records edits as changes, with no UI. */
export class RedlineRecorderEditing extends Plugin {
	private readonly command: RecordChangesCommand;
	private readonly watcher: EditWatcher;

	/** Set during `recordAs()`. */
	private guest?: RedlineAuthor;

	/** Someone has turned recording on, so loading a document with no changes does not turn it off. */
	private wasAskedFor = false;

	public static get pluginName(): 'RedlineRecorderEditing' {
		return 'RedlineRecorderEditing';
	}

	public static get requires(): readonly [ typeof Redline ] {
		return [ Redline ];
	}

	constructor( editor: Editor ) {
		super( editor );

		this.command = new RecordChangesCommand( editor );
		this.watcher = new EditWatcher( editor, {
			isRecording: () => this.command.value || !!this.guest,
			author: () => this.guest ?? editor.plugins.get( Redline ).author,
			onGiveUp: () => this.warn( 'A feature of this editor keeps undoing the record of an edit. Part of that edit is not recorded.' )
		} );
	}

	public init(): void {
		const { editor, command } = this;
		const data = editor.plugins.get( RedlineData );
		const hasChanges = (): boolean => [ ...data.loaded.values() ].some(
			( { document, keys } ) => keys.size > 0 && !data.formats.isViewOnly( document.format )
		);

		editor.commands.add( 'recordChanges', command );

		this.listenTo( command, 'execute', () => ( this.wasAskedFor = command.value ), { priority: 'low' } );
		this.listenTo<RedlineDataLoadEvent>( data, 'load', () => {
			if ( typeof editor.config.get( 'redline.record' ) !== 'boolean' ) {
				command.value = hasChanges() || this.wasAskedFor;
			}
		} );

		// After every plugin's `afterInit()`, and before the initial data.
		editor.data.once( 'init', () => this.start(), { priority: 'highest' } );
		setUpSourceEditing( editor, command, reason => this.warn( reason ) );

		command.value = editor.config.get( 'redline.record' ) === true;
	}

	public afterInit(): void {
		allowInRestrictedMode( this.editor, [ 'recordChanges' ] );
	}

	/** Records what `callback` does to the model as the work of `author`, also while recording is off. */
	public recordAs<T>( author: RedlineAuthor | string, callback: ( writer: ModelWriter ) => T ): T {
		const { model } = this.editor;
		const outer = this.guest;

		try {
			return model.change( writer => {
				this.watcher.endAction( writer );
				this.guest = typeof author === 'string' ? { name: author } : author;

				return callback( writer );
			} );
		} finally {
			// Inside another change block, the post-fixers have yet to run.
			model.change( writer => this.watcher.endAction( writer ) );
			this.guest = outer;
		}
	}

	private start(): void {
		const { editor, watcher } = this;
		const acceptedText = new AcceptedText( editor, watcher );
		const gestures = { editor, acceptedText, targetOfKey: trackKeyTarget( editor ) };
		const states = new ToolbarStates( editor, acceptedText );
		const guard = new GestureGuard( editor, {
			beforeRollBack: () => watcher.discard(),
			afterRollBack: error => this.warn( `An edit failed and was taken back. ${ causeOf( error ) }`, 'edit-failed' )
		} );

		watcher.start();

		forEachCommand( editor, ( command, name ) => {
			if ( actsOnAcceptedText( command, name ) ) {
				states.wrap( command, name );
			}

			wrapCommand( gestures, command, name );
			guard.guard( command );
		} );

		wrapModel( editor, acceptedText, watcher );
		setUpDeleteKeys( gestures, watcher );
		wrapKeys( gestures );
		setUpTypingAids( editor, acceptedText );
		setUpQuoteEdges( editor, () => watcher.isRecording );
		setUpCaptions( editor, () => this.command.value );
		new Moves( editor, () => this.command.value ).setUp();
		setUpHtmlComments( editor );
		setUpFindAndReplace( editor );
		watchCellSplits( editor );
		setUpLinkForm( editor );
		setUpMentionList( editor );
		setUpTabKey( editor, acceptedText );
	}

	private warn( message: string, code: string = 'not-recorded' ): void {
		this.editor.plugins.get( RedlineData ).fire( 'warning', { code, message } );
	}
}

/** CKEditor wraps an error in one of its own, and adds a line that points to its manual. */
function causeOf( error: unknown ): string {
	const lines = `${ ( error as Error | undefined )?.message ?? error }`.split( '\n' );

	return lines.find( line => line.startsWith( 'Original error:' ) ) ?? lines[ 0 ];
}
