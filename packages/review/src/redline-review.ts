import { RedlineEditing, RedlineError, type Change } from '@ckeditor5-redline/core';
import { Plugin } from 'ckeditor5';
import { Outline } from './changes/outline.js';
import { ReviewCursor, type ReviewFilter } from './changes/review-cursor.js';
import { describeChange } from './describe/describe-change.js';
import { textOf } from './describe/phrase.js';
import { RedlineReviewEditing } from './redline-review-editing.js';
import { RedlineReviewUI } from './redline-review-ui.js';

/** Lets people go through changes and accept or reject them, in whatever format they came. */
export class RedlineReview extends Plugin {
	public static get pluginName(): 'RedlineReview' {
		return 'RedlineReview';
	}

	public static get requires(): readonly [typeof RedlineReviewEditing, typeof RedlineReviewUI] {
		return [ RedlineReviewEditing, RedlineReviewUI ];
	}

	/** The pending changes that pass the filter, in document order. */
	public get changes(): ReadonlyArray<Change> {
		return this.cursor.keys.map( key => this.outline.changeOf( key )! );
	}

	/** The change at hand: the one that was gone to, or the one at the selection. */
	public get activeChange(): Change | undefined {
		return this.cursor.active === null ? undefined : this.outline.changeOf( this.cursor.active );
	}

	public get filter(): ReviewFilter {
		return this.cursor.filter;
	}

	public set filter( filter: ReviewFilter ) {
		this.cursor.filter = { ...filter };
	}

	/** Puts the selection at a change, and scrolls it and its card into view. */
	public goTo( id: string ): void {
		this.cursor.visit( this.keyOf( id ) );
	}

	/** What a change does, in plain words of the editor's language. */
	public describe( id: string ): string {
		return textOf( describeChange( this.editor, this.keyOf( id ) ) );
	}

	private get cursor(): ReviewCursor {
		return this.editor.plugins.get( ReviewCursor );
	}

	private get outline(): Outline {
		return this.editor.plugins.get( Outline );
	}

	private keyOf( id: string ): string {
		const key = this.editor.plugins.get( RedlineEditing ).keyOf( id );

		if ( key === undefined ) {
			throw new RedlineError( 'unknown-change', `No pending change has the id "${ id }".`, { id } );
		}

		return key;
	}
}
