import type { FormatName, Limits } from '@ckeditor5-redline/document';
import type { CustomVocabulary } from '@ckeditor5-redline/vocabularies';

export interface RedlineAuthor {
	readonly id?: string;
	readonly name: string;
}

/** The `redline` key of the editor's configuration. */
export interface RedlineConfig {

	/** Who is using the editor. Decisions are reported under this name. */
	author?: string | RedlineAuthor;

	/** What `getData()` writes. By default, the format that was loaded if it is a writable HTML format, else `html`. */
	format?: FormatName;

	/** What tracked input is refused as too large. */
	limits?: Limits;

	/** Mappings from XML elements to HTML, which are asked before the built-in ones. */
	vocabularies?: Array<CustomVocabulary>;

	/** Whether `RedlineRecorder` starts on or off. By default it turns on when a loaded document has changes. */
	record?: boolean;
}
