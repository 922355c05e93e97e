import type { Format } from '@ckeditor5-redline/document';
import { arbortextFormat } from './arbortext/arbortext-format.js';
import { OXYGEN, XMETAL } from './instructions/dialects.js';
import { instructionFormat } from './instructions/instruction-format.js';
import { revisionFlagsFormat } from './revision-flags.js';

/** Flags come last: a document that an editor has tracked may use them as ordinary attributes. */
export const xmlEditorFormats: ReadonlyArray<Format> = [
	instructionFormat( OXYGEN ),
	instructionFormat( XMETAL ),
	arbortextFormat,
	revisionFlagsFormat
];
