import {
	LISTS, isBlock, roleOf, withMarks, type ElementNode, type Node
} from '@ckeditor5-redline/document';
import { isPaired, type Step } from '../align/steps.js';
import type { Comparison } from '../comparison.js';
import { mergeInline, type MergedBlock } from '../inline/merge-inline.js';
import { findTwins } from '../nesting.js';
import { keepsSpace, keepsSpaceInside } from '../signatures.js';
import { TEXT, readBlocks, type Block } from './blocks.js';
import { RegionMerger, withoutPlainLines, type Flow } from './merge-region.js';
import { mergeTable } from './merge-table.js';
import { planBlocks, simplify, toRegions } from './plan-blocks.js';
import { tieLines } from './tie-lines.js';

/** Merges two versions of a root, a cell or another box. */
export function mergeBox( before: ElementNode, after: ElementNode, isLiteral: boolean, comparison: Comparison ): ElementNode {
	const { signatures } = comparison;
	const marks = comparison.retag( before, after );

	if ( signatures.ofContent( before, isLiteral ) === signatures.ofContent( after, isLiteral ) ) {
		return marks.length ? { ...after, marks } : after;
	}

	if ( after.name === 'table' ) {
		return { ...after, marks, children: mergeTable( before, after, comparison, ( a, b ) => mergeBox( a, b, isLiteral, comparison ) ) };
	}

	const children = before.children.some( isBlock ) || after.children.some( isBlock ) ?
			new FlowMerger( before, after, isLiteral || keepsSpace( before ) || keepsSpace( after ), comparison ).merge() :
		mergeText( [ before ], [ after ], isLiteral, comparison )[ 0 ].children;

	return { ...after, marks, children };
}

function mergeText( before: Array<ElementNode>, after: Array<ElementNode>, isLiteral: boolean, comparison: Comparison ): Array<MergedBlock> {
	const keeps = isLiteral || [ ...before, ...after ].some( node => keepsSpace( node ) || keepsSpaceInside( node.children ) );

	return mergeInline( before.map( node => node.children ), after.map( node => node.children ), keeps, comparison );
}

/** Merges the blocks of a root or a box, region by region. Where the result is not exact, a coarser one takes its place. */
class FlowMerger implements Flow {
	public readonly twins = new Set<Node>();

	constructor(
		private readonly before: ElementNode,
		private readonly after: ElementNode,
		private readonly isLiteral: boolean,
		public readonly comparison: Comparison
	) {}

	public merge(): ReadonlyArray<Node> {
		const { comparison, isLiteral } = this;
		const [ before, after ] = [ this.before, this.after ].map( parent => {
			findTwins( parent.children, node => roleOf( node ) === 'container', this.twins );

			return readBlocks( parent, isLiteral, comparison.signatures );
		} );

		const merged = toRegions( planBlocks( before.blocks, after.blocks ) ).flatMap( steps => this.mergeRegion( steps ) );

		tieLines( merged, comparison );

		return [ ...merged, ...after.rest ];
	}

	public mergeStep( { before, after }: Step<Block> ): Array<Node> {
		const { comparison } = this;
		const [ old, current ] = [ before, after ].map( blocks => blocks.map( block => block.node as ElementNode ) );
		const isSame = before.length === after.length && before[ 0 ].signature === after[ 0 ].signature;
		const isLiteral = before[ 0 ].isLiteral || after[ 0 ].isLiteral;

		if ( after[ 0 ].family !== TEXT ) {
			return isSame ? current : [ mergeBox( old[ 0 ], current[ 0 ], isLiteral, comparison ) ];
		}

		const format = comparison.retag( old[ 0 ], current[ 0 ] );

		// White space that only the old block would show has to be compared.
		if ( isSame && ( !format.length || !keepsSpace( old[ 0 ] ) ) && ( after[ 0 ].isLiteral || !isLiteral ) ) {
			return [ withMarks( current[ 0 ], format ) ];
		}

		return mergeText( old, current, isLiteral, comparison ).map( ( { children, marks }, index ) => (
			{ ...current[ index ] ?? old[ index ], children, marks: index ? marks : [ ...format, ...marks ] }
		) );
	}

	private mergeRegion( steps: Array<Step<Block>>, isSimplified = false ): ReadonlyArray<Node> {
		const [ { before: [ old ], after: [ current ] } ] = steps;

		// The commonest case by far needs none of the work on containers.
		if ( steps.length === 1 && isPaired( steps[ 0 ] ) && steps[ 0 ].before.length === steps[ 0 ].after.length &&
			!old.path.length && !current.path.length ) {
			return [ ...current.leading.map( blank => blank.node ), ...withoutPlainLines( this.mergeStep( steps[ 0 ] ) ) ];
		}

		const merger = new RegionMerger( steps, this );
		const merged = merger.merge();
		const [ before, after ] = ( [ 'before', 'after' ] as const ).map( side =>
			[ ...new Set( steps.flatMap( step => step[ side ].map( block => block.path[ 0 ] ?? block.node ) ) ) ] );

		if ( merger.isPlain || this.comparison.isExact( merged, withoutPlainLines( before ), withoutPlainLines( after ), this.isLiteral ) ) {
			return merged;
		}

		if ( !isSimplified ) {
			return this.mergeRegion( simplify( steps ), true );
		}

		const change = this.comparison.newChange();

		const mark = ( nodes: Array<Node>, type: 'insert' | 'delete' ): Array<Node> => nodes.map( node => withMarks(
			node.type === 'element' && LISTS.has( node.name ) ? { ...node, key: this.comparison.newKey() } : node, [ { type, change } ]
		) );

		return [ ...mark( before, 'delete' ), ...mark( after, 'insert' ) ];
	}
}
