import { element, isBlank, isElement, withChildren, withoutAttributes, type ElementNode, type Leaf, type Node } from '@ckeditor5-redline/document';
import { CHANGE_MARKERS } from './odf-structure.js';
import { sharedPath, type OdfTree } from './odf-tree.js';
import { storedIn, type Region } from './regions.js';

type Path = Leaf[ 'path' ];

/** A block that is being put together. Only a paragraph has pieces. */
interface Line extends Leaf {
	readonly pieces: Array<Leaf>;
}

/** Puts the deletions that regions store back into the body, between a start and an end as other changes have them. */
export class DeletionRestorer {
	/** The regions that were restored. For each, whether the paragraph in the body is its last one, rather than its first. */
	public readonly restored = new Map<string, boolean>();
	private readonly stored = new Map<string, ReadonlyArray<Node>>();

	/** The lists in which a stored deletion begins or ends. The rest of such a list is in the body. */
	private readonly cutLists = new Set<ElementNode>();

	constructor( private readonly tree: OdfTree, regions: Iterable<Region> ) {
		for ( const { id, members } of regions ) {
			const nodes = members.flatMap( member => storedIn( member, tree.names ) );

			if ( !nodes.every( isBlank ) ) {
				this.stored.set( id, nodes );
			}
		}
	}

	/** The regions whose content no `text:change` has asked for. */
	public get unplaced(): Array<string> {
		return [ ...this.stored.keys() ];
	}

	public restore( nodes: ReadonlyArray<Node>, isStored: boolean = false ): ReadonlyArray<Node> {
		const leaves = this.tree.blocks( nodes );
		const restored = leaves.flatMap( leaf => this.restoreBlock( leaf, isStored ) );
		const isSame = restored.every( ( leaf, index ) => leaf.node === leaves[ index ]?.node );

		return isSame ? nodes : this.tree.nestBlocks( this.mendLists( restored ) );
	}

	private mendLists( leaves: ReadonlyArray<Leaf> ): Array<Leaf> {
		const { names } = this.tree;
		const hosts = new Map<ElementNode, ElementNode>();
		const mended = ( path: Path ): Path => path.map( node => hosts.get( node ) ?? node );
		const styleOf = ( list: ElementNode ): string | undefined => names.attribute( list, 'text:style-name' );

		leaves.filter( leaf => !isBlank( leaf.node ) ).forEach( ( { path }, index, blocks ) => {
			const [ before, after ] = [ mended( blocks[ index - 1 ]?.path ?? [] ), mended( path ) ];
			const pair = [ before, after ].map( steps => steps[ sharedPath( before, after ).length ] );
			const [ cut, host ] = this.cutLists.has( pair[ 0 ] ) ? pair : pair.reverse();

			if ( this.cutLists.has( cut ) && !this.cutLists.has( host ) && names.of( host ) === 'text:list' && styleOf( cut ) === styleOf( host ) ) {
				hosts.set( cut, host );
			}
		} );

		return leaves.map( ( { node, path } ) => ( { node, path: mended( path ) } ) );
	}

	private restoreBlock( { node, path }: Leaf, isStored: boolean ): Array<Leaf> {
		if ( isElement( node ) && this.tree.roleOf( node ) === 'text' ) {
			return this.restoreParagraph( node, path, isStored );
		}

		const deleted = this.take( node );

		if ( !deleted ) {
			return [ { node: this.inside( node ), path } ];
		}

		return [
			{ node: this.edge( node, 'start' ), path },
			...deleted.map( leaf => ( { node: leaf.node, path: [ ...path, ...leaf.path ] } ) ),
			{ node: this.edge( node, 'end' ), path }
		];
	}

	/** The first and last of the stored paragraphs fuse with the text on either side of the point. */
	private restoreParagraph( paragraph: ElementNode, path: Path, isStored: boolean ): Array<Leaf> {
		const { tree } = this;
		const source = tree.pieces( paragraph );

		if ( !isStored && !source.some( ( { node } ) => CHANGE_MARKERS.has( tree.names.of( node ) ) ) ) {
			const pieces = source.map( leaf => ( { ...leaf, node: this.inside( leaf.node ) } ) );
			const isSame = pieces.every( ( leaf, index ) => leaf.node === source[ index ].node );

			return [ { node: isSame ? paragraph : withChildren( paragraph, tree.nestPieces( pieces ) ), path } ];
		}

		let line: Line = { node: paragraph, path, pieces: [] };
		let isAtStart = true;
		const lines = [ line ];

		// Blocks before their host are placed last: a later deletion may still move that host.
		const placings: Array<() => void> = [];

		for ( const piece of this.withKeysAroundPoints( tree.readSpaces( source ) ) ) {
			const deleted = this.take( piece.node );

			if ( !deleted ) {
				line.pieces.push( { ...piece, node: this.inside( piece.node ) } );
				isAtStart &&= tree.isVoid( piece.node );
				continue;
			}

			const parts = this.asParagraphs( deleted, line.node as ElementNode );
			const hostIsLast: boolean = parts.length > 1 && this.isHostLast( [ paragraph, line.node ], parts, isAtStart );
			const own: Array<Line> = [ line, ...parts.slice( 1 ).map( part => ( { ...part, pieces: [] } ) ) ];
			const host = hostIsLast ? parts.length - 1 : 0;
			const holders = tree.holdersIn( piece.path );

			const place = (): void => {
				const pathFor = placer( parts[ host ].path, own[ host ].path, tree );

				own.forEach( ( other, index ) => index === host || ( other.path = pathFor( parts[ index ].path ) ) );
			};

			if ( hostIsLast ) {
				Object.assign( own[ host ], { node: line.node, path: line.path } );
				line.node = parts[ 0 ].node;
				placings.push( place );
			} else {
				place();
			}

			parts.at( hostIsLast ? 0 : -1 )!.path.forEach( node => tree.names.of( node ) === 'text:list' && this.cutLists.add( node ) );
			line.pieces.push( { node: this.edge( piece.node, 'start' ), path: holders } );

			parts.forEach( ( { node }, index ) => {
				const around = index && index < parts.length - 1 ? [] : holders;

				for ( const leaf of tree.roleOf( node ) === 'text' ? tree.pieces( node as ElementNode ) : [] ) {
					own[ index ].pieces.push( { node: leaf.node, path: [ ...around, ...leaf.path ] } );
				}
			} );

			own.slice( 1 ).forEach( other => lines.push( line = other ) );
			line.pieces.push( { node: this.edge( piece.node, 'end' ), path: holders } );
			this.restored.set( this.idOf( piece.node ), hostIsLast );
			isAtStart &&= hostIsLast || parts.length === 1;
		}

		placings.reverse().forEach( place => place() );

		return lines.map( ( { node, path: around, pieces } ) => (
			{ node: tree.roleOf( node ) === 'text' ? withChildren( node as ElementNode, tree.nestPieces( pieces ) ) : node, path: around }
		) );
	}

