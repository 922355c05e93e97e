import { differenceOf, plainAttributes } from '@ckeditor5-redline/core';
import type { Editor, ModelPosition, ModelWriter } from 'ckeditor5';
import { chooseAttributes } from '../accepted-text/caret-attributes.js';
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

/*
 * The mention feature does the next two things in post-fixers. Those do not run between the setting aside of struck content and
 * the gesture, and afterwards cannot tell what the gesture did.
 */

/** What is typed beside a mention is no part of it. */
export function leaveMention( writer: ModelWriter ): void {
	const { selection } = writer.model.document;

	if ( selection.isCollapsed && selection.hasAttribute( 'mention' ) && ( selection.focus!.isAtStart || selection.focus!.nodeBefore?.is( '$text' ) ) ) {
		chooseAttributes( writer, new Map( [ [ 'mention', undefined ] ] ) );
	}
}

/** Formatting a part of a mention formats all of it. */
export function extendFormatsOverMentions( writer: ModelWriter ): void {
	const { start, end } = writer.model.document.selection.getFirstRange()!;

	for ( const isStart of start.isEqual( end ) ? [] : [ true, false ] ) {
		const [ inside, outside ] = isStart ? [ start.nodeAfter, start.nodeBefore ] : [ end.nodeBefore, end.nodeAfter ];

		if ( inside?.hasAttribute( 'mention' ) && inside.getAttribute( 'mention' ) === outside?.getAttribute( 'mention' ) ) {
			writer.setAttributes( differenceOf( plainAttributes( inside ), plainAttributes( outside! ) ), writer.createRangeOn( outside! ) );
		}
	}
}
