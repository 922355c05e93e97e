import { Plugin } from 'ckeditor5';
import { RedlineReviewEditing } from './redline-review-editing.js';
import { RedlineReviewUI } from './redline-review-ui.js';

/** Lets people accept and reject changes, in whatever format they came. */
export class RedlineReview extends Plugin {
	public static get pluginName(): 'RedlineReview' {
		return 'RedlineReview';
	}

	public static get requires(): readonly [typeof RedlineReviewEditing, typeof RedlineReviewUI] {
		return [ RedlineReviewEditing, RedlineReviewUI ];
	}
}
