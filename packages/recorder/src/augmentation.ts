import type { RecordChangesCommand } from './record-changes-command.js';
import type { RedlineRecorder } from './redline-recorder.js';

declare module '@ckeditor/ckeditor5-core' {
	interface PluginsMap {
		RedlineRecorder: RedlineRecorder;
	}

	interface CommandsMap {
		recordChanges: RecordChangesCommand;
	}
}
