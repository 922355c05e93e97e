import type { UrlResolver } from './format/rich-text.js';

/** The `differencing` key of the editor's configuration. */
export interface DifferencingConfig {

	/** Starts the editor as a diff view, so that its initial data shows differences too. By default, `false`. */
	active?: boolean;

	/** Whether an active diff view locks the editor. By default, `true`. */
	readOnly?: boolean;

	/** Turns RichText's content ids into addresses. It is not asked when the host's data processor reads the RichText. */
	resolveUrl?: UrlResolver;
}
