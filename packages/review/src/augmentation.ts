import type { Change, RedlineAuthor, Verdict } from '@ckeditor5-redline/core';
import type { DecideAllChangesCommand } from './decide-all-changes-command.js';
import type { DecideChangeCommand } from './decide-change-command.js';
import type { ChangeDisplayCommand } from './display/change-display-command.js';
import type { GoToChangeCommand } from './go-to-change-command.js';
import type { RedlineReview } from './redline-review.js';

declare module '@ckeditor5-redline/core' {
	interface RedlineConfig {

		/** Where the list of changes goes. Without it, a balloon shows the change at the caret. */
		panel?: { container?: HTMLElement | null };

		/** Whether the current user may accept or reject a change. It binds the commands and the UI, not `Redline#decide()`. */
		canDecide?: ( change: Change, context: { verdict: Verdict; author?: RedlineAuthor } ) => boolean;
	}
}

declare module '@ckeditor/ckeditor5-core' {
	interface PluginsMap {
		RedlineReview: RedlineReview;
	}

	interface CommandsMap {
		acceptChange: DecideChangeCommand;
		rejectChange: DecideChangeCommand;
		acceptAllChanges: DecideAllChangesCommand;
		rejectAllChanges: DecideAllChangesCommand;
		goToNextChange: GoToChangeCommand;
		goToPreviousChange: GoToChangeCommand;
		changeDisplay: ChangeDisplayCommand;
	}
}
