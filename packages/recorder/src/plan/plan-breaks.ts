import { decideBreak, mergeMarks, vanishes, type Decision, type ModelMark, type Verdict } from '@ckeditor5-redline/core';
import { isKept, type Step } from '../observe/align.js';
import { marksBefore, type Item } from '../observe/flat-items.js';
import type { Context, Entry } from './plan.js';

/** A start or a box, with the marks on it and on the break before it. */
type Block = Pick<Entry, 'item' | 'marks' | 'lead'>;

/** A text block that a verdict on all changes leaves, and the way to it from the last such block. */
interface Link<T extends Block> {
	readonly block: T;

	/** The text blocks that go between the two, and then `block`. Empty where no text block is left just before it. */
	readonly way: ReadonlyArray<T>;
	readonly isJoined: boolean;
}

const EVERY_CHANGE = { has: () => true } as unknown as ReadonlySet<string>;

export function goesOn( verdict: Verdict, marks: ReadonlyArray<ModelMark> ): boolean {
	return vanishes( marks, { verdict, ids: EVERY_CHANGE } );
}

/** Sets the break marks of planned entries. Rejecting must give the lines that it gave before the edit, and accepting those that the edit left. */
export function planBreaks( entries: ReadonlyArray<Entry>, steps: ReadonlyArray<Step>, { journal, changeOf }: Context ): void {
	if ( journal.isTyping ) {
		return;
	}

	const blocks = entries.filter( entry => entry.item.kind !== 'inline' );
	const old = steps.flatMap( step => isKept( step ) ? step.old : step.removed ).filter( item => item.kind !== 'inline' )
		.map( item => ( { item, marks: marksBefore( journal, item ), lead: item.lead } ) );

	const pasts = new Map( steps.filter( isKept ).map( step => [ step.now, step.old ] ) );
	const began = { accept: lineStarts( old, 'accept' ), reject: lineStarts( old, 'reject' ) };

	// The edit's own breaks come first: they must be decided with it, also where an older mark would give the same lines.
	for ( const entry of blocks.filter( block => block.isByBreak ) ) {
		const type = entry.fate === 'added' ? 'split' : 'join';

		if ( entry.lead.every( mark => mark.type !== type ) ) {
			entry.lead = [ ...entry.lead, { type, change: changeOf( entry.gap, type ) } ];
		}
	}

	// A join that one pass adds can carry a split past a block, and the reverse.
	for ( const verdict of [ 'accept', 'reject', 'accept' ] as const ) {
		const beginsLine = ( { item, fate }: Entry ): boolean => fate === 'added' ?
			verdict === 'accept' :
				( fate === 'kept' || verdict === 'reject' ) && began[ verdict ].has( ( pasts.get( item ) ?? item ).token );

		linkBreaks( blocks, verdict, beginsLine, entry => changeOf( entry.gap, verdict === 'accept' ? 'join' : 'split' ) );
	}
}

/** The starts that begin a line once all changes have the verdict. */
function lineStarts( blocks: ReadonlyArray<Block>, verdict: Verdict ): Set<Item[ 'token' ]> {
	return new Set( linksOf( blocks, verdict ).flatMap( ( { block, isJoined } ) => isJoined ? [] : block.item.token ) );
}

/**
 * A break mark stands on the block before the break, and counts for the next block that is left. Which one that is depends on
 * the blocks that go whole in between. This sets the marks on the way to each block so that the right ones begin a line.
 *
 * @param change The change for a mark that nothing older accounts for.
 */
function linkBreaks<T extends Block>(
	blocks: ReadonlyArray<T>, verdict: Verdict, beginsLine: ( block: T ) => boolean, change: ( block: T ) => string
): void {
	const type = verdict === 'accept' ? 'join' : 'split';

	for ( const { block, way, isJoined } of linksOf( blocks, verdict ) ) {
		if ( isJoined && beginsLine( block ) ) {
			way[ 0 ].lead = way[ 0 ].lead.filter( mark => mark.type !== type );
		} else if ( way.length && !isJoined && !beginsLine( block ) ) {
			const mark = way.flatMap( step => step.lead ).findLast( own => own.type === type ) ?? { type, change: change( block ) };

			way.filter( step => step.lead.every( own => own.type !== type ) ).forEach( step => ( step.lead = mergeMarks( step.lead, [ mark ] ) ) );
		}
	}
}

function linksOf<T extends Block>( blocks: ReadonlyArray<T>, verdict: Verdict ): Array<Link<T>> {
	const decision: Decision = { verdict, ids: EVERY_CHANGE };
	const links: Array<Link<T>> = [];
	let way: Array<T> | undefined;

	const joins = ( steps: ReadonlyArray<T> ): boolean => steps.every( ( { marks }, index ) => decideBreak(
		{ joinable: true, marks: steps[ 0 ].lead },
		{ joinable: true, marks: [ ...marks, ...steps[ index + 1 ]?.lead ?? [] ] },
		decision
	).action !== 'stay' );

	for ( const block of blocks ) {
		const isText = block.item.kind === 'start';

		if ( isText ) {
			way?.push( block );
		}

		if ( !vanishes( block.marks, decision ) ) {
			links.push( ...isText ? [ { block, way: way ?? [], isJoined: !!way && joins( way ) } ] : [] );
			way = isText ? [] : undefined;
		}
	}

	return links;
}
