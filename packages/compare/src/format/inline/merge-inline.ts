import {
	NO_MARKS, isFormatting, nest, tagOf, text, withMarks, type ElementNode, type Leaf, type Mark, type Node
} from '@ckeditor5-redline/document';
import type { Comparison } from '../comparison.js';
import { Shells, findTwins, sharedDepth, type Path, type Shell } from '../nesting.js';
import { tagSignature } from '../signatures.js';
import { findHunks, type Hunk } from './hunks.js';
import { BREAK, Tokens, type Run } from './tokens.js';

type Blocks = ReadonlyArray<ReadonlyArray<Node>>;

/** The content of a merged block, and the mark of the break after it. */
export interface MergedBlock {
	readonly children: ReadonlyArray<Node>;
	readonly marks: ReadonlyArray<Mark>;
}

/** Text or an object with one formatting in each version that has it. */
interface Piece {
	readonly node: Node;
	readonly before?: Run;
	readonly after?: Run;
	readonly hunk?: Hunk;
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

	private readonly a: Tokens;
	private readonly b: Tokens;
	private readonly pieces: Array<Piece> = [];
	private readonly shells: Shells;
	private readonly paths = new Map<Path, Path>();

	/** The tags that stand twice in a row somewhere. Other formatting is known by its tag alone. */
	private readonly twinTags = new Set<string>();

	/** The new element that an old one with such a tag became. */
	private readonly successors = new Map<ElementNode, ElementNode>();

	constructor( before: Blocks, after: Blocks, isLiteral: boolean, private readonly comparison: Comparison ) {
		const vocabulary = new Map<string, number>();

		this.a = new Tokens( before, isLiteral, vocabulary, comparison.signatures );
		this.b = new Tokens( after, isLiteral, vocabulary, comparison.signatures );
		this.shells = new Shells( comparison );

		for ( const nodes of [ ...before, ...after ] ) {
			findTwins( nodes, isFormatting ).forEach( twin => this.twinTags.add( tagSignature( twin as ElementNode ) ) );
		}
	}

	public merge(): Array<MergedBlock> {
		const { a, b } = this;
		let [ i, j ] = [ 0, 0 ];

		for ( const hunk of findHunks( a, b ) ) {
			this.addEqual( i, hunk.aStart, j );
			this.addHunk( hunk );
			[ i, j ] = [ hunk.aEnd, hunk.bEnd ];
		}

		this.addEqual( i, a.ids.length, j );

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

	/** Equal tokens have equal text, except that white space may be spelled differently. Then the new spelling is kept. */
	private addEqual( start: number, end: number, bStart: number ): void {
		const { a, b } = this;
		const shift = bStart - start;

		for ( let first = start, next = start; first < end; first = next ) {
			const distance = b.offsets[ first + shift ] - a.offsets[ first ];

			while ( next < end && b.offsets[ next + shift + 1 ] - a.offsets[ next + 1 ] === distance ) {
				next++;
			}

			if ( next === first ) {
				const node = text( b.slice( first + shift, ++next + shift ) );

				this.pieces.push( { node, before: a.runAt( first ), after: b.runAt( first + shift ) } );
				continue;
			}

			let [ x, y ] = [ a.runIndexes[ first ], b.runIndexes[ first + shift ] ];

			for ( let from = b.offsets[ first + shift ], last = b.offsets[ next + shift ]; from < last; ) {
				const [ before, after ] = [ a.runs[ x ], b.runs[ y ] ];
				const to = Math.min( last, after.end, before.end + distance );

				this.pieces.push( { node: cut( b, after, from, to ), before, after } );
				x += to === before.end + distance ? 1 : 0;
				y += to === after.end ? 1 : 0;
				from = to;
			}
		}
	}

	private addHunk( hunk: Hunk ): void {
		const { a, b } = this;
		const { aStart, aEnd, bStart, bEnd } = hunk;

		if ( every( aStart, aEnd, index => a.isIdle( index ) ) && every( bStart, bEnd, index => b.isIdle( index ) ) ) {
			return;
		}

		// A space that a break replaced shows nothing at the end of a block, so it needs no mark.
		const keepsSpace = ( spaced: Tokens, at: number, broken: Tokens, breakAt: number ): boolean => {
			const isKept = aEnd - aStart === 1 && bEnd - bStart === 1 && spaced.isSpace( at ) && broken.runAt( breakAt ).node === BREAK &&
				spaced.runAt( at ).path.every( ( tag, depth ) => {
					const other = breakAt && broken.runAt( breakAt - 1 ).path[ depth ];

					return !!other && tagSignature( other ) === tagSignature( tag ) && !this.twinTags.has( tagSignature( tag ) );
				} );

			if ( isKept ) {
				this.pieces.push( { node: text( ' ' ), before: spaced.runAt( at ), after: spaced.runAt( at ) } );
			}

			return isKept;
		};

		const [ skipsOld, skipsNew ] = [ keepsSpace( a, aStart, b, bStart ), keepsSpace( b, bStart, a, aStart ) ];

		this.addSide( a, aStart, skipsOld ? aStart : aEnd, ( node, before ) => ( { node, before, hunk } ) );
		this.addSide( b, bStart, skipsNew ? bStart : bEnd, ( node, after ) => ( { node, after, hunk } ) );
	}

	private addSide( side: Tokens, start: number, end: number, toPiece: ( node: Node, run: Run ) => Piece ): void {
		for ( let index = side.runIndexes[ start ], from = side.offsets[ start ]; from < side.offsets[ end ]; index++ ) {
			const run = side.runs[ index ];

			this.pieces.push( toPiece( cut( side, run, from, Math.min( run.end, side.offsets[ end ] ) ), run ) );
			from = run.end;
		}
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

				if ( isTwin || isTarget( node ) ) {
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
					leaves.push( { node: { ...node, marks: [ mark ] }, path: this.shells.detach( path, mark, isTarget ) } );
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

function cut( side: Tokens, { node }: Run, from: number, to: number ): Node {
	return node.type === 'text' && node !== BREAK ? text( side.text.slice( from, to ) ) : node;
}

function every( start: number, end: number, holds: ( index: number ) => boolean ): boolean {
	while ( start < end && holds( start ) ) {
		start++;
	}

	return start === end;
}

/** Formatting that links may point to stays when a decision empties it. */
function isTarget( { attributes }: ElementNode ): boolean {
	return 'id' in attributes || 'name' in attributes;
}

/** Equal for neighbours that were restyled in the same way, whatever other formatting they have. */
function differenceOf( before: Path, after: Path ): string {
	const [ old, current ] = [ before, after ].map( path => path.slice( sharedDepth( before, after ) ).map( tagSignature ) );

	return `${ old.filter( tag => !current.includes( tag ) ) }\0${ current.filter( tag => !old.includes( tag ) ) }`;
}
