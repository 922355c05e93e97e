import type { FormatRegistry, TrackedDocument, WriteOptions } from '@ckeditor5-redline/document';
import type { CustomVocabulary } from './custom-vocabulary.js';
import { toHtml } from './to-html.js';

export interface MappedWriteOptions extends WriteOptions {

	/** Mappings to HTML that are asked before the built-in ones. */
	readonly vocabularies?: ReadonlyArray<CustomVocabulary>;
}

/** Writes a document in a registered format, mapping it to HTML first when the format needs that. */
export function writeDocument( formats: FormatRegistry, document: TrackedDocument, options: MappedWriteOptions = {} ): string | Uint8Array {
	const format = formats.get( options.format ?? document.format, 'write' );
	const isPlainText = format.name === 'text';

	// Text is the accepted version. Deciding first, in the document's own vocabulary, leaves nothing to the mapping.
	const source = isPlainText && document.syntax === 'xml' ? document.version( 'accept' ) : document;
	const prepared = format.writesHtml ? toHtml( source, options.vocabularies, isPlainText ) : document;

	prepared.warnings.slice( document.warnings.length ).forEach( warning => options.onWarning?.( warning ) );

	return format.write!( prepared, options );
}
