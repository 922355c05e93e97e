import './augmentation.js';

export { RedlineReview } from './redline-review.js';
export { RedlineReviewEditing } from './redline-review-editing.js';
export type { ReviewFilter } from './changes/review-cursor.js';
export type { RedlineDecisionRefusedEvent } from './decider.js';
export type { DisplayMode } from './display/change-display-command.js';
