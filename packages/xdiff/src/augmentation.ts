import type { Differencing } from './differencing.js';
import type { DifferencingConfig } from './differencing-config.js';
import type { GoToDifferenceCommand } from './go-to-difference-command.js';

declare module '@ckeditor/ckeditor5-core' {
	interface EditorConfig {
		differencing?: DifferencingConfig;
	}

	interface PluginsMap {
		Differencing: Differencing;
	}

	interface CommandsMap {
		goToNextDifference: GoToDifferenceCommand;
		goToPreviousDifference: GoToDifferenceCommand;
	}
}
