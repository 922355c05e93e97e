import {
	NO_MARKS, isFormatting, isLinkTarget, nest, sharedDepth, tagOf, withMarks, type ElementNode, type Leaf, type Mark, type Node
} from '@ckeditor5-redline/document';
import type { Comparison } from '../comparison.js';
import { Shells, findTwins, type Path, type Shell } from '../nesting.js';
import { tagSignature } from '../signatures.js';
import type { Hunk } from './hunks.js';
import { PieceCutter, type Piece } from './pieces.js';
import { BREAK, Tokens, type Run } from './tokens.js';

type Blocks = ReadonlyArray<ReadonlyArray<Node>>;

/** The content of a merged block, and the mark of the break after it. */
export interface MergedBlock {
	readonly children: ReadonlyArray<Node>;
	readonly marks: ReadonlyArray<Mark>;
}

/** Merges the words of old and new text blocks. One side has a single block; the result has as many as the other. */
export function mergeInline( before: Blocks, after: Blocks, isLiteral: boolean, comparison: Comparison ): Array<MergedBlock> {
	const merger = new InlineMerger( before, after, isLiteral, comparison );
	const merged = merger.merge();

	// Plain formatting is exact by construction. A split or a join is checked with the blocks around it.
	if ( !merger.hasKeys || merged.length > 1 || comparison.isExact( merged[ 0 ].children, before[ 0 ], after[ 0 ], isLiteral ) ) {
		return merged;
	}

	const change = comparison.newChange();

	return [ { marks: NO_MARKS, children: [
		...before[ 0 ].map( node => withMarks( node, [ { type: 'delete', change } ] ) ),
		...after[ 0 ].map( node => withMarks( node, [ { type: 'insert', change } ] ) )
	] } ];
}

class InlineMerger {
	public hasKeys = false;

	private readonly pieces: ReadonlyArray<Piece>;
	private readonly shells: Shells;
	private readonly paths = new Map<Path, Path>();

	/** The tags that stand twice in a row somewhere. Other formatting is known by its tag alone. */
	private readonly twinTags = new Set<string>();

	/** The new element that an old one with such a tag became. */
	private readonly successors = new Map<ElementNode, ElementNode>();

	constructor( before: Blocks, after: Blocks, isLiteral: boolean, private readonly comparison: Comparison ) {
		const vocabulary = new Map<string, number>();
		const a = new Tokens( before, isLiteral, vocabulary, comparison.signatures );
		const b = new Tokens( after, isLiteral, vocabulary, comparison.signatures );

		this.shells = new Shells( comparison );

		for ( const nodes of [ ...before, ...after ] ) {
			findTwins( nodes, isFormatting ).forEach( twin => this.twinTags.add( tagSignature( twin as ElementNode ) ) );
		}

		this.pieces = new PieceCutter( a, b, this.twinTags ).cut();
	}

	public merge(): Array<MergedBlock> {
		if ( this.twinTags.size ) {
			this.matchTwins();
		}

		for ( const { before, after } of this.pieces ) {
			if ( before && after ) {
				this.shells.anchor( this.pathOf( before ), this.pathOf( after ) );
			}
		}

		return this.build();
	}

	private matchTwins(): void {
		const taken = new Set<ElementNode>();

		for ( const { before, after } of this.pieces ) {
			before?.path.forEach( ( old, depth ) => {
				const current = after?.path[ depth ];

				if ( current && !taken.has( current ) && !this.successors.has( old ) && tagSignature( old ) === tagSignature( current ) ) {
					this.successors.set( old, current );
					taken.add( current );
				}
			} );
		}
	}

	private pathOf( { path }: Run ): Path {
		if ( path.length && !this.paths.has( path ) ) {
			let parent: Shell | undefined;

			this.paths.set( path, path.map( node => {
				const tag = tagSignature( node );
				const isTwin = this.twinTags.has( tag );

				parent = this.shells.get( parent, isTwin ? this.successors.get( node ) ?? node : tag, () => ( { ...node } ) );

				if ( isTwin || isLinkTarget( node ) ) {
					this.shells.identify( parent );
					this.hasKeys = true;
				}

				return parent;
			} ) );
		}

		return this.paths.get( path ) ?? path;
	}

	private build(): Array<MergedBlock> {
		const { comparison } = this;
		const blocks: Array<MergedBlock> = [];
		let leaves: Array<Leaf> = [];
		let edit: { hunk: Hunk; change: string } | undefined;
		let restyling: { difference: string; change: string } | undefined;

		for ( const { node, before, after, hunk } of this.pieces ) {
			const path = this.pathOf( ( after ?? before )! );

			if ( hunk ) {
				edit = edit?.hunk === hunk ? edit : { hunk, change: comparison.newChange() };

				const mark: Mark = { type: after ? 'insert' : 'delete', change: edit.change };

				if ( node === BREAK ) {
					blocks.push( { children: nest( leaves ), marks: [ { type: after ? 'split' : 'join', change: edit.change } ] } );
					leaves = [];
				} else {
					leaves.push( { node: { ...node, marks: [ mark ] }, path: this.shells.detach( path, mark, isLinkTarget ) } );
				}

				continue;
			}

			const oldPath = this.pathOf( before! );
			const marks = node.type === 'element' ? comparison.retag( before!.node as ElementNode, node ) : [];

			if ( oldPath.at( -1 ) === path.at( -1 ) ) {
				restyling = undefined;
			} else {
				const difference = differenceOf( oldPath, path );

				restyling = restyling?.difference === difference ? restyling : { difference, change: comparison.newChange() };
				marks.push( { type: 'place', change: restyling.change, path: oldPath.map( tagOf ) } );
			}

			leaves.push( { node: marks.length ? { ...node, marks } : node, path } );
		}

		return [ ...blocks, { children: nest( leaves ), marks: NO_MARKS } ];
	}
}

/** Equal for neighbours that were restyled in the same way, whatever other formatting they have. */
function differenceOf( before: Path, after: Path ): string {
	const [ old, current ] = [ before, after ].map( path => path.slice( sharedDepth( before, after ) ).map( tagSignature ) );

	return `${ old.filter( tag => !current.includes( tag ) ) }\0${ current.filter( tag => !old.includes( tag ) ) }`;
}
