import { containersOf, indentOf, isTextBlock, nextBlock, previousBlock } from '@ckeditor5-redline/core';
import type { Editor, ModelElement } from 'ckeditor5';
import type { AcceptedText, Clearing } from './accepted-text.js';
import { liveBlockBeside, selectsOnlyStruck } from './live-selection.js';
import { isStruck, liesInStruck, pastStruck } from './struck-content.js';

/**
 * What Backspace or Delete meets in the accepted text.
 *
 * - `text`: a letter or an inline element.
 * - `blocks`: a selection, or the edge of a line.
 * - `nothing`: the end of the text with only struck blocks beyond it, a selection of struck content, or a deleted block.
 */
type Target = 'text' | 'blocks' | 'nothing';

type TargetOfKey = ( isBackward: boolean ) => Target;

/** What the wrappers of commands and keys share. */
export interface Gestures {
	readonly editor: Editor;
	readonly acceptedText: AcceptedText;
	readonly targetOfKey: TargetOfKey;
}

/** The listeners and commands that one key passes all ask, so the answer is kept until the document or the caret changes. */
export function trackKeyTarget( editor: Editor ): TargetOfKey {
	const { document } = editor.model;
	let last: { state: string; target: Target } | undefined;

	return isBackward => {
		const { isCollapsed, focus } = document.selection;

		if ( !isCollapsed ) {
			return selectsOnlyStruck( editor.model, document.selection ) ? 'nothing' : 'blocks';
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
	const [ start, end ] = [ true, false ].map( backward => pastStruck( editor.model, selection.focus!, backward ) );
	const block = ( isBackward ? start : end ).parent as ModelElement;
	const step = isBackward ? previousBlock : nextBlock;

	if ( liesInStruck( block ) ) {
		return 'nothing';
	}

	if ( !isTextBlock( schema, block ) || !( isBackward ? start.isAtStart : end.isAtEnd ) ) {
		return 'text';
	}

	const other = liveBlockBeside( editor.model, block, isBackward );

	// At an end of the text, the key can still take a line out of its list or quote, or make a paragraph of an empty one.
	const line = start.parent as ModelElement;
	const isEmpty = start.isAtStart && end.isAtEnd;
	const isPlain = line.name === 'paragraph' && !containersOf( schema, line ).length;

	if ( other || start.parent !== end.parent || indentOf( line ) >= 0 || isEmpty && !isPlain ) {
		return 'blocks';
	}

	return step( schema, block ) ? 'nothing' : 'text';
}

/** What to set aside for Backspace or Delete. Nothing, for a letter in the middle of a line. */
export function clearingForKey( { editor, acceptedText, targetOfKey }: Gestures, isBackward: boolean, unit: unknown ): Clearing | undefined {
	return targetOfKey( isBackward ) === 'blocks' || unit === 'word' && wordMeetsStruck( editor, isBackward ) ? acceptedText.find() : undefined;
}

/** Whether the word beside the caret may go on behind struck content. */
function wordMeetsStruck( editor: Editor, isBackward: boolean ): boolean {
	const { model } = editor;
	const word = model.createSelection( pastStruck( editor.model, model.document.selection.focus!, isBackward ) );

	model.modifySelection( word, { direction: isBackward ? 'backward' : 'forward', unit: 'word' } );

	return !word.isCollapsed && ( !pastStruck( editor.model, word.focus!, isBackward ).isEqual( word.focus! ) ||
		[ ...word.getFirstRange()!.getItems() ].some( item => isStruck( item ) ) );
}
