import {
	element, isElement, walk, type Attributes, type ElementNode, type Mark, type Node, type TrackedDocument
} from '@ckeditor5-redline/document';
import { declarationsOf, isDeclaration, withAttributes } from '../../declarations.js';
import { recordName } from '../instructions.js';
import { childrenNamed, deltaOf, spellings, type Markup } from '../markup.js';
import { GCT, TRACKING_URIS } from '../names.js';
import type { Break } from '../../breaks.js';
import type { Life } from './lives.js';

type Space = 'delta' | 'ac' | 'split';

/** Makes markers and tracking attributes. Where the source had them, they keep its prefixes, ids and spelling. */
export class Speller {
	/** Each tracking prefix that is in use, with its namespace. */
	public readonly prefixes = new Map<string, string>();

	private readonly names: Record<Space, string>;
	private readonly usedIds = new Set<string>();
	private readonly written = new Set<Markup>();
	private readonly splitIds = new Map<Break, string>();

	/** For moves that were not read from this format: the id, and whether the source has been written. */
	private readonly moves = new Map<string, { id: string; hasSource: boolean }>();
	private count = 0;

	constructor( document: TrackedDocument ) {
		const foreign = new Set<string>();
		const spelled = new Set<Markup>();
		const ends = new Set<string>();

		walk( document.content, node => {
			[ isElement( node ) && node.source, ...node.marks ].forEach( key => key && spellings.has( key ) && spelled.add( spellings.get( key )! ) );
			node.marks.forEach( ( { type, change } ) => ends.add( `${ type } ${ change }` ) );
			Object.keys( isElement( node ) ? node.attributes : {} ).filter( isDeclaration ).forEach( name => foreign.add( name ) );
		} );

		document.changes.forEach( change => this.usedIds.add( change.id ) );

		for ( const markup of spelled ) {
			markup.delta.forEach( ( { value } ) => this.usedIds.add( value ) );
			markup.splits.forEach( ( [ , id ] ) => this.usedIds.add( id ) );
			Object.entries( declarationsOf( markup.node, uri => TRACKING_URIS.has( uri ) ) )
				.forEach( ( [ name, uri ] ) => name !== 'xmlns' && this.prefixes.set( name.slice( 'xmlns:'.length ), uri ) );
		}

		const prefixOf = ( space: Space ): string => {
			let prefix = [ ...this.prefixes ].find( ( [ , uri ] ) => uri === GCT[ space ] )?.[ 0 ] ?? space;

			while ( foreign.has( `xmlns:${ prefix }` ) ) {
				prefix += '_';
			}

			this.prefixes.set( prefix, GCT[ space ] );

			return prefix;
		};

		this.names = { delta: prefixOf( 'delta' ), ac: prefixOf( 'ac' ), split: prefixOf( 'split' ) };

		for ( const { id, kind } of document.format.startsWith( 'gct' ) ? [] : document.changes ) {
			if ( kind === 'move' && ends.has( `insert ${ id }` ) && ends.has( `delete ${ id }` ) ) {
				this.moves.set( id, { id: this.newId( 'move' ), hasSource: false } );
			}
		}
	}

	/** An element in the `delta` namespace. So are its attributes, and those without a value are left out. */
	public marker( local: string, attributes: Record<string, string | undefined> = {}, children: ReadonlyArray<Node> = [] ): ElementNode {
		return element( `${ this.names.delta }:${ local }`, this.deltaAttributes( attributes ), children );
	}

	public removal( mark: Mark, children: ReadonlyArray<Node> ): ElementNode {
		const source = this.take( mark, 'removed-content' );
		const move = this.moves.get( mark.change );
		const moveId = move?.hasSource ? undefined : move?.id;

		Object.assign( move ?? {}, { hasSource: true } );

		return source ?
				{ ...source.node, children } :
				this.marker( 'removed-content', { 'removal-change-idref': mark.change, 'move-id': moveId }, children );
	}

	public merge( mark: Mark, contents: ReadonlyArray<ReadonlyArray<Node>> ): ElementNode {
		const source = this.take( mark, 'merge' );

		const children = [ 'leading-partial-content', 'intermediate-content', 'trailing-partial-content' ].map( ( local, index ) => (
			{ ...source && childrenNamed( source, local )[ 0 ]?.node || this.marker( local ), children: contents[ index ] }
		) );

		return source ? { ...source.node, children } : this.marker( 'merge', { 'removal-change-idref': mark.change }, children );
	}

	/** The start and end markers of inserted text. */
	public insertion( mark: Mark ): [ElementNode, ElementNode] {
		const source = this.take( mark, 'inserted-text-start' );

		if ( source ) {
			return [ source.node, source.closer!.node ];
		}

		const id = this.newId( 'text' );
		const spelled = spellings.get( mark );
		const move = spelled ? deltaOf( spelled, 'move-idref' ) : this.moves.get( mark.change )?.id;

		return [
			this.marker( 'inserted-text-start', { 'inserted-text-id': id, 'insertion-change-idref': mark.change, 'move-idref': move } ),
			this.marker( 'inserted-text-end', { 'inserted-text-idref': id } )
		];
	}

