import type { Model, ModelElement, ModelPosition } from 'ckeditor5';
import { acrossStruckBreak, holdsText, isStruck, pastStruck } from './struck-content.js';

/** The signs that open and close a pattern, which can then be of any length. All other patterns lie within a word. */
const PAIRED = '"\'*_`~';

/** Stands for a run of struck text. */
const STRUCK = '\0';

/** Whether struck text could decide if a typing aid's pattern matches before the caret. A quick test, which may say so too often. */
export function mayMatchStruck( model: Model, caret: ModelPosition ): boolean {
	const { live, runs } = textBefore( model, caret );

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
function textBefore( model: Model, end: ModelPosition ): { live: string; runs: Array<string> } {
	const block = end.parent as ModelElement;
	const start = model.createPositionAt( block, 0 );

	if ( !holdsText( model.schema, block ) ) {
		return { live: '', runs: [] };
	}

	// The start of a block that is joined to live text reads like a struck space.
	const isTail = acrossStruckBreak( model.schema, block, true ) && !pastStruck( model, start, true ).isAtStart;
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
