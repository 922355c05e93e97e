import { deltaXmlFormats } from '@ckeditor5-redline/deltaxml/format';
import {
	FormatRegistry, htmlFormat, textFormat, type FormatName, type Problem, type ReadOptions, type TrackedDocument
} from '@ckeditor5-redline/document';
import { editLiveFormat } from '@ckeditor5-redline/editlive/format';
import { officeFormats } from '@ckeditor5-redline/office/format';
import { OFFICE_VOCABULARIES, writeDocument, type MappedWriteOptions } from '@ckeditor5-redline/vocabularies';
import { xdiffFormat } from '@ckeditor5-redline/xdiff/format';
import { xmlEditorFormats } from '@ckeditor5-redline/xml-editors/format';

export { compare, type CompareOptions } from '@ckeditor5-redline/compare/format';
export { DEFAULT_LIMITS, RedlineError, TrackedDocument, encode, selectChanges } from '@ckeditor5-redline/document';
export type { Change, ChangeFilter, ChangeKind, FormatName, Limits, Problem, ReadOptions } from '@ckeditor5-redline/document';
export type {
	CustomVocabulary, ElementRule, ElementRules, MappedElement, MappedWriteOptions as WriteOptions, Mapping, Vocabulary
} from '@ckeditor5-redline/vocabularies';

const formats = new FormatRegistry( [
	htmlFormat,
	editLiveFormat,
	xdiffFormat,
	...deltaXmlFormats,
	...officeFormats,
	...xmlEditorFormats,
	textFormat
] );

/** Reads a document with tracked changes. The format is detected unless `options.format` names it. */
export function read( input: string | Uint8Array, options: ReadOptions = {} ): TrackedDocument {
	return formats.read( input, options );
}

/** Writes a document, by default in the format, vocabulary and container that it was read from. */
export function write( document: TrackedDocument, options: MappedWriteOptions = {} ): string | Uint8Array {
	return writeDocument( formats, document, { ...options, vocabularies: [ ...options.vocabularies ?? [], ...OFFICE_VOCABULARIES ] } );
}

/** Lists what is wrong with a document's change markup. The list is empty when it is sound. */
export function check( input: string | Uint8Array, options: ReadOptions = {} ): Array<Problem> {
	return formats.check( input, options );
}

/** The formats that can be read, or written. */
export function formatNames( job: 'read' | 'write' ): Array<FormatName> {
	return formats.names( job );
}