	/** Gives the deletion a paragraph at either end, for the text around the point. */
	private asParagraphs( deleted: ReadonlyArray<Leaf>, host: ElementNode ): Array<Leaf> {
		const { tree } = this;
		const isInline = ( { node }: Leaf ): boolean => node.type === 'text' || /^text:(?:span|a|s|tab|line-break)$/.test( tree.names.of( node ) );
		const paragraph = ( children: ReadonlyArray<Node> ): Leaf => (
			{ node: withChildren( withoutAttributes( host, name => name.endsWith( ':id' ) ), children ), path: [] }
		);

		if ( deleted.some( isInline ) ) {
			return [ paragraph( deleted.map( leaf => leaf.node ) ) ];
		}

		const padding = ( leaf: Leaf | undefined ): Array<Leaf> => leaf && tree.roleOf( leaf.node ) === 'text' ? [] : [ paragraph( [] ) ];

		return [ ...padding( deleted[ 0 ] ), ...deleted, ...deleted.length ? padding( deleted.at( -1 ) ) : [] ];
	}

	/**
	 * Of paragraphs that a deletion joins, LibreOffice keeps the first, unless the deletion has emptied it.
	 *
	 * @param hosts The paragraph around the point, with the earlier deletions in it stored and restored.
	 */
	private isHostLast( hosts: ReadonlyArray<Node>, parts: ReadonlyArray<Leaf>, isAtStart: boolean ): boolean {
		const { names } = this.tree;
		const typeOf = ( node: Node ): string => `${ names.of( node ) } ${ names.attribute( node as ElementNode, 'text:style-name' ) }`;
		const [ isFirst, isLast ] = [ parts[ 0 ], parts.at( -1 )! ].map( part => hosts.map( typeOf ).includes( typeOf( part.node ) ) );

		return isFirst === isLast ? isAtStart : isLast;
	}

	/** The spans around a point may end up in two paragraphs, and are one again when those join. */
	private withKeysAroundPoints( pieces: ReadonlyArray<Leaf> ): Array<Leaf> {
		const keyed = new Map( pieces.flatMap( ( { node, path } ) =>
			this.tree.names.of( node ) === 'text:change' ? path.map( span => [ span, this.tree.keyed( span ) ] as const ) : [] ) );

		return pieces.map( ( { node, path } ) => ( { node, path: path.map( span => keyed.get( span ) ?? span ) } ) );
	}

	/** The blocks that a point stands for. Each deletion is given once, so one that refers to itself does no harm. */
	private take( node: Node ): Array<Leaf> | undefined {
		const id = this.tree.names.of( node ) === 'text:change' ? this.idOf( node ) : undefined;
		const stored = id === undefined ? undefined : this.stored.get( id );

		if ( stored ) {
			this.stored.delete( id! );
			this.restored.set( id!, false );

			return this.tree.blocks( this.restore( stored, true ) ).filter( leaf => !isBlank( leaf.node ) );
		}
	}

	private inside( node: Node ): Node {
		if ( !isElement( node ) || !node.children.length ) {
			return node;
		}

		return this.tree.names.of( node ) === 'text:tracked-changes' ?
				this.withoutContent( node ) :
				withChildren( node, this.restore( node.children ) );
	}

	/** The regions stay in the tree with their authors and dates, for the writer to fill again. */
	private withoutContent( node: ElementNode ): ElementNode {
		const { names } = this.tree;

		return withChildren( node, names.of( node ) === 'text:deletion' ?
				node.children.filter( child => isBlank( child ) || names.of( child ) === 'office:change-info' ) :
				node.children.map( child => isElement( child ) ? this.withoutContent( child ) : child ) );
	}

	private idOf( marker: Node ): string {
		return this.tree.names.attribute( marker as ElementNode, 'text:change-id' ) ?? '';
	}

	private edge( point: Node, side: 'start' | 'end' ): ElementNode {
		return element( this.tree.names.spell( `text:change-${ side }` ), ( point as ElementNode ).attributes );
	}
}

/** A region repeats the lists that stand around its point. This gives the place in the body for a path in the region. */
function placer( stored: Path, body: Path, { names }: OdfTree ): ( path: Path ) => Path {
	const outer = body.length - stored.length;
	const isRepeated = outer >= 0 && stored.every( ( node, depth ) => names.of( node ) === names.of( body[ outer + depth ] ) );

	return path => isRepeated ?
			[ ...body.slice( 0, outer ), ...path.map( ( node, depth ) => node === stored[ depth ] ? body[ outer + depth ] : node ) ] :
			[ ...body, ...path ];
}
