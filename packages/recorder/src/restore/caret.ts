import { ATTRIBUTE } from '@ckeditor5-redline/core';
import type { ModelDocumentSelection, ModelPosition, ModelWriter } from 'ckeditor5';

/** Puts the caret on the right side of content that comes back where it stands. */
export class Caret {
	/** @param isBackward The content was deleted with Backspace, which carries on before it. */
	constructor( private readonly selection: ModelDocumentSelection, private readonly isBackward: boolean ) {}

	public isAt( position: ModelPosition ): boolean {
		return this.selection.isCollapsed && this.selection.focus!.isEqual( position );
	}

	/** Call it before the content comes back. The result moves the caret, and keeps the formatting that it would type with. */
	public hold(): ( writer: ModelWriter, before: ModelPosition, after: ModelPosition, followsNewText: boolean ) => void {
		const attributes = new Map( this.selection.getAttributes() );

		return ( writer, before, after, followsNewText ) => {
			writer.setSelection( this.isBackward || followsNewText ? before : after );

			for ( const key of new Set( [ ...attributes.keys(), ...this.selection.getAttributeKeys() ] ) ) {
				if ( key !== ATTRIBUTE && attributes.get( key ) !== this.selection.getAttribute( key ) ) {
					writer[ attributes.has( key ) ? 'setSelectionAttribute' : 'removeSelectionAttribute' ]( key, attributes.get( key ) );
				}
			}
		};
	}
}
