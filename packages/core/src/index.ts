import './augmentation.js';

export type { Change, ChangeFilter, ChangeKind, Problem, Verdict } from '@ckeditor5-redline/document';
export { RedlineError, hasMark, isBreakMark, isContentMark, mergeMarks, selectChanges } from '@ckeditor5-redline/document';
export { authorClassOf } from './conversion/author-colors.js';
export { decidedCopy } from './data/clean-data.js';
export type { EditorFormatOptions } from './data/editor-formats.js';
export { restoreElement } from './decide/edit-blocks.js';
export { FILLER } from './integrations/filler-cells.js';
export { containersOf, isContainer, isInlineNode, isTextBlock, nextBlock, previousBlock } from './model/blocks.js';
export type { EditRecorder } from './model/mark-guard.js';
export * from './model/model-marks.js';
export * from './model/properties.js';
export { releaseElements } from './model/release-elements.js';
export { Redline } from './redline.js';
export type { RedlineChangesAddedEvent, RedlineChangesDecidedEvent, RedlineChangesRemovedEvent, RedlineWarningEvent } from './redline.js';
export type { RedlineAuthor, RedlineConfig } from './redline-config.js';
export { RedlineData, type LoadedRoot, type RedlineDataLoadEvent } from './redline-data.js';
export { RedlineEditing, type RedlineEditingUpdateEvent } from './redline-editing.js';
