import type { RedlineCompare } from './redline-compare.js';

declare module '@ckeditor/ckeditor5-core' {
	interface PluginsMap {
		RedlineCompare: RedlineCompare;
	}
}
