import {
	element, isBirth, isBlank, isBreakMark, isElement, nameSet, walk, withChildren, withoutAttributes, type Change, type ElementNode,
	type Mark, type Node, type WriteOptions
} from '@ckeditor5-redline/document';
import { isWordProperties, undoRevisions, withMerge, wordNames, type Prefixes } from '@ckeditor5-redline/vocabularies';
import { isStaleBinding } from './data-bindings.js';
import { CHANGE, CONTENT_REVISIONS, RANGE_MARKER } from './revisions.js';
import { FLOWS } from './word-structure.js';

const LIVE_NAMES = new Map( [ [ 'w:delText', 'w:t' ], [ 'w:delInstrText', 'w:instrText' ] ] );

/** Properties that say nothing when they are empty. The schema requires the others, or they mean a break. */
const OPTIONAL = nameSet( 'w:rPr w:pPr w:trPr w:tcPr w:tblPrEx w:numPr' );

/** The order of the revisions on a paragraph mark. */
const MARK_ORDER = [ 'w:ins', 'w:del', 'w:moveFrom', 'w:moveTo' ];

/** Whether text is in a pending `w:del`, in another pending revision that may spell it as deleted, or in neither. */
type Deletion = 'pending' | 'possible' | undefined;

/** Turns a marked tree back into WordprocessingML. Subtrees that had no revision are shared with the input. */
export class RevisionWriter {
	private readonly pending: ReadonlyMap<string, Change>;
	private names!: Prefixes;
	private highestId?: number;

	constructor( private readonly content: ReadonlyArray<Node>, changes: ReadonlyArray<Change>, private readonly options: WriteOptions ) {
		this.pending = new Map( changes.map( change => [ change.id, change ] ) );
	}

	/** @param nodes The whole of one file. */
	public write( nodes: ReadonlyArray<Node> ): Array<Node> {
		this.names = wordNames( nodes );

		return nodes.flatMap( node => this.visit( node, undefined ) );
	}

	private visit( node: Node, deletion: Deletion ): Node | Array<Node> {
		if ( !isElement( node ) ) {
			return node;
		}

		const { names } = this;
		const name = names.of( node );
		const change = node.attributes[ CHANGE ];

		if ( RANGE_MARKER.test( name ) ) {
			return this.pending.has( change ) ? withoutNotes( node ) : [];
		}

		if ( LIVE_NAMES.has( name ) && !deletion ) {
			return { ...node, name: names.spell( LIVE_NAMES.get( name )! ) };
		}

		const isDecided = change !== undefined && !hasChange( node, change );
		const inner = this.deletionIn( node, deletion );
		const owner = name === 'w:p' ? this.withBreakRevisions( node ) : node;

		const children = owner.children.flatMap( child => isElement( child ) && isWordProperties( names.of( child ) ) ?
				this.writeProperties( undoRevisions( child, owner, names ), child, owner ) :
				this.visit( child, inner ) );

		if ( isDecided ) {
			const declarations = withoutAttributes( node, attribute => !attribute.startsWith( 'xmlns' ) ).attributes;

			return children.map( child => isElement( child ) && Object.keys( declarations ).length ?
					{ ...child, attributes: { ...declarations, ...child.attributes } } :
				child );
		}

		const written = withChildren( withoutNotes( node ), children );

		return written !== node && FLOWS.has( name ) ? this.withLastParagraph( written ) : written;
	}

	private deletionIn( node: ElementNode, outer: Deletion ): Deletion {
		const name = this.names.of( node );
		const flag = name === 'w:del' ? node : name === 'w:r' ? this.names.child( node, 'w:rPr', 'w:del' ) : undefined;

		if ( outer === 'pending' ) {
			return name === 'w:txbxContent' ? 'possible' : outer;
		}

		if ( flag ) {
			return hasChange( node, flag.attributes[ CHANGE ] ) ? 'pending' : undefined;
		}

		return ( name === 'w:moveFrom' || name === 'w14:conflictDel' ) && hasChange( node, node.attributes[ CHANGE ] ) ? 'possible' : outer;
	}

	private writeProperties( properties: ElementNode, source: ElementNode | undefined, owner: ElementNode ): Array<Node> {
		const { names } = this;
		const isOfMark = names.of( owner ) === 'w:p' && names.of( properties ) === 'w:rPr';
		let merge: ElementNode | undefined;

		const kept = properties.children.flatMap( child => {
			const name = names.of( child );

			if ( isStaleBinding( child ) ) {
				const label = names.attribute( names.child( properties, 'w:alias' ) ?? names.child( properties, 'w:tag' ), 'w:val' );
				const message = `The content control${ label ? ` "${ label }"` : '' } is no longer bound to data, which holds the rejected text.`;

				this.options.onWarning?.( { code: 'binding-removed', message } );

				return [];
			}

			if ( !isElement( child ) || child.attributes[ CHANGE ] === undefined ) {
				return isWordProperties( name ) ? this.writeProperties( child as ElementNode, names.child( source, name ), owner ) : child;
			}

			const isPending = isOfMark && CONTENT_REVISIONS.has( name ) ?
					owner.marks.some( mark => this.standsFor( child, mark ) ) :
					hasChange( owner, child.attributes[ CHANGE ] );

			merge = !isPending && name === 'w:cellMerge' ? child : merge;

			return isPending ? withoutNotes( child ) : [];
		} );

		const children = kept.length < properties.children.length ? kept.map( child => this.withoutStaleFlags( child, properties, kept ) ) : kept;
		const written = withChildren( properties, merge ? withMerge( children, names.attribute( merge, 'w:vMerge' ), names ) : children );

		return written !== source && source && OPTIONAL.has( names.of( written ) ) && written.children.every( isBlank ) ? [] : [ written ];
	}

