import {
	LINE, contentMarksOf, element, flatten, groupLines, isBlank, isBreakMark, isContentMark, isElement, nest, nestBlocks, withMarks,
	withoutAttributes, type ElementNode, type Node
} from '@ckeditor5-redline/document';
import type { Kind } from '../surface.js';
import { readAtoms, writeAtoms, type Atom } from './atoms.js';
import type { BlockRole, Dialect } from './dialect.js';

/** Text documents have no wider tables. */
const MAX_REPEATS = 1024;

/** A block of any version, open to editing. What it holds is read when it is first asked for. */
export interface Block {
	readonly role: Exclude<BlockRole, 'group'>;
	node: Node;

	/** The lists and other groups around it. Their insertions and deletions are on the blocks. */
	readonly path: ReadonlyArray<ElementNode>;
	readonly followsBreak?: boolean;
	blocks?: Array<Block>;
	atoms?: Array<Atom>;
}

export function isDeleted( { node }: Block ): boolean {
	return node.marks.some( mark => mark.type === 'delete' );
}

/** A list item is a paragraph even when it is empty, as it is in an editor. */
function linesOf( { name, children }: ElementNode ): ReadonlyArray<Node> {
	return name === 'li' && children.every( isBlank ) ? [ element( LINE, {}, children ) ] : groupLines( children );
}

export class BlockTree {
	public readonly root: Block;
	private keys = 0;

	/** @param keyPrefix Must differ from the keys that the content has. */
	constructor( content: ReadonlyArray<Node>, public readonly dialect: Dialect, private readonly keyPrefix = 'o' ) {
		this.root = { role: 'flow', node: dialect.body ?? element( '', {}, content ), path: [] };
	}

	/** HTML fuses alike formatting by itself. */
	public newKey(): string | undefined {
		return this.dialect.syntax === 'xml' ? `${ this.keyPrefix }${ ++this.keys }` : undefined;
	}

	public blocksOf( parent: Block ): Array<Block> {
		return parent.blocks ??= this.read( parent.node as ElementNode, parent.role as Kind );
	}

	public atomsOf( block: Block ): Array<Atom> {
		return block.atoms ??= readAtoms( block.node as ElementNode, !!block.followsBreak, this.dialect, () => this.newKey() );
	}

	/** The block's node with its edited content. */
	public write( block: Block ): Node {
		const { node, atoms, blocks, role } = block;

		if ( atoms || !blocks ) {
			return atoms ? { ...node as ElementNode, children: writeAtoms( atoms, this.dialect ) } : node;
		}

		const leaves = blocks.map( child => ( { node: this.write( child ), path: child.path } ) );
		const children = this.dialect.syntax === 'html' && role === 'flow' ? nestBlocks( leaves ) : nest( leaves );

		return { ...node as ElementNode, children: role === 'table' ? this.withColumns( children, blocks ) : children };
	}

	private read( parent: ElementNode, kind: Kind ): Array<Block> {
		const { dialect } = this;
		const lines = dialect.syntax === 'html' && kind === 'flow' ? linesOf : ( node: ElementNode ) => node.children;
		const leaves = flatten( lines( parent ), node => dialect.blockRole( node, kind ) === 'group' ? lines( node ) : undefined );
		const bare = new Map<ElementNode, ElementNode>();
		let followsBreak = false;

		return leaves.flatMap( ( { node, path } ) => {
			const found = dialect.blockRole( node, kind );
			const block: Block = {
				role: found === 'group' ? 'none' : found,
				node: withMarks( node, contentMarksOf( path ) ),
				followsBreak,
				path: path.map( group => {
					bare.set( group, bare.get( group ) ?? { ...group, marks: group.marks.filter( mark => !isContentMark( mark ) ) } );

					return bare.get( group )!;
				} )
			};

			followsBreak = block.role === 'none' ? followsBreak : node.marks.some( isBreakMark );

			const repeated = block.role === 'flow' && dialect.grid?.repeated;
			const count = repeated ? Math.min( parseInt( ( node as ElementNode ).attributes[ repeated ] ) || 1, MAX_REPEATS ) : 1;

			const single = (): Block => ( { ...block, node: withoutAttributes( block.node as ElementNode, name => name === repeated ) } );

			return count > 1 ? Array.from( { length: count }, single ) : block;
		} );
	}

	/** ODF wants a table's columns declared. */
	private withColumns( children: ReadonlyArray<Node>, blocks: ReadonlyArray<Block> ): ReadonlyArray<Node> {
		const { grid } = this.dialect;

		if ( !grid || blocks.some( ( { node } ) => isElement( node ) && ( node.source || node.name === grid.column ) ) ) {
			return children;
		}

		const width = blocks.reduce( ( most, row ) => Math.max( most, row.blocks?.filter( cell => !isDeleted( cell ) ).length ?? 0 ), 1 );

		return [ element( grid.column, width > 1 ? { [ grid.repeated ]: `${ width }` } : {} ), ...children ];
	}
}
