import type { ModelDocumentSelection, ModelPosition, ModelWriter } from 'ckeditor5';
import { chooseAttributes, chosenAttributes } from '../accepted-text/caret-attributes.js';

/** Puts the caret on the right side of content that comes back where it stands. */
export class Caret {
	/** @param isBackward The content was deleted with Backspace, which carries on before it. */
	constructor( private readonly selection: ModelDocumentSelection, private readonly isBackward: boolean ) {}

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
