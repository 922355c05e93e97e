import { Redline } from '@ckeditor5-redline/core';
import { Plugin } from 'ckeditor5';
import { DecideAllChangesCommand } from './decide-all-changes-command.js';
import { DecideChangeCommand } from './decide-change-command.js';

/** The review commands, with no UI. */
export class RedlineReviewEditing extends Plugin {
	public static get pluginName(): 'RedlineReviewEditing' {
		return 'RedlineReviewEditing';
	}

	public static get requires(): readonly [typeof Redline] {
		return [ Redline ];
	}

	public init(): void {
		const { editor } = this;

		for ( const verdict of [ 'accept', 'reject' ] as const ) {
			editor.commands.add( `${ verdict }Change`, new DecideChangeCommand( editor, verdict ) );
			editor.commands.add( `${ verdict }AllChanges`, new DecideAllChangesCommand( editor, verdict ) );
		}
	}
}