	/** Old properties repeat the flags of the current ones. Word would bring a decided one back with them. */
	private withoutStaleFlags( node: Node, properties: ElementNode, kept: ReadonlyArray<Node> ): Node {
		const { names } = this;
		const old = names.of( node ) === `${ names.of( properties ) }Change` && names.child( node as ElementNode, names.of( properties ) );
		const isStale = ( name: string ): boolean =>
			CONTENT_REVISIONS.has( name ) && !!names.child( properties, name ) && !kept.some( child => names.of( child ) === name );

		return !old ? node : withChildren( node as ElementNode, ( node as ElementNode ).children.map(
			child => child === old ? withChildren( old, old.children.filter( flag => !isStale( names.of( flag ) ) ) ) : child
		) );
	}

	private standsFor( revision: Node, mark: Mark ): boolean {
		return isElement( revision ) && isBreakMark( mark ) && revision.attributes[ CHANGE ] === mark.change &&
			CONTENT_REVISIONS.get( this.names.of( revision ) ) === ( isBirth( mark ) ? 'insert' : 'delete' );
	}

	/** A decision can hand a paragraph's break to another change, which then has no revision there. */
	private withBreakRevisions( paragraph: ElementNode ): ElementNode {
		const { names } = this;
		const properties = names.child( paragraph, 'w:pPr' ) ?? element( names.spell( 'w:pPr' ) );
		const ofMark = names.child( properties, 'w:rPr' ) ?? element( names.spell( 'w:rPr' ) );
		const missing = paragraph.marks.filter( mark => isBreakMark( mark ) && !ofMark.children.some( child => this.standsFor( child, mark ) ) );

		if ( !missing.length ) {
			return paragraph;
		}

		const rank = ( node: Node ): number => ( MARK_ORDER.indexOf( names.of( node ) ) + 1 ) || MARK_ORDER.length + 1;
		const revised = withChildren( ofMark, [ ...missing.map( mark => this.revisionFor( mark ) ), ...ofMark.children ]
			.sort( ( a, b ) => rank( a ) - rank( b ) ) );

		const isLate = ( node: Node ): boolean => /^w:(?:sectPr|pPrChange)$/.test( names.of( node ) );
		const others = properties.children.filter( child => child !== ofMark );

		return withChildren( paragraph, [
			withChildren( properties, [ ...others.filter( child => !isLate( child ) ), revised, ...others.filter( isLate ) ] ),
			...paragraph.children.filter( child => child !== properties )
		] );
	}

	private revisionFor( mark: Mark ): ElementNode {
		const { names } = this;
		const { author = '', time } = this.pending.get( mark.change )!;

		return element( names.spell( isBirth( mark ) ? 'w:ins' : 'w:del' ), {
			[ names.spell( 'w:id' ) ]: `${ this.newId() }`,
			[ names.spell( 'w:author' ) ]: author,
			...time && { [ names.spell( 'w:date' ) ]: time },
			[ CHANGE ]: mark.change
		} );
	}

	private newId(): number {
		if ( this.highestId === undefined ) {
			this.highestId = 0;
			walk( this.content, node => {
				this.highestId = Math.max( this.highestId!, isElement( node ) && Number( this.names.attribute( node, 'w:id' ) ) || 0 );
			} );
		}

		return ++this.highestId;
	}

	/** Word refuses a file in which a cell, note or header has no paragraph at its end. */
	private withLastParagraph( flow: ElementNode ): ElementNode {
		const { names } = this;
		const last = flow.children.findLast( child => /^w:(?:p|tbl|sdt|customXml|altChunk)$/.test( names.of( child ) ) );
		const end = names.of( flow ) === 'w:body' ? flow.children.findLastIndex( child => names.of( child ) === 'w:sectPr' ) : -1;
		const index = end < 0 ? flow.children.length : end;

		return last && ( names.of( last ) !== 'w:tbl' || names.of( flow ) !== 'w:tc' ) ?
			flow :
				withChildren( flow, [ ...flow.children.slice( 0, index ), element( names.spell( 'w:p' ) ), ...flow.children.slice( index ) ] );
	}
}

function hasChange( node: ElementNode, change: string ): boolean {
	return node.marks.some( mark => mark.change === change );
}

/** Drops the attributes that only the model has. */
function withoutNotes( node: ElementNode ): ElementNode {
	return withoutAttributes( node, name => name.startsWith( '#' ) );
}
