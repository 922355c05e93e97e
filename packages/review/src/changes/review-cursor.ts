import { RedlineEditing, type Change, type ChangeKind } from '@ckeditor5-redline/core';
import { Plugin, type ModelRange } from 'ckeditor5';
import { changesAtSelection } from './changes-at-selection.js';
import { Outline } from './outline.js';

/** Narrows the panel and navigation. An empty `author` selects the changes that have none. */
export interface ReviewFilter {
	readonly author?: string;
	readonly kind?: ChangeKind;
}

/** The selection was sent to a change. */
export type ReviewCursorVisitEvent = { name: 'visit'; args: [{ key: string }] };

/** Where the review stands: the change at hand, and the changes that are being gone through. */
export class ReviewCursor extends Plugin {
	/** The key of the change at hand. */
	declare public active: string | null;
	declare public filter: ReviewFilter;

	/** Several changes can start at one place, so the one that was gone to is remembered until the selection moves. */
	private visited?: { key: string; range: ModelRange };
	private filtered?: { all: ReadonlyArray<string>; filter: ReviewFilter; keys: ReadonlyArray<string> };

	public static get pluginName(): 'RedlineReviewCursor' {
		return 'RedlineReviewCursor';
	}

	public static get requires(): readonly [typeof Outline] {
		return [ Outline ];
	}

	public init(): void {
		this.set( { active: null, filter: {} } );
		this.listenTo( this.editor.model.document, 'change', () => this.refresh(), { priority: 'high' } );
	}

	/** The changes that a decision with no id is about. */
	public get selected(): Array<Change> {
		const key = this.visitedKey;

		return key === undefined ? changesAtSelection( this.editor ) : [ this.outline.changeOf( key )! ];
	}

	/** The change that was gone to, if the selection is still there. */
	public get visitedKey(): string | undefined {
		const { visited } = this;
		const isThere = visited && this.editor.model.document.selection.getFirstRange()!.isEqual( visited.range );

		return isThere && this.outline.changeOf( visited.key ) ? visited.key : undefined;
	}

	/** The keys of the changes that pass the filter, in document order. It is the same array while they are the same. */
	public get keys(): ReadonlyArray<string> {
		const { filter, outline } = this;

		if ( this.filtered?.all !== outline.keys || this.filtered.filter !== filter ) {
			this.filtered = { all: outline.keys, filter, keys: outline.keys.filter( key => this.passes( outline.changeOf( key )! ) ) };
		}

		return this.filtered.keys;
	}

	public passes( change: Change ): boolean {
		const { author, kind } = this.filter;

		return ( author === undefined || ( change.author ?? '' ) === author ) && ( kind === undefined || change.kind === kind );
	}

	/** The change after or before the selection. It goes round at the ends. */
	public neighbour( step: 1 | -1 ): string | undefined {
		const { keys, outline, visitedKey } = this;
		const from = visitedKey === undefined ? outline.countBeforeSelection() - Math.max( step, 0 ) : outline.indexOf( visitedKey );

		return step > 0 ?
			keys.find( key => outline.indexOf( key ) > from ) ?? keys[ 0 ] :
			keys.findLast( key => outline.indexOf( key ) < from ) ?? keys.at( -1 );
	}

	/** Puts the selection at a change and makes it the one at hand. */
	public visit( key: string ): void {
		const { model } = this.editor;

		model.change( writer => writer.setSelection( this.outline.startOf( key ) ) );

		this.visited = { key, range: model.document.selection.getFirstRange()! };
		this.refresh();
		this.fire<ReviewCursorVisitEvent>( 'visit', { key } );
	}

	private get outline(): Outline {
		return this.editor.plugins.get( Outline );
	}

	private refresh(): void {
		const [ first ] = this.selected;

		if ( this.visitedKey === undefined ) {
			this.visited = undefined;
		}

		this.active = first ? this.editor.plugins.get( RedlineEditing ).keyOf( first.id )! : null;
	}
}
