import {
	RedlineEditing, containersOf, descendantsOf, indentOf, isContainer, isInlineNode, isMarkedAs, nextBlock, planJoins, previousBlock, type Chain
} from '@ckeditor5-redline/core';
import type { Editor, ModelElement, ModelNode, ModelRange, ModelSchema } from 'ckeditor5';
import { endBlocks } from './live-selection.js';
import { acrossStruckBreak, isStruck } from './struck-content.js';

/*
 * Finds the pending deletions that would make a feature act otherwise than it does in the accepted text: those in the selection,
 * in the lines at its ends, and between it and the next live line on each side.
 *
 *     <p>far -(off)</p> <p deleted>b</p> <p>c -(d) e|</p>     gives the second paragraph and "d"
 */

export interface Struck {
	readonly inline: ReadonlyArray<ModelNode>;

	/** Blocks and boxes that are deleted whole. */
	readonly blocks: ReadonlyArray<ModelElement>;

	/** Blocks with deleted breaks between them. */
	readonly lines: ReadonlyArray<Chain>;
}

/**
 * @param ranges The live part of a selection.
 * @param farthest How many blocks of a list to look along.
 */
export function findStruck( editor: Editor, ranges: ReadonlyArray<ModelRange>, farthest: number = Infinity ): Struck {
	const { model } = editor;
	const { schema } = model;
	const [ first, last ] = ranges.length === 1 ? endBlocks( model, ranges[ 0 ] ) : [];

	if ( !first || !last || first.name === 'tableCell' ) {
		const cells = ranges.flatMap( range => [ ...range.getItems( { shallow: true } ) ] as Array<ModelNode> );

		return { inline: struckInline( schema, cells ), ...struckInCells( editor, cells ) };
	}

	// A caption has no blocks beside it.
	const beside = ( block: ModelElement, step: typeof nextBlock ): Array<ModelElement> =>
		schema.checkChild( block.parent as ModelElement, 'paragraph' ) ? reach( schema, block, step, farthest ) : [];

	const selected = blocksFrom( schema, first, last );
	const near = [ ...beside( first, previousBlock ).reverse(), ...selected, ...beside( last, nextBlock ) ];
	const lines = joinedLines( editor, near );
	const joined = lines.flatMap( chain => chain.blocks );
	const inLines = lines.flatMap( chain => blocksFrom( schema, chain.blocks[ 0 ], chain.blocks.at( -1 )! ) );
	const blocks = new Set( [ ...near, ...inLines ].filter( isStruck ) );

	// Features ask whether the blocks beside the selection are empty, and whether any text is left in a quote that it leaves.
	const quoted = first.parent === last.parent ? [] : [ ...containersOf( schema, first )[ 0 ]?.getChildren() ?? [] ] as Array<ModelElement>;
	const emptied = [ ...near, ...quoted, ...joined ].filter( block => [ ...block.getChildren() ].every( isStruck ) );
	const atEnds = lines.filter( chain => chain.blocks.includes( first ) || chain.blocks.includes( last ) ).flatMap( chain => chain.blocks );
	const cleared = new Set( [ ...selected, ...atEnds, ...emptied ].filter( block => !isStruck( block ) ) );
	const inner = struckInCells( editor, selected.filter( block => !isStruck( block ) ) );

	return { inline: struckInline( schema, [ ...cleared ] ), blocks: [ ...blocks, ...inner.blocks ], lines: [ ...lines, ...inner.lines ] };
}

/** The deleted blocks and breaks in selected cells and tables. A cell with no live block keeps what it has, since it cannot be empty. */
function struckInCells( editor: Editor, selected: ReadonlyArray<ModelNode> ): Pick<Struck, 'blocks' | 'lines'> {
	const { schema } = editor.model;
	const cells = selected.filter( node => node.is( 'element' ) && schema.isLimit( node ) ).flatMap( node => [ ...descendantsOf( node ) ] )
		.filter( node => node.is( 'element', 'tableCell' ) && ![ ...node.getChildren() ].every( isStruck ) ) as Array<ModelElement>;

	const blocksIn = ( parent: ModelElement ): Array<ModelElement> => ( [ ...parent.getChildren() ] as Array<ModelElement> )
		.flatMap( block => isContainer( schema, block ) ? blocksIn( block ) : block );

	const blocks = cells.flatMap( blocksIn );

	return { blocks: blocks.filter( isStruck ), lines: joinedLines( editor, blocks ) };
}

function struckInline( schema: ModelSchema, blocks: ReadonlyArray<ModelNode> ): Array<ModelNode> {
	const isStruckInline = ( node: ModelNode ): boolean => isStruck( node ) && isInlineNode( schema, node );

	return blocks.filter( block => block.is( 'element' ) ).flatMap( block => [ ...descendantsOf( block ) ] )
		.filter( node => isStruckInline( node ) && !isStruckInline( node.parent as ModelElement ) );
}

function blocksFrom( schema: ModelSchema, first: ModelElement, last: ModelElement ): Array<ModelElement> {
	const blocks = [ first ];

	for ( let block = nextBlock( schema, first ); block && blocks.at( -1 ) !== last; block = nextBlock( schema, block ) ) {
		blocks.push( block );
	}

	return blocks;
}

/**
 * The blocks on one side of a block, to the far end of the next live line. In a list it goes on, since list commands do, but
 * keeps only what interrupts the list: a contract may be one list with hundreds of deletions.
 */
function reach( schema: ModelSchema, from: ModelElement, step: typeof nextBlock, farthest: number ): Array<ModelElement> {
	const isBackward = step === previousBlock;
	const found: Array<ModelElement> = [];
	let [ block, lines ] = [ from, 0 ];

	for ( let next = step( schema, block ); next && lines < farthest; next = step( schema, next ) ) {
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

/** Those that accepting would join in the plain way: the first block takes the text of the others. */
function joinedLines( editor: Editor, blocks: ReadonlyArray<ModelElement> ): Array<Chain> {
	const { ledger, index } = editor.plugins.get( RedlineEditing );
	const heads = [ ...new Set( blocks ) ].filter( block => isMarkedAs( block, 'join' ) );
	const ids = new Set( heads.length ? index.keys : [] );
	const keepSecond = new Set( [ ...ids ].filter( key => ledger.get( key ).keepsSecond ) );

	return planJoins( editor.model.schema, heads, { verdict: 'accept', ids, keepSecond } ).filter( chain => !chain.keeper );
}
