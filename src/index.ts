export { RedlineCompare } from '@ckeditor5-redline/compare';
export { Redline } from '@ckeditor5-redline/core';
export type {
	RedlineAuthor, RedlineChangesAddedEvent, RedlineChangesDecidedEvent, RedlineChangesRemovedEvent, RedlineConfig, RedlineWarningEvent
} from '@ckeditor5-redline/core';
export type { RedlineDecision } from '@ckeditor5-redline/core';
export { RedlineDeltaXml } from '@ckeditor5-redline/deltaxml';
export { RedlineError } from '@ckeditor5-redline/document';
export type { Change, ChangeFilter, ChangeKind, FormatName, Limits, Problem, Verdict } from '@ckeditor5-redline/document';
export { RedlineEditLive } from '@ckeditor5-redline/editlive';
export { RedlineOffice } from '@ckeditor5-redline/office';
export { RedlineRecorder, RedlineRecorderEditing } from '@ckeditor5-redline/recorder';
export { RedlineReview, RedlineReviewEditing } from '@ckeditor5-redline/review';
export type { DisplayMode, RedlineDecisionRefusedEvent, ReviewFilter } from '@ckeditor5-redline/review';
export { Differencing, type DifferencingConfig } from '@ckeditor5-redline/xdiff';
export { RedlineXmlEditors } from '@ckeditor5-redline/xml-editors';
