import { containersOf, indentOf, isTextBlock, nextBlock, previousBlock } from '@ckeditor5-redline/core';
import type { Editor, ModelElement, ModelNode } from 'ckeditor5';
import { isStruck, pastStruck } from './struck-content.js';

/**
 * What Backspace or Delete meets in the accepted text.
 *
 * - `text`: a letter or an inline element.
 * - `blocks`: a selection, or the edge of a line.
 * - `nothing`: the end of the text, with only struck blocks beyond it.
 */
type Target = 'text' | 'blocks' | 'nothing';

export type TargetOfKey = ( isBackward: boolean ) => Target;

/** The listeners and commands that one key passes all ask, so the answer is kept until the document or the caret changes. */
export function trackKeyTarget( editor: Editor ): TargetOfKey {
	const { document } = editor.model;
	let last: { state: string; target: Target } | undefined;

	return isBackward => {
		const { isCollapsed, focus } = document.selection;

		if ( !isCollapsed ) {
			return 'blocks';
		}

		const state = `${ document.version } ${ focus!.root.rootName } ${ focus!.path } ${ isBackward }`;

		if ( last?.state !== state ) {
			last = { state, target: targetOfCaret( editor, isBackward ) };
		}

		return last.target;
	};
}

function targetOfCaret( editor: Editor, isBackward: boolean ): Target {
	const { schema, document: { selection } } = editor.model;
	const [ start, end ] = [ true, false ].map( backward => pastStruck( editor, selection.focus!, backward ) );
	const block = ( isBackward ? start : end ).parent as ModelElement;
	const step = isBackward ? previousBlock : nextBlock;

	if ( !isTextBlock( schema, block ) || isStruck( block ) || !( isBackward ? start.isAtStart : end.isAtEnd ) ) {
		return 'text';
	}

	let other = step( schema, block );

	while ( other && isStruck( other ) ) {
		other = step( schema, other );
	}

	// At an end of the text, the key can still take a line out of its list or quote, or make a paragraph of an empty one.
	const line = start.parent as ModelElement;
	const isEmpty = start.isAtStart && end.isAtEnd;

	if ( other || indentOf( line ) >= 0 || isEmpty && ( line.name !== 'paragraph' || containersOf( schema, line ).length ) ) {
		return 'blocks';
	}

	return step( schema, block ) ? 'nothing' : 'text';
}

/** Whether the word beside the caret may go on behind struck content. */
export function wordMeetsStruck( editor: Editor, isBackward: boolean ): boolean {
	const { model } = editor;
	const word = model.createSelection( pastStruck( editor, model.document.selection.focus!, isBackward ) );

	model.modifySelection( word, { direction: isBackward ? 'backward' : 'forward', unit: 'word' } );

	return !word.isCollapsed && ( !pastStruck( editor, word.focus!, isBackward ).isEqual( word.focus! ) ||
		[ ...word.getFirstRange()!.getItems() ].some( item => isStruck( item as ModelNode ) ) );
}
