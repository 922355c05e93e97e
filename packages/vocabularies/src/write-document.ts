import type { FormatRegistry, TrackedDocument, WriteOptions } from '@ckeditor5-redline/document';
import { toHtml } from './to-html.js';

/** Writes a document in a registered format, mapping it to HTML first when the format needs that. */
export function writeDocument( formats: FormatRegistry, document: TrackedDocument, options: WriteOptions = {} ): string | Uint8Array {
	const format = formats.get( options.format ?? document.format, 'write' );
	const prepared = format.writesHtml ? toHtml( document ) : document;

	prepared.warnings.slice( document.warnings.length ).forEach( warning => options.onWarning?.( warning ) );

	return format.write!( prepared, options );
}
