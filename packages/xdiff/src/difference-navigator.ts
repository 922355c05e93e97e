import { RedlineEditing, marksOf } from '@ckeditor5-redline/core';
import type { Change } from '@ckeditor5-redline/document';
import { ObservableMixin, type Editor, type ModelRange, type ModelSelectionChangeRangeEvent } from 'ckeditor5';
import { findPlaces, rangeOf, type DifferencePlace } from './difference-places.js';

const MARKER = 'currentDifference';

export interface DifferencePosition {

	/** The difference at the selection, counted from 1, or 0 when there is none. */
	readonly index: number;
	readonly count: number;
	readonly change?: Change;
}

/** Knows which difference the reader is at, and moves on from it. */
export class DifferenceNavigator extends /* #__PURE__ */ ObservableMixin() {
	/** Observable. */
	declare public position: DifferencePosition;

	/** Found when first needed, and dropped when the content changes, so that typing does not pay for them. */
	private cache?: { list: Array<DifferencePlace>; indexes: Map<string, number> };
	private current?: string;
	private hasMoved = false;
	private isGoing = false;

	constructor( private readonly editor: Editor ) {
		super();

		this.set( 'position', { index: 0, count: 0 } );
	}

	public init(): void {
		const { conversion, model } = this.editor;

		conversion.for( 'editingDowncast' ).markerToHighlight( { model: MARKER, view: { classes: 'ck-redline-current-difference' } } );

		this.listenTo<ModelSelectionChangeRangeEvent>( model.document.selection, 'change:range', () => {
			this.hasMoved ||= !this.isGoing;
		} );

		this.listenTo( model.document, 'change', () => this.update(), { priority: 'high' } );
	}

	/** The range of the difference that the reader is at. */
	public get range(): ModelRange | undefined {
		return this.position.index ? rangeOf( this.editor, this.places.list[ this.position.index - 1 ] ) : undefined;
	}

	/** Selects the next or the previous difference. After the last comes the first. */
	public go( step: 1 | -1 ): void {
		const { editor } = this;
		const { list } = this.places;
		const index = this.position.index ? this.position.index - 1 + step : this.indexFromSelection( step );
		const place = list.at( index % list.length )!;
		const range = rangeOf( editor, place );

		this.current = place.key;
		this.hasMoved = false;
		this.isGoing = true;

		editor.model.change( writer => {
			// A selection cannot reach from one cell into another.
			const isInOneLimit = editor.model.schema.getLimitElement( range.start ) === editor.model.schema.getLimitElement( range.end );

			writer.setSelection( isInOneLimit ? range : rangeOf( editor, { ...place, last: place.first } ) );
			writer[ editor.model.markers.has( MARKER ) ? 'updateMarker' : 'addMarker' ]( MARKER, { range, usingOperation: false } );
		} );

		this.isGoing = false;
		this.publish();
		this.fire( 'go' );
	}

	private get places(): NonNullable<typeof this.cache> {
		if ( !this.cache ) {
			const list = findPlaces( this.editor );

			this.cache = { list, indexes: new Map( list.map( ( place, index ) => [ place.key, index ] ) ) };
		}

		return this.cache;
	}

	private update(): void {
		const { model } = this.editor;
		const isEdited = model.document.differ.hasDataChanges();

		if ( isEdited ) {
			this.cache = undefined;
		}

		if ( isEdited || this.hasMoved ) {
			this.current = isEdited ? undefined : this.keyAtSelection();
			this.hasMoved = false;

			if ( model.markers.has( MARKER ) ) {
				model.enqueueChange( { isUndoable: false }, writer => model.markers.has( MARKER ) && writer.removeMarker( MARKER ) );
			}

			this.publish();
		}
	}

	private publish(): void {
		const editing = this.editor.plugins.get( RedlineEditing );
		const change = this.current === undefined ? undefined : editing.changeOf( this.current );
		const index = change ? ( this.places.indexes.get( this.current! ) ?? -1 ) + 1 : 0;
		const count = editing.changes.length;

		if ( index !== this.position.index || count !== this.position.count || change !== this.position.change ) {
			this.position = { index, count, ...change && { change } };
		}
	}

	private keyAtSelection(): string | undefined {
		const { selection } = this.editor.model.document;
		const start = selection.getFirstPosition()!;
		const node = start.textNode ?? ( selection.isCollapsed ? undefined : start.nodeAfter );

		return node ? marksOf( node ).at( -1 )?.change : undefined;
	}

	/** From outside any difference: the nearest one in that direction, and from the start of the content the first in the order. */
	private indexFromSelection( step: 1 | -1 ): number {
		const { model } = this.editor;
		const caret = model.document.selection.getFirstPosition()!;
		let nearest: { index: number; range: ModelRange } | undefined;

		if ( caret.path.some( offset => offset > 0 ) ) {
			for ( const [ index, place ] of this.places.list.entries() ) {
				const range = rangeOf( this.editor, place );
				const isAhead = range.root === caret.root && range.start.isBefore( caret ) === step < 0;

				if ( isAhead && ( !nearest || range.start.isBefore( nearest.range.start ) === step > 0 ) ) {
					nearest = { index, range };
				}
			}
		}

		return nearest?.index ?? ( step > 0 ? 0 : -1 );
	}
}
