import type { DecideAllChangesCommand } from './decide-all-changes-command.js';
import type { DecideChangeCommand } from './decide-change-command.js';
import type { RedlineReview } from './redline-review.js';

declare module '@ckeditor/ckeditor5-core' {
	interface PluginsMap {
		RedlineReview: RedlineReview;
	}

	interface CommandsMap {
		acceptChange: DecideChangeCommand;
		rejectChange: DecideChangeCommand;
		acceptAllChanges: DecideAllChangesCommand;
		rejectAllChanges: DecideAllChangesCommand;
	}
}
