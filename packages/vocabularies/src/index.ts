export type { CustomVocabulary, ElementRule, ElementRules } from './custom-vocabulary.js';
export { Prefixes } from './prefixes.js';
export { toHtml } from './to-html.js';
export { BLOCKS, DROP, UNWRAP, as, type MappedElement, type Mapper, type Mapping, type MappingContext, type Vocabulary } from './vocabulary.js';
export { ODF } from './odf/namespaces.js';
export { OOXML, isWordProperties, wordNames } from './wordprocessingml/names.js';
export { undoRevisions, undoneAttribute, withMerge } from './wordprocessingml/properties.js';
export { relatedPath } from './wordprocessingml/word-package.js';
export { writeDocument, type MappedWriteOptions } from './write-document.js';