	/** The start and end markers of removed tags. */
	public removedTags( mark: Mark, copy: ElementNode ): [ElementNode, ElementNode] {
		const source = this.take( mark, 'remove-leaving-content-start' );

		if ( source ) {
			const old = source.node.children.find( isElement );

			return [ { ...source.node, children: source.node.children.map( child => child === old ? copy : child ) }, source.closer!.node ];
		}

		const id = this.newId( 'end' );

		return [
			this.marker( 'remove-leaving-content-start', { 'removal-change-idref': mark.change, 'end-element-idref': id }, [ copy ] ),
			this.marker( 'remove-leaving-content-end', { 'end-element-id': id } )
		];
	}

	/**
	 * A host element with its tracking attributes, and no content.
	 *
	 * @param origin What made it: a mark, or the split that it is the second part of.
	 * @param splits Those that it is the first part of.
	 */
	public host( { tag, records }: Life, origin: Mark | Break | undefined, splits: ReadonlyArray<Break> ): ElementNode {
		const source = tag.source && spellings.get( tag.source );

		if ( !source && !origin && !records.length && !splits.length ) {
			return { ...tag, children: [] };
		}

		return { ...withAttributes( tag, {
			...source && declarationsOf( source.node, uri => TRACKING_URIS.has( uri ) ),
			...origin && this.deltaAttributes( this.originOf( origin, source ), source ),
			...named( records, source?.records, number => `${ this.names.ac }:${ recordName( number ) }` ),
			...named( splits.map( split => this.splitId( split ) ), source?.splits, number => `${ this.names.split }:split${ number }-idref` )
		} ), children: [] };
	}

	/** Whether a written element is a marker, or is not in every version. */
	public isTracked( { name, attributes }: ElementNode ): boolean {
		return [ name, ...Object.keys( attributes ) ].some( part => part.startsWith( `${ this.names.delta }:` ) );
	}

	public newId( kind: string ): string {
		do {
			this.count++;
		} while ( this.usedIds.has( `${ kind }${ this.count }` ) );

		return `${ kind }${ this.count }`;
	}

	private originOf( origin: Mark | Break, source: Markup | undefined ): Record<string, string | undefined> {
		if ( !( 'type' in origin ) ) {
			return { 'insertion-type': 'split', 'insertion-change-idref': origin.split!.change, 'split-id': this.splitId( origin ) };
		}

		const isAsRead = source && deltaOf( source, 'insertion-change-idref' ) === origin.change;

		return {
			'insertion-type': origin.type === 'wrap' ? 'insert-around-content' : 'insert-with-content',
			'insertion-change-idref': origin.change,
			'move-idref': isAsRead ? deltaOf( source, 'move-idref' ) : origin.type === 'wrap' ? undefined : this.moves.get( origin.change )?.id
		};
	}

	private splitId( found: Break ): string {
		if ( !this.splitIds.has( found ) ) {
			const second = spellings.get( found.split! );
			const id = second && deltaOf( second, 'split-id' );

			// AbiWord gives several splits one id.
			this.splitIds.set( found, id === undefined || this.usedIds.has( `split ${ id }` ) ? this.newId( 'split' ) : id );
			this.usedIds.add( `split ${ id }` );
		}

		return this.splitIds.get( found )!;
	}

	private deltaAttributes( values: Record<string, string | undefined>, source?: Markup ): Attributes {
		return Object.fromEntries( Object.entries( values ).filter( ( [ , value ] ) => value !== undefined )
			.map( ( [ local, value ] ) => [ source?.delta.get( local )?.name ?? `${ this.names.delta }:${ local }`, value! ] ) );
	}

	/** The marker that a mark was read from. It has ids, so it can be written only once. */
	private take( mark: Mark, local: string ): Markup | undefined {
		const source = spellings.get( mark );

		if ( !source?.isMarker || source.local !== local || this.written.has( source ) || mark.change.startsWith( 'unnamed-' ) ) {
			return undefined;
		}

		this.written.add( source );

		return source;
	}
}

/** Gives attributes whose names mean nothing the names that they had, or else new ones. */
function named( values: ReadonlyArray<string>, old: Markup[ 'records' ] = [], nameOf: ( number: number ) => string ): Attributes {
	const names = new Map( old.map( ( [ name, value ] ) => [ value, name ] ) );
	const taken = new Set( names.values() );
	let number = 0;

	return Object.fromEntries( values.map( value => {
		while ( !names.has( value ) ) {
			if ( !taken.has( nameOf( ++number ) ) ) {
				names.set( value, nameOf( number ) );
			}
		}

		return [ names.get( value ), value ];
	} ) );
}
