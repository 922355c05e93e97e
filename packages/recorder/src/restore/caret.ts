import { isTextBlock } from '@ckeditor5-redline/core';
import { ModelLivePosition, type ModelDocumentSelection, type ModelElement, type ModelPosition, type ModelWriter } from 'ckeditor5';
import { chooseAttributes, chosenAttributes } from '../accepted-text/caret-attributes.js';
import { liveBlockBeside } from '../accepted-text/live-selection.js';
import { isStruck } from '../accepted-text/struck-content.js';

/** Keeps the selection in its place while content comes back, and puts a caret on the right side of what comes back where it stands. */
export class Caret {
	/** The ends of a selection of text. A live range does not survive one of its ends moving to another parent. */
	private readonly ends: ReadonlyArray<ModelLivePosition>;

	/** @param isBackward The content was deleted with Backspace, which carries on before it. */
	constructor( private readonly selection: ModelDocumentSelection, private readonly isBackward: boolean ) {
		const { start, end } = selection.getFirstRange()!;
		const isInText = !selection.isCollapsed && selection.rangeCount === 1 && !selection.getSelectedElement();

		this.ends = isInText ? [ start, end ].map( position => ModelLivePosition.fromPosition( position ) ) : [];
	}

	/** Call it when all content is back. */
	public finish( writer: ModelWriter ): void {
		const [ start, end ] = this.ends.map( position => position.toPosition() );
		const isWhole = start?.root === this.selection.focus!.root && start.isBefore( end );

		this.ends.forEach( position => position.detach() );

		if ( isWhole && !this.selection.getFirstRange()!.isEqual( writer.createRange( start, end ) ) ) {
			writer.setSelection( writer.createRange( start, end ), { backward: this.selection.isBackward } );
		}
	}

	/** Features put the caret at the start of a cell, or in the nearest block. If that is a deleted one, this takes it to live text. */
	public leaveStruckBlock( writer: ModelWriter, wasIn: ModelElement ): void {
		const block = this.selection.focus!.parent as ModelElement;
		const sides = this.selection.isCollapsed && isStruck( block ) && !isStruck( wasIn ) ? [ false, true ] : [];

		for ( const isBackward of sides ) {
			const live = liveBlockBeside( writer.model, block, isBackward );

			if ( isTextBlock( writer.model.schema, live ) ) {
				return writer.setSelection( live!, isBackward ? 'end' : 0 );
			}
		}
	}

	public isAt( position: ModelPosition ): boolean {
		return this.selection.isCollapsed && this.selection.focus!.isEqual( position );
	}

	/** Call it before the content comes back. The result moves the caret, and keeps the formatting that it would type with. */
	public hold(): ( writer: ModelWriter, before: ModelPosition, after: ModelPosition, followsNewText: boolean ) => void {
		const attributes = new Map( [ ...chosenAttributes( this.selection ), ...this.selection.getAttributes() ] );

		return ( writer, before, after, followsNewText ) => {
			writer.setSelection( this.isBackward || followsNewText ? before : after );

			const inherited = [ ...this.selection.getAttributeKeys() ].map( key => [ key, undefined ] as const );

			chooseAttributes( writer, new Map( [ ...inherited, ...attributes ] ) );
		};
	}
}
