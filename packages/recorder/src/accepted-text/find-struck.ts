import {
	RedlineEditing, containersOf, indentOf, isMarkedAs, isTextBlock, nextBlock, planJoins, previousBlock, type Chain
} from '@ckeditor5-redline/core';
import type { Editor, Model, ModelElement, ModelNode, ModelPosition, ModelRange, ModelSchema } from 'ckeditor5';
import { isTodoItem } from '../integrations/whole-units.js';
import { acrossStruckBreak, isStruck, pastStruck } from './struck-content.js';

/** Pending deletions near the selection, which would make a feature act otherwise than it does in the accepted text. */
export interface Struck {

	/** What is to be selected instead, where the selection starts or ends in a deleted block. */
	readonly selection?: ModelRange;
	readonly inline: ReadonlyArray<ModelNode>;

	/** Blocks and boxes that are deleted whole. */
	readonly blocks: ReadonlyArray<ModelElement>;

	/** Blocks with deleted breaks between them. */
	readonly lines: ReadonlyArray<Chain>;
}

/**
 * Gives nothing where there are none, and for a selection that is not in the accepted text.
 *
 * @param isByWord The gesture reaches into the text beside the selection.
 */
export function findStruck( editor: Editor, selected: ModelRange, isByWord: boolean ): Struck | undefined {
	const { schema } = editor.model;
	const range = withLiveEnds( editor.model, selected );
	const ends = [ range.start, range.end ];
	const [ first, last ] = endBlocks( schema, range );

	if ( !first?.is( 'element' ) || !last?.is( 'element' ) || first.name === 'tableCell' ||
		[ first, last ].some( block => block.getAncestors( { includeSelf: true } ).some( node => isStruck( node as ModelNode ) ) ) ||
		!selected.isCollapsed && !pastStruck( editor, range.start, false ).isBefore( range.end ) ) {
		return undefined;
	}

	const near = [ ...reach( schema, first, previousBlock ).reverse(), ...blocksFrom( schema, first, last ), ...reach( schema, last, nextBlock ) ];
	const lines = joinedLines( editor, near );
	const blocks = [ ...new Set( [ ...near, ...lines.flatMap( chain => blocksFrom( schema, chain.blocks[ 0 ], chain.blocks.at( -1 )! ) ) ] ) ]
		.filter( isStruck );

	// Enter repeats the indentation of a line of code. Deleting out of a quote depends on whether any text is left in it.
	const line = isByWord || first.name === 'codeBlock' ? lines.find( chain => chain.blocks.includes( first ) )?.blocks ?? [ first ] : [];
	const quoted = first.parent === last.parent ? [] : [ ...containersOf( schema, first )[ 0 ]?.getChildren() ?? [] ] as Array<ModelElement>;
	const cleared = [ ...near, ...quoted, ...lines.flatMap( chain => chain.blocks ) ]
		.filter( block => line.includes( block ) || [ ...block.getChildren() ].every( isStruck ) );

	const touching = [ ...ends, ...startOfLiveText( range ) ].flatMap( end => [
		...editor.model.createRange( pastStruck( editor, end, true ), pastStruck( editor, end, false ) ).getItems()
	] ).map( item => item.is( '$textProxy' ) ? item.textNode : item );

	const inline = [ ...new Set( [ ...touching, ...cleared.flatMap( block => [ ...block.getChildren() ] ) ] ) ]
		.filter( node => isStruck( node ) && isTextBlock( schema, node.parent ) && !isStruck( node.parent as ModelElement ) );

	return inline.length + blocks.length + lines.length ? { inline, blocks, lines, selection: range === selected ? undefined : range } : undefined;
}

function endBlocks( schema: ModelSchema, { start, end }: ModelRange ): Array<ModelElement | null> {
	return [ start, end ].map( ( { parent, nodeAfter, nodeBefore }, index ) =>
		( isTextBlock( schema, parent ) ? parent : index ? nodeBefore : nodeAfter ) as ModelElement | null );
}

