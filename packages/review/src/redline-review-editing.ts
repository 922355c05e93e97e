import { Redline, allowInRestrictedMode } from '@ckeditor5-redline/core';
import { Plugin } from 'ckeditor5';
import { ReviewCursor } from './changes/review-cursor.js';
import { DecideAllChangesCommand } from './decide-all-changes-command.js';
import { DecideChangeCommand } from './decide-change-command.js';
import { Decider } from './decider.js';
import { VersionPreview } from './display/version-preview.js';
import { GoToChangeCommand } from './go-to-change-command.js';

/** The review commands, with no UI. */
export class RedlineReviewEditing extends Plugin {
	public static get pluginName(): 'RedlineReviewEditing' {
		return 'RedlineReviewEditing';
	}

	public static get requires(): readonly [typeof Redline, typeof ReviewCursor, typeof Decider, typeof VersionPreview] {
		return [ Redline, ReviewCursor, Decider, VersionPreview ];
	}

	public init(): void {
		const { editor } = this;

		for ( const verdict of [ 'accept', 'reject' ] as const ) {
			editor.commands.add( `${ verdict }Change`, new DecideChangeCommand( editor, verdict ) );
			editor.commands.add( `${ verdict }AllChanges`, new DecideAllChangesCommand( editor, verdict ) );
		}

		editor.commands.add( 'goToNextChange', new GoToChangeCommand( editor, 1 ) );
		editor.commands.add( 'goToPreviousChange', new GoToChangeCommand( editor, -1 ) );

		// Where the host already listens for `changesDecided`.
		editor.plugins.get( Decider ).delegate( 'decisionRefused' ).to( editor.plugins.get( Redline ) );
	}

	public afterInit(): void {
		allowInRestrictedMode( this.editor, [ 'acceptChange', 'rejectChange', 'acceptAllChanges', 'rejectAllChanges' ] );
	}
}
