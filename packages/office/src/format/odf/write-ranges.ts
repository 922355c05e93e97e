import {
	element, isBlank, isElement, withChildren, withoutAttributes, type Change, type ElementNode, type Leaf, type Node
} from '@ckeditor5-redline/document';
import { extentsOf, type Extent, type Token } from './extents.js';
import { sharedPath, type OdfTree } from './odf-tree.js';
import { IS_STORED, type Member, type Region } from './regions.js';

/** A region as it is written. Its source gives several when a change spans the cells of a row. */
export interface WrittenRegion {
	readonly id: string;
	readonly members: Array<Member>;
	stored?: ReadonlyArray<Node>;
}

interface Range extends Extent {
	readonly region: WrittenRegion;
	readonly deletion?: Change;
}

interface Edge {
	readonly range: Range;
	readonly side: 'start' | 'end';
}

/** Turns marks back into `text:change-start`, `text:change-end` and `text:change`, and collects the regions for them. */
export class RangeWriter {
	/** By the id of the region that they come from. */
	public readonly written = new Map<string, Array<WrittenRegion>>();
	private readonly sources = new Map<string, { region: Region; member: Member }>();
	private readonly uses = new Map<string, number>();
	private readonly ids = new Set<string>();

	constructor( regions: ReadonlyArray<Region>, private readonly changes: ReadonlyMap<string, Change> ) {
		regions.forEach( region => region.members.forEach( member => this.sources.set( member.mark.change, { region, member } ) ) );
	}

	/** @param nodes The children of a body, cell, note or anything else that is not a paragraph. */
	public write( nodes: ReadonlyArray<Node>, tree: OdfTree ): ReadonlyArray<Node> {
		const inside = ( node: Node ): Node => isElement( node ) && node.children.length && tree.roleOf( node ) !== 'properties' ?
				withChildren( node, this.write( node.children, tree ) ) :
			node;

		if ( !tree.hasBlocks( nodes ) ) {
			return nodes.map( inside );
		}

		const wholes = new Map<string, ElementNode>();
		const tokens = tree.blocks( nodes ).flatMap( ( { node, path } ): Array<Token> => tree.roleOf( node ) !== 'text' ?
				[ { node: inside( node ), path, isInline: false } ] :
				[
					{ node, path, isInline: false },
					...tree.pieces( node as ElementNode ).map( piece => ( { node: inside( piece.node ), path: piece.path, isInline: true } ) )
				] );

		// The fragments of a span or list are one again where what cut them is stored away.
		for ( const token of tokens.filter( ( { path } ) => path.length ) ) {
			token.path = token.path.map( node =>
				node.key === undefined ? node : wholes.get( node.key ) ?? wholes.set( node.key, node ).get( node.key )! );
		}

		return this.build( this.withMarkers( tokens, this.rangesOf( extentsOf( tokens, tree ) ), tree ), tree );
	}

	/** Changes that were stacked in one region, and still cover the same, stay in one. Outer ranges come first. */
	private rangesOf( extents: ReadonlyMap<string, Extent> ): Array<Range> {
		const stacks = new Map<string, Array<string>>();

		extents.forEach( ( { start, end }, id ) => {
			const key = `${ start.index } ${ end.index } ${ this.sources.get( id )!.region.id }`;

			stacks.set( key, [ ...stacks.get( key ) ?? [], id ] );
		} );

		return [ ...stacks.values() ].map( ( ids ): Range => {
			const source = this.sources.get( ids[ 0 ] )!.region;
			const members = source.members.filter( member => ids.includes( member.mark.change ) );
			const { change } = members[ 0 ].mark;
			const count = ( this.uses.get( change ) ?? 0 ) + 1;
			const region = { id: count > 1 ? `${ change }-${ count }` : change, members };
			const extent = extents.get( change )!;
			const deletion = ids.map( id => this.changes.get( id )! ).find( candidate => candidate.data?.[ IS_STORED ] );

			this.uses.set( change, count );
			this.written.set( source.id, this.written.get( source.id ) ?? [] ).get( source.id )!.push( region );

			return { ...extent, region, deletion: extent.start.isInline === extent.end.isInline ? deletion : undefined };
		} ).sort( ( a, b ) => a.start.index - b.start.index || b.end.index - a.end.index || Number( !!a.deletion ) - Number( !!b.deletion ) );
	}

