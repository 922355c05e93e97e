import { MARKED_BREAK, marksOf, plainAttributes, setMarks, type Chain } from '@ckeditor5-redline/core';
import type { Model, ModelElement, ModelRange, ModelWriter } from 'ckeditor5';
import { isLetter, type Journal } from '../observe/journal.js';
import { isStruck } from '../accepted-text/struck-content.js';

/** The live marked line breaks in the selected lines of code. */
export function markedBreaksInCode( model: Model, ranges: ReadonlyArray<ModelRange>, lines: ReadonlyArray<Chain> ): Array<ModelElement> {
	const selected = [ ...model.createSelection( ranges ).getSelectedBlocks() ];
	const blocks = selected.flatMap( block => lines.find( line => line.blocks.includes( block ) )?.blocks ?? block );

	return ( blocks.some( block => block.name === 'codeBlock' ) ? [ ...new Set( blocks ) ] : [] )
		.flatMap( block => [ ...block.getChildren() ] as Array<ModelElement> ).filter( node => node.name === MARKED_BREAK && !isStruck( node ) );
}

/**
 * The code block feature finds lines by the name of their breaks, so marked ones get that name for the length of a gesture.
 *
 * @returns What gives them their own name again.
 */
export function disguiseBreaks( writer: ModelWriter, breaks: ReadonlyArray<ModelElement> ): () => void {
	breaks.forEach( node => writer.rename( node, 'softBreak' ) );

	return () => breaks.filter( node => node.root.rootName !== '$graveyard' ).forEach( node => setMarks( writer, node, marksOf( node ) ) );
}

/** The editor takes formatting off a line break unless the text after it has it too, but does not know marked breaks. */
export function trimMarkedBreaks( writer: ModelWriter, journal: Journal ): void {
	for ( const node of [ ...journal.isTyping ? [] : journal.dirty ].flatMap( parent => [ ...parent.getChildren() ] ) ) {
		if ( !node.is( 'element', MARKED_BREAK ) || isStruck( node ) ) {
			continue;
		}

		const follower = journal.tokensNow( node.parent as ModelElement )[ node.endOffset! ];

		// As the editor does, only where the break has changed or new text follows it.
		if ( !journal.hasChanged( node ) && !( follower && isLetter( follower ) && !follower.before ) ) {
			continue;
		}

		let next = node.nextSibling;

		while ( next && isStruck( next ) ) {
			next = next.nextSibling;
		}

		Object.entries( next?.is( '$text' ) ? plainAttributes( node ) : {} )
			.forEach( ( [ key, value ] ) => next!.getAttribute( key ) === value || writer.removeAttribute( key, node ) );
	}
}
