import type { Mark } from '@ckeditor5-redline/document';
import { isIgnorable, isLive, type Atom } from './atoms.js';
import type { Block, BlockTree } from './blocks.js';

/** An edit searches and shifts one chunk. Chunks start at this length, and are cut again at twice it. */
const CHUNK_LENGTH = 128;

/** Some neighbouring atoms of one block. Each block has at least one chunk. */
interface Chunk {
	block: Block;
	readonly atoms: Array<Atom>;

	/** How many of the atoms are components of the newest version. */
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
		const found: Array<Atom> = [];

		for ( const [ atom ] of this.following( this.locate( from ) ) ) {
			if ( isLive( atom ) && found.push( atom ) === to - from ) {
				break;
			}
		}

		return found;
	}

	public insert( index: number, added: ReadonlyArray<Atom> ): void {
		const [ at, offset ] = this.locate( index );
		const chunk = this.chunks[ at ];

		if ( chunk.atoms.length + added.length <= 2 * CHUNK_LENGTH ) {
			chunk.atoms.splice( offset, 0, ...added );
			chunk.size += added.length;
		} else {
			const parts = toChunks( chunk.block, chunk.atoms.slice( 0, offset ).concat( added, chunk.atoms.slice( offset ) ) );

			this.chunks = this.chunks.slice( 0, at ).concat( parts, this.chunks.slice( at + 1 ) );
		}

		this.size += added.length;
	}

	public remove( from: number, to: number, mark: Mark ): void {
		let left = to - from;
		let isRemoving = false;

		for ( const [ atom, chunk ] of this.following( this.locate( from ) ) ) {
			// White space that collapsed into a deleted space would take its place.
			isRemoving = atom.isComponent ? left > 0 && isLive( atom ) : isRemoving;

			if ( !isRemoving && !left ) {
				break;
			}

			if ( isRemoving && ( atom.isComponent || isIgnorable( atom ) ) ) {
				atom.marks = [ ...atom.marks, mark ];
				chunk.size -= Number( atom.isComponent );
				left -= Number( atom.isComponent );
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

	private* following( [ at, offset ]: Position ): Generator<[Atom, Chunk]> {
		for ( ; at < this.chunks.length; at++, offset = 0 ) {
			for ( const chunk = this.chunks[ at ]; offset < chunk.atoms.length; offset++ ) {
				yield [ chunk.atoms[ offset ], chunk ];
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

		let left = index - this.passed;

		return index < this.size ? [ this.current, chunks[ this.current ].atoms.findIndex( atom => isLive( atom ) && !left-- ) ] : this.locateEnd();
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

function toChunk( block: Block, atoms: Array<Atom> ): Chunk {
	return { block, atoms, size: atoms.filter( isLive ).length };
}

function toChunks( block: Block, atoms: ReadonlyArray<Atom> ): Array<Chunk> {
	const length = Math.ceil( atoms.length / CHUNK_LENGTH ) || 1;

	return Array.from( { length }, ( _, index ) => toChunk( block, atoms.slice( index * CHUNK_LENGTH, ( index + 1 ) * CHUNK_LENGTH ) ) );
}
