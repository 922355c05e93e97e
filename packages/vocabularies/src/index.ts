export { toHtml } from './to-html.js';
export { DROP, UNWRAP, as, type MappedElement, type Mapper, type Mapping, type Vocabulary } from './vocabulary.js';
export { writeDocument } from './write-document.js';
