import {
	PART, RedlineError, isElement, nameSet, type Format, type FormatRegistry, type TrackedDocument, type WriteOptions
} from '@ckeditor5-redline/document';
import type { CustomVocabulary } from './custom-vocabulary.js';
import { toHtml } from './to-html.js';

export interface MappedWriteOptions extends WriteOptions {

	/** Mappings to HTML that are asked before the built-in ones. */
	readonly vocabularies?: ReadonlyArray<CustomVocabulary>;
}

/** The formats of word processors, which say themselves what they can be written from. */
const OFFICE = nameSet( 'docx odf odf-ops' );

/** Writes a document in a registered format, mapping it to HTML first when the format needs that. */
export function writeDocument( formats: FormatRegistry, document: TrackedDocument, options: MappedWriteOptions = {} ): string | Uint8Array {
	const format = writerFor( formats, document, formats.get( options.format ?? document.format, 'write' ) );
	const isPlainText = format.name === 'text';

	// Text is the accepted version. Deciding first, in the document's own vocabulary, leaves nothing to the mapping.
	const source = isPlainText && document.syntax === 'xml' ? document.version( 'accept' ) : document;
	const prepared = format.writesHtml ? toHtml( source, options.vocabularies, isPlainText ) : detached( formats, document, format );

	prepared.warnings.slice( document.warnings.length ).forEach( warning => options.onWarning?.( warning ) );

	return format.write!( prepared, options );
}

function detached( formats: FormatRegistry, document: TrackedDocument, { name }: Format ): TrackedDocument {
	return name !== document.format && !OFFICE.has( name ) && formats.find( document.format )?.detach?.( document ) || document;
}

/** The tree of a Word or ODF file keeps the markup of decided changes, which only its own writer takes out. */
function writerFor( formats: FormatRegistry, document: TrackedDocument, wanted: Format ): Format {
	const { format, changes, content: [ first ] } = document;

	if ( wanted.writesHtml || wanted.name === format || OFFICE.has( wanted.name ) ) {
		return wanted;
	}

	if ( isElement( first ) && first.name === PART && ( format === 'docx' || !wanted.name.startsWith( 'gct' ) ) ) {
		throw new RedlineError( 'unsupported-format', `Only a document that is one XML file can be written as ${ wanted.name }.` );
	}

	if ( format === 'docx' && changes.length ) {
		throw new RedlineError( 'unsupported-format', `Word's revisions cannot be written as ${ wanted.name }. Decide them, or write docx or html.` );
	}

	return ( format === 'docx' || format === 'odf' ) && !changes.length ? formats.get( format, 'write' ) : wanted;
}
