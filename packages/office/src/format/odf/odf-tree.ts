import {
	element, flatten, isBlank, isContentMark, isElement, nest, text, type ElementNode, type Leaf, type Node, type Structure
} from '@ckeditor5-redline/document';
import type { Prefixes } from '@ckeditor5-redline/vocabularies';
import { ANCHORS, CHANGE_MARKERS, HOLDERS, SPANS, odfNames, odfStructure } from './odf-structure.js';

/** Takes ODF text apart into blocks and inline pieces, and puts it together again. */
export class OdfTree {
	public readonly names: Prefixes;
	public readonly structure: Structure;
	private keys = 0;

	constructor( nodes: ReadonlyArray<Node> ) {
		this.names = odfNames( nodes );
		this.structure = odfStructure( this.names );
	}

	public roleOf( node: Node ): ReturnType<Structure[ 'roleOf' ]> {
		return isElement( node ) ? this.structure.roleOf( node ) : isBlank( node ) ? 'marker' : 'box';
	}

	/** Whether the nodes have a paragraph, a list, a section or a mark among them. */
	public hasBlocks( nodes: ReadonlyArray<Node> ): boolean {
		return nodes.some( node => node.marks.length || this.roleOf( node ) === 'text' || this.roleOf( node ) === 'container' );
	}

	/** Paragraphs and other blocks, with the lists and sections around them. */
	public blocks( nodes: ReadonlyArray<Node> ): Array<Leaf> {
		return flatten( nodes, node => this.structure.roleOf( node ) === 'container' ? node.children : undefined );
	}

	/** Text and objects, with the spans and links around them. */
	public pieces( paragraph: ElementNode ): Array<Leaf> {
		return flatten( paragraph.children, node => SPANS.has( this.names.of( node ) ) ? node.children : undefined );
	}

	/** An inline path as far as its last content control or the like. */
	public holdersIn( path: Leaf[ 'path' ] ): Leaf[ 'path' ] {
		return path.slice( 0, path.findLastIndex( node => HOLDERS.has( this.names.of( node ) ) ) + 1 );
	}

	/** Whether it is a frame or shape that belongs to its paragraph, and has no place in the text. */
	public isFloating( node: Node ): boolean {
		return isElement( node ) && this.names.attribute( node, 'text:anchor-type' ) === 'paragraph';
	}

	/** Whether an inline piece takes no room in the text. */
	public isVoid( node: Node ): boolean {
		const name = this.names.of( node );

		return isElement( node ) ?
			ANCHORS.has( name ) || CHANGE_MARKERS.has( name ) || SPANS.has( name ) && !node.children.length :
			node.type !== 'text' || !node.value;
	}

	/** Indentation does not open a list again that a block has cut short. */
	public nestBlocks( leaves: ReadonlyArray<Leaf> ): Array<Node> {
		if ( leaves.every( isUnnested ) ) {
			return leaves.map( leaf => leaf.node );
		}

		const paths = leaves.map( leaf => leaf.path );
		const following: Array<Leaf[ 'path' ]> = [];

		leaves.reduceRight<Leaf[ 'path' ]>( ( next, leaf, index ) => following[ index ] = isBlank( leaf.node ) ? next : leaf.path, [] );

		return this.nestPieces( leaves.map( ( { node, path }, index ) => {
			const options = [ paths[ index - 1 ] ?? [], following[ index ] ].map( other => sharedPath( path, other ) );

			return { node, path: paths[ index ] = options[ 0 ].length > options[ 1 ].length ? options[ 0 ] : options[ 1 ] };
		} ) );
	}

	/** An element that something cuts in two gets a key, so that it is one again when that goes. */
	public nestPieces( leaves: ReadonlyArray<Leaf> ): Array<Node> {
		if ( leaves.every( isUnnested ) ) {
			return leaves.map( leaf => leaf.node );
		}

		const seen = new Set<ElementNode>();
		const keyed = new Map<ElementNode, ElementNode>();

		leaves.forEach( ( { path }, index ) => path.slice( sharedPath( path, leaves[ index - 1 ]?.path ?? [] ).length ).forEach( node => {
			if ( seen.has( node ) && node.key === undefined ) {
				keyed.set( node, this.keyed( node ) );
			}

			seen.add( node );
		} ) );

		return nest( leaves.map( ( { node, path } ) => ( { node, path: path.map( step => keyed.get( step ) ?? step ) } ) ) );
	}

	public keyed( node: ElementNode ): ElementNode {
		return node.key === undefined ? { ...node, key: `o${ ++this.keys }` } : node;
	}

	/**
	 * Whether a space counts depends on what precedes it, which a decision can change. So this drops the white space
	 * that does not count, and leaves a leading space with no source spelling, for `spellSpaces()` to spell anew.
	 */
	public readSpaces( pieces: ReadonlyArray<Leaf> ): Array<Leaf> {
		let isAfterSpace = true;
		let isAtEdge = true;

		return pieces.flatMap( ( { node, path } ): Leaf | Array<Leaf> => {
			if ( this.isVoid( node ) ) {
				isAtEdge ||= CHANGE_MARKERS.has( this.names.of( node ) );

				return { node, path };
			}

			const isOneSpace = isAtEdge && this.names.of( node ) === 'text:s' &&
				( this.names.attribute( node as ElementNode, 'text:c' ) ?? '1' ) === '1';

			if ( node.type !== 'text' ) {
				isAfterSpace = isAtEdge = false;

				return { node: isOneSpace ? text( ' ' ) : node, path };
			}

			const value = node.value.replace( /[ \t\r\n]+/g, ' ' ).replace( isAfterSpace ? /^ / : /^/, '' );

			isAfterSpace = !value || value.endsWith( ' ' );
			isAtEdge &&= !value;

			// Indentation parts words, but nobody typed it: it keeps its spelling, and collapses into a space that comes before it.
			const isKept = value.startsWith( ' ' ) ? /^[ \t]*[\r\n]/.test( node.value ) : value === node.value;

			return value ? { node: isKept ? node : text( value ), path } : [];
		} );
	}

	/** @param isForAnyVersion Whether the spaces must also count when the marked pieces are taken away. */
	public spellSpaces( pieces: ReadonlyArray<Leaf>, isForAnyVersion: boolean = false ): Array<Leaf> {
		let isAfterSpace = true;

		return pieces.flatMap( ( { node, path } ): Leaf | Array<Leaf> => {
			const isLost = isAfterSpace && node.type === 'text' && node.raw === undefined && node.value.startsWith( ' ' );
			const value = node.type === 'text' ? node.value.slice( isLost ? 1 : 0 ) : '';
			const mayBeAbsent = this.isVoid( node ) || isForAnyVersion && [ ...path, node ].some( part => part.marks.some( isContentMark ) );

			isAfterSpace = mayBeAbsent && isAfterSpace || /[ \t\r\n]/.test( value.slice( -1 ) );

			return isLost ?
					[ element( this.names.spell( 'text:s' ) ), ...value ? [ text( value ) ] : [] ]
						.map( part => ( { node: { ...part, marks: node.marks }, path } ) ) :
					{ node, path };
		} );
	}
}

function isUnnested( leaf: Leaf ): boolean {
	return !leaf.path.length;
}

export function sharedPath( a: Leaf[ 'path' ], b: Leaf[ 'path' ] ): Leaf[ 'path' ] {
	let end = 0;

	while ( end < a.length && a[ end ] === b[ end ] ) {
		end++;
	}

	return end === a.length ? a : a.slice( 0, end );
}
