import type { Mark } from '@ckeditor5-redline/document';
import { cutAtom, isIgnorable, isLive, sizeOf, totalSize, type Atom } from './atoms.js';
import type { Block, BlockTree } from './blocks.js';

/** An edit searches and shifts one chunk. Chunks start at this length, and are cut again at twice it. */
const CHUNK_LENGTH = 32;

/** Some neighbouring atoms of one block. Each block has at least one chunk. */
interface Chunk {
	block: Block;
	readonly atoms: Array<Atom>;

	/** Its components in the newest version. */
	size: number;
}

type Position = [chunk: number, offset: number];

/** The atoms of a paragraph while it is edited. Indexes count the components of the newest version. */
export class ParagraphText {
	/** The chunk that was last looked at, and the components before it. Operations mostly follow each other closely. */
	private current = 0;
	private passed = 0;

	private constructor( private chunks: Array<Chunk>, public size: number ) {}

	public static read( tree: BlockTree, blocks: ReadonlyArray<Block> ): ParagraphText {
		const chunks = blocks.flatMap( block => toChunks( block, tree.atomsOf( block ) ) );

		return new ParagraphText( chunks, chunks.reduce( ( sum, chunk ) => sum + chunk.size, 0 ) );
	}

	/** Hands the atoms back to their blocks. */
	public store(): void {
		this.chunks.forEach( ( { block } ) => ( block.atoms = [] ) );
		this.chunks.forEach( ( { block, atoms } ) => block.atoms!.push( ...atoms ) );
	}

	/** The atom that begins with a component. */
	public at( index: number ): Atom | undefined {
		if ( index >= 0 && index < this.size ) {
			const [ chunk, offset ] = this.locate( index );

			return this.chunks[ chunk ].atoms[ offset ];
		}
	}

	public blockAt( index: number ): Block {
		return this.chunks[ this.locate( index )[ 0 ] ].block;
	}

	public slice( from: number, to: number ): Array<Atom> {
		return Array.from( this.range( from, to ), ( [ atom ] ) => atom ).filter( isLive );
	}

	public insert( index: number, added: ReadonlyArray<Atom> ): void {
		const [ at, offset ] = this.locate( index );
		const chunk = this.chunks[ at ];

		if ( chunk.atoms.length + added.length <= 2 * CHUNK_LENGTH ) {
			chunk.atoms.splice( offset, 0, ...added );
			chunk.size += totalSize( added );
		} else {
			const parts = toChunks( chunk.block, chunk.atoms.slice( 0, offset ).concat( added, chunk.atoms.slice( offset ) ) );

			this.chunks = this.chunks.slice( 0, at ).concat( parts, this.chunks.slice( at + 1 ) );
		}

		this.size += totalSize( added );
	}

	public remove( from: number, to: number, mark: Mark ): void {
		let isRemoving = false;

		for ( const [ atom, chunk ] of this.range( from, to ) ) {
			// White space that collapsed into a deleted space would take its place.
			isRemoving = atom.isComponent ? isLive( atom ) : isRemoving;

			if ( isRemoving && ( atom.isComponent || isIgnorable( atom ) ) ) {
				atom.marks = [ ...atom.marks, mark ];
				chunk.size -= atom.isComponent ? sizeOf( atom ) : 0;
			}
		}

		this.size -= to - from;
	}

	/** Gives away what follows the index. The rest of the block that is cut there goes to `second`. */
	public cut( index: number, second: Block ): ParagraphText {
		const [ at, offset ] = this.locate( index );
		const { block, atoms } = this.chunks[ at ];
		const rest = new ParagraphText( [ toChunk( second, atoms.slice( offset ) ) ].concat( this.chunks.slice( at + 1 ) ), this.size - index );

		for ( let next = 1; rest.chunks[ next ]?.block === block; next++ ) {
			rest.chunks[ next ].block = second;
		}

		this.chunks = this.chunks.slice( 0, at ).concat( toChunk( block, atoms.slice( 0, offset ) ) );
		this.size = index;

		return rest;
	}

