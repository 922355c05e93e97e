import { differenceOf, plainAttributes } from '@ckeditor5-redline/core';
import type { ModelElement, ModelWriter } from 'ckeditor5';
import { chooseAttributes } from '../accepted-text/caret-attributes.js';

/*
 * The mention feature does two things in post-fixers. Those do not run between the setting aside of struck content and
 * the gesture, and afterwards cannot tell what the gesture did.
 */

/** What is typed beside a mention is no part of it. */
export function leaveMention( writer: ModelWriter ): void {
	const { selection } = writer.model.document;
	const { isAtStart, nodeBefore } = selection.focus!;

	if ( selection.isCollapsed && selection.hasAttribute( 'mention' ) && ( isAtStart || nodeBefore?.is( '$text' ) ) ) {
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

/**
 * A part of a mention is plain text. The feature sees to that itself, but overlooks a part that comes back in the middle of other
 * text, and then copies the marks of its neighbour onto it. Call it after an edit is recorded; what it does is recorded in turn.
 */
export function unmakeBrokenMentions( writer: ModelWriter, edited: Iterable<ModelElement> ): void {
	const { schema } = writer.model;
	const texts = [ ...edited ].filter( block => block.root.rootName !== '$graveyard' && schema.checkChild( block.name, '$text' ) )
		.flatMap( block => [ ...block.getChildren() ] ).filter( node => node.is( '$text' ) );

	texts.filter( node => node.hasAttribute( 'mention' ) && node.data !== ( node.getAttribute( 'mention' ) as { _text?: string } )._text )
		.map( node => writer.createRangeOn( node ) )
		.forEach( range => writer.removeAttribute( 'mention', range ) );
}
