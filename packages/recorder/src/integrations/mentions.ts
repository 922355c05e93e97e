import { differenceOf, plainAttributes } from '@ckeditor5-redline/core';
import type { ModelWriter } from 'ckeditor5';
import { chooseAttributes } from '../accepted-text/caret-attributes.js';

/*
 * The mention feature does two things in post-fixers. Those do not run between the setting aside of struck content and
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