	/** Takes over the other's atoms. White space at the edges that meet would come to stand between words, and gets the mark. */
	public append( other: ParagraphText, mark: Mark ): void {
		const edges = [ this.edge( -1 ), other.edge( 1 ) ];

		edges.flat().filter( isIgnorable ).forEach( atom => ( atom.marks = [ ...atom.marks, mark ] ) );
		other.chunks.forEach( chunk => this.chunks.push( chunk ) );
		this.size += other.size;
	}

	/** The atoms of the first block (1) before its first component, or those of the last block (-1) after its last. */
	private edge( step: 1 | -1 ): Array<Atom> {
		const found: Array<Atom> = [];
		const start = step > 0 ? 0 : this.chunks.length - 1;

		for ( let at = start; this.chunks[ at ]?.block === this.chunks[ start ].block; at += step ) {
			for ( const atom of step > 0 ? this.chunks[ at ].atoms : this.chunks[ at ].atoms.toReversed() ) {
				if ( isLive( atom ) ) {
					return found;
				}

				found.push( atom );
			}
		}

		return found;
	}

	/** The atoms of a range of components, and those after it that are none. */
	private* range( from: number, to: number ): Generator<[Atom, Chunk]> {
		let left = to - from;

		this.locate( to );

		for ( let [ at, offset ] = this.locate( from ); at < this.chunks.length; at++, offset = 0 ) {
			const chunk = this.chunks[ at ];

			for ( const atom of chunk.atoms.slice( offset ) ) {
				if ( !left && atom.isComponent ) {
					return;
				}

				left -= isLive( atom ) ? sizeOf( atom ) : 0;
				yield [ atom, chunk ];
			}
		}
	}

	/** The place right before a component, or at the end but before white space that does not count. */
	private locate( index: number ): Position {
		const { chunks } = this;

		while ( index < this.passed ) {
			this.passed -= chunks[ --this.current ].size;
		}

		while ( this.current < chunks.length - 1 && index >= this.passed + chunks[ this.current ].size ) {
			this.passed += chunks[ this.current++ ].size;
		}

		return index < this.size ? [ this.current, cutBefore( chunks[ this.current ].atoms, index - this.passed ) ] : this.locateEnd();
	}

	private locateEnd(): Position {
		const { chunks, current } = this;

		for ( let at = current; chunks[ at ]?.block === chunks[ current ].block; at-- ) {
			const end = chunks[ at ].atoms.findLastIndex( atom => atom.isComponent ) + 1;

			if ( end ) {
				[ this.current, this.passed ] = [ at, this.size - chunks[ at ].size ];

				return [ at, end ];
			}
		}

		return [ current, chunks[ current ].atoms.length ];
	}
}

/** Gives the offset of the atom that begins with a component. Words that have it inside them are cut there. */
function cutBefore( atoms: Array<Atom>, index: number ): number {
	let offset = 0;

	for ( ; !isLive( atoms[ offset ] ) || index >= sizeOf( atoms[ offset ] ); offset++ ) {
		index -= isLive( atoms[ offset ] ) ? sizeOf( atoms[ offset ] ) : 0;
	}

	if ( !index ) {
		return offset;
	}

	const [ head, tail ] = cutAtom( atoms[ offset ], index );

	atoms.splice( offset, 1, ...head, ...tail );

	return offset + head.length;
}

function toChunk( block: Block, atoms: Array<Atom> ): Chunk {
	return { block, atoms, size: totalSize( atoms.filter( isLive ) ) };
}

function toChunks( block: Block, atoms: ReadonlyArray<Atom> ): Array<Chunk> {
	const length = Math.ceil( atoms.length / CHUNK_LENGTH ) || 1;

	return Array.from( { length }, ( _, index ) => toChunk( block, atoms.slice( index * CHUNK_LENGTH, ( index + 1 ) * CHUNK_LENGTH ) ) );
}
