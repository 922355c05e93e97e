import type { RedlineOffice } from './redline-office.js';

declare module '@ckeditor/ckeditor5-core' {
	interface PluginsMap {
		RedlineOffice: RedlineOffice;
	}
}