/** A range without the deleted blocks at its ends, as "select all" can give. The same one if it has none, or nothing else. */
function withLiveEnds( model: Model, range: ModelRange ): ModelRange {
	const { schema } = model;
	const [ first, last ] = endBlocks( schema, range );
	const isTrimmed = !range.isCollapsed && first?.is( 'element' ) && last?.is( 'element' ) && [ first, last ].some( isStruck );
	const blocks = isTrimmed && first.name !== 'tableCell' ? blocksFrom( schema, first, last ) : [];
	const live = blocks.at( -1 ) === last ? blocks.filter( block => !isStruck( block ) ) : [];

	if ( !live.length ) {
		return range;
	}

	const [ head, tail ] = [ live[ 0 ], live.at( -1 )! ];

	return model.createRange(
		head === first ? range.start : model.createPositionAt( head, isTextBlock( schema, head ) ? 0 : 'before' ),
		tail === last ? range.end : model.createPositionAt( tail, isTextBlock( schema, tail ) ? 'end' : 'after' )
	);
}

function blocksFrom( schema: ModelSchema, first: ModelElement, last: ModelElement ): Array<ModelElement> {
	const blocks = [ first ];

	for ( let block = nextBlock( schema, first ); block && blocks.at( -1 ) !== last; block = nextBlock( schema, block ) ) {
		blocks.push( block );
	}

	return blocks;
}

/** The first text of a selection tells whether a format is on. */
function startOfLiveText( range: ModelRange ): Array<ModelPosition> {
	for ( const { item, previousPosition } of range ) {
		if ( item.is( '$textProxy' ) && !isStruck( item.textNode ) ) {
			return [ previousPosition ];
		}
	}

	return [];
}

/**
 * The blocks on one side of a block, to the far end of the next live line. In a list it goes on, since list commands do, but
 * keeps only what interrupts the list: a contract may be one list with hundreds of deletions.
 */
function reach( schema: ModelSchema, from: ModelElement, step: typeof nextBlock ): Array<ModelElement> {
	const isBackward = step === previousBlock;
	const found: Array<ModelElement> = [];
	let [ block, lines ] = [ from, 0 ];

	for ( let next = step( schema, block ); next; next = step( schema, next ) ) {
		const isJoined = !isStruck( next ) && acrossStruckBreak( schema, block, isBackward ) === next;

		lines += Number( !isStruck( next ) && !isJoined );

		if ( lines > 1 && indentOf( block ) < 0 && !acrossStruckBreak( schema, block, true ) ) {
			break;
		}

		const [ upper, lower ] = isBackward ? [ next, block ] : [ block, next ];

		if ( lines < 2 && ( !lines || !isStruck( next ) ) || isStruck( next ) && interrupts( next ) ) {
			found.push( next );
		} else if ( isJoined && interrupts( lower ) ) {
			found.push( upper, lower );
		}

		block = isStruck( next ) ? block : next;
	}

	return found;
}

/** Whether a block stands between list items in a way that ends their list, or gives them another parent. */
function interrupts( block: ModelElement ): boolean {
	const { previousSibling: above, nextSibling: below } = block;

	return !!above && !!below && indentOf( below ) >= 0 && indentOf( above ) >= 0 &&
		( indentOf( block ) < indentOf( below ) || block.getAttribute( 'listType' ) !== below.getAttribute( 'listType' ) );
}

/** Those that accepting would join in the plain way: the first block takes the text of the others as it is. */
function joinedLines( editor: Editor, blocks: ReadonlyArray<ModelElement> ): Array<Chain> {
	const { ledger, index } = editor.plugins.get( RedlineEditing );
	const heads = [ ...new Set( blocks ) ].filter( block => isMarkedAs( block, 'join' ) );
	const ids = new Set( heads.length ? index.keys : [] );
	const keepSecond = new Set( [ ...ids ].filter( key => ledger.get( key ).keepsSecond ) );
	const isCode = ( block: ModelElement ): boolean => block.name === 'codeBlock';

	return planJoins( editor.model.schema, heads, { verdict: 'accept', ids, keepSecond } ).filter( ( { blocks: line, keeper } ) =>
		!keeper && line.slice( 1 ).every( tail => [ ...tail.getChildren() ].every( isStruck ) ||
			isCode( tail ) === isCode( line[ 0 ] ) && !isTodoItem( tail ) && !isTodoItem( line[ 0 ] ) ) );
}
