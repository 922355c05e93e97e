import './augmentation.js';

export { RedlineReview } from './redline-review.js';
export { RedlineReviewEditing } from './redline-review-editing.js';
