export type { CustomVocabulary, ElementRule, ElementRules } from './custom-vocabulary.js';
export { toHtml } from './to-html.js';
export { BLOCKS, DROP, UNWRAP, as, type MappedElement, type Mapper, type Mapping, type MappingContext, type Vocabulary } from './vocabulary.js';
export { writeDocument, type MappedWriteOptions } from './write-document.js';
