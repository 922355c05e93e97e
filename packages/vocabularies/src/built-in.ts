import { cals } from './cals.js';
import { dita } from './dita.js';
import { docBook } from './docbook.js';
import { odfText } from './odf/odf-text.js';
import type { Vocabulary } from './vocabulary.js';
import { wordText } from './wordprocessingml/word-text.js';
import { xhtml } from './xhtml.js';

/** In the order in which they are asked. XHTML is last, since it also takes common names that have no namespace. */
export const BUILT_IN: ReadonlyArray<Vocabulary> = [
	odfText,
	wordText,
	cals,
	dita,
	docBook,
	xhtml
];