	private withMarkers( tokens: ReadonlyArray<Token>, ranges: ReadonlyArray<Range>, tree: OdfTree ): ReadonlyArray<Token> {
		if ( !ranges.length ) {
			return tokens;
		}

		const edges = new Map<number, Array<Edge>>();
		const at = ( index: number ): Array<Edge> => edges.get( index ) ?? edges.set( index, [] ).get( index )!;

		[ ...ranges ].reverse().forEach( range => at( range.end.index ).push( { range, side: 'end' } ) );
		ranges.forEach( range => at( range.start.index ).push( { range, side: 'start' } ) );

		// The body, and the stored deletions that are being cut out of it. Each knows its current block.
		const sinks: Array<{ tokens: Array<Token>; block: number }> = [ { tokens: [], block: -1 } ];
		let blockPath: Leaf[ 'path' ] = [];

		for ( let index = 0; index <= tokens.length; index++ ) {
			const next = tokens[ index ] as Token | undefined;
			const here = edges.get( index )?.sort( ( a, b ) => Number( b.range[ b.side ].isInline ) - Number( a.range[ a.side ].isInline ) );

			for ( const { range, side } of here ?? [] ) {
				const { isInline } = range[ side ];
				const sink = sinks.at( -1 )!;

				// A marker stands in the content control or the like that it shares with `inner`, a piece of its range.
				const pathAt = ( inner: Token | undefined ): Leaf[ 'path' ] => {
					const last = sinks.at( -1 )!.tokens.at( -1 );
					const left = isInline ? last?.isInline ? last.path : [] : blockPath;
					const right = next?.isInline === isInline ? next.path : [];
					const held = inner?.isInline ? [ left, right ].map( path => tree.holdersIn( sharedPath( inner.path, path ) ) ) : [];

					return held.reduce( ( best, path ) => path.length > best.length ? path : best, sharedPath( left, right ) );
				};

				const add = ( name: string, path: Leaf[ 'path' ] ): void => {
					const node = element( tree.names.spell( name ), { [ tree.names.spell( 'text:change-id' ) ]: range.region.id } );

					sinks.at( -1 )!.tokens.push( { node, isInline, path } );
				};

				if ( !range.deletion ) {
					add( `text:change-${ side }`, pathAt( isInline ? side === 'start' ? next : sink.tokens.at( -1 ) : undefined ) );
				} else if ( side === 'start' ) {
					sinks.push( { tokens: isInline ? [ sink.tokens[ sink.block ] ] : [], block: 0 } );
				} else {
					const outer = sinks[ sinks.length - 2 ];

					sinks.pop();

					const path = pathAt( sink.tokens.at( -1 ) );

					range.region.stored = this.build( forRegion( sink.tokens, isInline ? tree.holdersIn( path ) : [], tree ), tree );

					if ( isInline && range.deletion.keepsSecond ) {
						outer.tokens[ outer.block ] = sink.tokens[ sink.block ];
					}

					add( 'text:change', path );
				}
			}

			if ( next ) {
				const sink = sinks.at( -1 )!;

				sink.tokens.push( next );

				if ( !next.isInline ) {
					sink.block = sink.tokens.length - 1;
					blockPath = next.path;
				}
			}
		}

		return sinks[ 0 ].tokens;
	}

	private build( tokens: ReadonlyArray<Token>, tree: OdfTree ): ReadonlyArray<Node> {
		const blocks: Array<Leaf & { pieces: Array<Leaf> }> = [];

		for ( const token of tokens ) {
			if ( token.isInline ) {
				blocks.at( -1 )!.pieces.push( token );
			} else {
				blocks.push( { ...token, pieces: [] } );
			}
		}

		return this.withUniqueIds( tree.nestBlocks( blocks.map( ( { node, path, pieces } ) => ( {
			node: tree.roleOf( node ) === 'text' ? withChildren( node as ElementNode, tree.nestPieces( tree.spellSpaces( pieces ) ) ) : node,
			path
		} ) ) ), tree );
	}

	/** A list that stays cut in two must not have its id twice. */
	private withUniqueIds( nodes: ReadonlyArray<Node>, tree: OdfTree ): ReadonlyArray<Node> {
		return nodes.map( node => {
			if ( !isElement( node ) || tree.roleOf( node ) !== 'container' ) {
				return node;
			}

			const id = node.attributes[ 'xml:id' ];
			const unique = this.ids.has( id ) ? withoutAttributes( node, name => name === 'xml:id' ) : node;

			this.ids.add( id );

			return withChildren( unique, this.withUniqueIds( node.children, tree ) );
		} );
	}
}

/** A region holds the lists around its paragraphs, but not the sections that all are in, the `holders` around its point, or ids. */
function forRegion( tokens: ReadonlyArray<Token>, holders: Leaf[ 'path' ], tree: OdfTree ): Array<Token> {
	const blocks = tokens.filter( token => !token.isInline && !isBlank( token.node ) );
	const shared = blocks.reduce( ( path, block ) => sharedPath( path, block.path ), blocks[ 0 ].path );
	const sections = shared.findLastIndex( node => tree.names.of( node ) === 'text:section' ) + 1;
	const copies = new Map<ElementNode, ElementNode>();

	const copy = ( node: ElementNode ): ElementNode =>
		copies.get( node ) ?? copies.set( node, withoutAttributes( node, name => name.endsWith( ':id' ) ) ).get( node )!;

	return tokens.filter( token => token.isInline || !isBlank( token.node ) ).map( ( { node, path, isInline } ) => ( {
		isInline,
		node: !isInline && tree.roleOf( node ) === 'text' ? copy( node as ElementNode ) : node,
		path: isInline ? path.slice( sharedPath( path, holders ).length ) : path.slice( sections ).map( copy )
	} ) );
}
