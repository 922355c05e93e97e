import type { Editor, ModelPosition } from 'ckeditor5';
import { isStruck } from '../accepted-text/struck-content.js';

/** A mention is one only with all its text, so nothing may be typed into a deleted one. The caret steps over it as over one letter. */
export function setUpStruckMentions( { model, plugins }: Editor ): void {
	const { selection } = model.document;
	let last: ModelPosition | undefined;

	if ( !plugins.has( 'MentionEditing' ) ) {
		return;
	}

	model.document.registerPostFixer( writer => {
		const [ start, end ] = [ selection.getFirstPosition()!, selection.getLastPosition()! ];
		const [ first, final ] = [ start, end ].map( ( { textNode } ) => textNode?.hasAttribute( 'mention' ) && isStruck( textNode ) ? textNode : null );

		if ( first && selection.isCollapsed ) {
			writer.setSelection( first, last?.isEqual( model.createPositionAfter( first ) ) ? 'before' : 'after' );
		} else if ( first || final ) {
			const range = model.createRange( first ? model.createPositionBefore( first ) : start, final ? model.createPositionAfter( final ) : end );

			writer.setSelection( range, { backward: selection.isBackward } );
		}

		last = selection.focus!;

		return !!( first || final );
	} );
}
