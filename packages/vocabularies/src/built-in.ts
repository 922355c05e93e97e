import { cals } from './cals.js';
import { dita } from './dita.js';
import { docBook } from './docbook.js';
import { preservedMarkup } from './preserved-markup.js';
import type { Vocabulary } from './vocabulary.js';
import { xhtml } from './xhtml.js';

/** In the order in which they are asked. XHTML is last, since it also takes common names that have no namespace. */
export const BUILT_IN: ReadonlyArray<Vocabulary> = [
	preservedMarkup,
	cals,
	dita,
	docBook,
	xhtml
];
