import type { Redline } from './redline.js';
import type { RedlineConfig } from './redline-config.js';

declare module '@ckeditor/ckeditor5-core' {
	interface EditorConfig {
		redline?: RedlineConfig;
	}

	interface PluginsMap {
		Redline: Redline;
	}
}
