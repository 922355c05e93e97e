import './augmentation.js';

export type { Change, ChangeFilter, Problem, Verdict } from '@ckeditor5-redline/document';
export { RedlineError } from '@ckeditor5-redline/document';
export type { EditorFormatOptions } from './data/editor-formats.js';
export { ATTRIBUTE, marksOf, type ModelMark } from './model/model-marks.js';
export { Redline } from './redline.js';
export type { RedlineChangesAddedEvent, RedlineChangesDecidedEvent, RedlineChangesRemovedEvent, RedlineWarningEvent } from './redline.js';
export type { RedlineAuthor, RedlineConfig } from './redline-config.js';
export { RedlineData, type LoadedRoot } from './redline-data.js';
export { RedlineEditing } from './redline-editing.js';
