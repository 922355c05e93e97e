import { isTextBlock } from '@ckeditor5-redline/core';
import type { Editor, ModelElement, ModelPosition, Plugin } from 'ckeditor5';
import { acrossStruckBreak, isStruck, pastStruck } from './struck-content.js';

/** They match patterns against the text before the caret, after the edit, and take struck text for live. */
const PLUGINS = [ 'Autoformat', 'TextTransformation', 'AutoLink' ];

/** The signs that open and close a pattern, which can then be of any length. All other patterns lie within a word. */
const PAIRED = '"\'*_`~';

/** Stands for a run of struck text. */
const STRUCK = '\0';

const LOCK = 'RedlineRecorder';

/**
 * Turns those features off while struck text could be part of a match: "2" after a deleted "1/" must not become "½". That holds
 * whether or not edits are recorded.
 */
export function setUpTypingRules( editor: Editor ): void {
	const { document } = editor.model;
	const plugins = PLUGINS.filter( name => editor.plugins.has( name ) ).map( name => editor.plugins.get( name ) as Plugin );
	const paused = new Set<Plugin>();

	// A listener would be too late: a text watcher that is turned off during an event still gets that event.
	document.registerPostFixer( () => {
		const { selection } = document;

		// In code they turn themselves off, and lifting the lock would turn them on.
		const isCode = selection.hasAttribute( 'code' ) || !!selection.focus?.parent.is( 'element', 'codeBlock' );

		if ( plugins.length && selection.isCollapsed && mayMatchStruck( editor, selection.focus! ) ) {
			plugins.filter( plugin => plugin.isEnabled ).forEach( plugin => paused.add( plugin ) && plugin.forceDisabled( LOCK ) );
		} else if ( !isCode ) {
			paused.forEach( plugin => plugin.clearForceDisabled( LOCK ) );
			paused.clear();
		}

		return false;
	} );
}

function mayMatchStruck( editor: Editor, caret: ModelPosition ): boolean {
	const { model } = editor;
	const above = caret.isAtStart && ( caret.parent as ModelElement ).previousSibling;

	// Enter links an address that ends the block above.
	const { live, runs } = textBefore( editor, above && isTextBlock( model.schema, above ) ? model.createPositionAt( above, 'end' ) : caret );

	if ( !runs.length ) {
		return false;
	}

	const key = live.at( -1 )!;
	const words = live.trimEnd().split( /\s/ );

	// The box of a to-do item has spaces in it.
	const isInWord = words.at( -1 )!.includes( STRUCK ) || /\0\[[ x]*\]\s$/.test( live );

	if ( !PAIRED.includes( key ) ) {
		return isInWord;
	}

	// Struck text could open the pair, or be the space before it. After a digit, the sign can also end a fraction.
	return runs.some( run => run.includes( key ) ) || live.includes( STRUCK + key ) || isInWord && /\d/.test( live.at( -2 )! );
}

/** The text of a block up to a position, with `STRUCK` for each of the struck runs. */
function textBefore( editor: Editor, end: ModelPosition ): { live: string; runs: Array<string> } {
	const { model } = editor;
	const block = end.parent as ModelElement;
	const start = model.createPositionAt( block, 0 );

	if ( !isTextBlock( model.schema, block ) ) {
		return { live: '', runs: [] };
	}

	// The start of a block that is joined to live text reads like a struck space.
	const isTail = acrossStruckBreak( model.schema, block, true ) && !pastStruck( editor, start, true ).isAtStart;
	const runs = isTail ? [ ' ' ] : [];
	let live = isTail ? STRUCK : '';

	for ( const node of block.getChildren() ) {
		if ( node.startOffset! >= end.offset ) {
			break;
		}

		const text = node.is( '$text' ) ? node.data.slice( 0, end.offset - node.startOffset! ) : '\n';

		live += isStruck( node ) ? STRUCK : text;
		runs.push( ...isStruck( node ) ? [ text ] : [] );
	}

	return { live, runs };
}
