export { RedlineXmlEditors } from './redline-xml-editors.js';
