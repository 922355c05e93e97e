import { odfText } from './odf/odf-text.js';
import type { Vocabulary } from './vocabulary.js';
import { wordText } from './wordprocessingml/word-text.js';

/** Those who read XML formats pass these after the user's own. They are large and need the zip library, which others should not ship. */
export const OFFICE_VOCABULARIES: ReadonlyArray<Vocabulary> = [ odfText, wordText ];
