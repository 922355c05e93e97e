import { text, type Node } from '@ckeditor5-redline/document';
import { tagSignature } from '../signatures.js';
import { findHunks, type Hunk } from './hunks.js';
import { BREAK, type Run, type Tokens } from './tokens.js';

/** Text or an object with one formatting in each version that has it. */
export interface Piece {
	readonly node: Node;
	readonly before?: Run;
	readonly after?: Run;
	readonly hunk?: Hunk;
}

interface Part {
	readonly node: Node;
	readonly run: Run;
}

/** Cuts two versions wherever they differ, and wherever the formatting of either changes. */
export class PieceCutter {
	private readonly pieces: Array<Piece> = [];

	constructor( private readonly a: Tokens, private readonly b: Tokens, private readonly twinTags: ReadonlySet<string> ) {}

	public cut(): Array<Piece> {
		let i = 0;
		let j = 0;

		for ( const hunk of findHunks( this.a, this.b ) ) {
			this.addEqual( i, hunk.aStart, j );
			this.addHunk( hunk );
			i = hunk.aEnd;
			j = hunk.bEnd;
		}

		this.addEqual( i, this.a.ids.length, j );

		return this.pieces;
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

			let [ x, y ] = [ a.runIndexOf( first ), b.runIndexOf( first + shift ) ];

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

		const gone = partsOf( a, aStart, skipsOld ? aStart : aEnd );
		const come = partsOf( b, bStart, skipsNew ? bStart : bEnd );

		// A word that runs on into other formatting, as into a footnote's number, keeps the parts that are the same.
		const head = isSamePart( gone[ 0 ], come[ 0 ], gone[ 1 ], come[ 1 ] ) ? 1 : 0;
		const tail = Math.min( gone.length, come.length ) > head && isSamePart( gone.at( -1 ), come.at( -1 ), gone.at( -1 ) ) ? 1 : 0;

		if ( head ) {
			this.pieces.push( { node: come[ 0 ].node, before: gone[ 0 ].run, after: come[ 0 ].run } );
		}

		gone.slice( head, gone.length - tail ).forEach( ( { node, run } ) => this.pieces.push( { node, before: run, hunk } ) );
		come.slice( head, come.length - tail ).forEach( ( { node, run } ) => this.pieces.push( { node, after: run, hunk } ) );

		if ( tail ) {
			this.pieces.push( { node: come.at( -1 )!.node, before: gone.at( -1 )!.run, after: come.at( -1 )!.run } );
		}
	}
}

function partsOf( side: Tokens, start: number, end: number ): Array<Part> {
	const parts: Array<Part> = [];

	for ( let index = side.runIndexOf( start ), from = side.offsets[ start ]; from < side.offsets[ end ]; index++ ) {
		const run = side.runs[ index ];

		parts.push( { node: cut( side, run, from, Math.min( run.end, side.offsets[ end ] ) ), run } );
		from = run.end;
	}

	return parts;
}

/** @param following The parts that would start after the cut. None may be the rest of a grapheme. */
function isSamePart( a: Part | undefined, b: Part | undefined, ...following: Array<Part | undefined> ): boolean {
	const valueOf = ( part?: Part ): string => part?.node.type === 'text' ? part.node.value : '';

	return !!valueOf( a ) && valueOf( a ) === valueOf( b ) && !following.some( part => /^[\p{M}\p{Cf}\p{Sk}]/u.test( valueOf( part ) ) );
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
