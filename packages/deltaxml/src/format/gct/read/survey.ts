import { deltaOf, walkMarkup, type Item, type Markup } from '../markup.js';
import { readRecord } from './records.js';
import type { Report } from './report.js';
import { TransactionList } from './transactions.js';

/** The position of each transaction in the history. */
export type Order = ( id: string ) => number;

function textIdOf( marker: Markup ): string | undefined {
	const names = marker.local === 'inserted-text-start' ?
			[ 'inserted-text-id', 'inserted-text-end-idref' ] :
			[ 'inserted-text-idref', 'inserted-text-end-id' ];

	return deltaOf( marker, names[ 0 ] ) ?? deltaOf( marker, names[ 1 ] );
}

/** A first pass over the source. It pairs markers, resolves references and puts the transactions in order. */
export class Survey {
	public readonly lists: Array<Markup> = [];
	public readonly list: TransactionList;

	/** Oldest first. */
	public readonly ids: ReadonlyArray<string>;
	public readonly order: Order;

	/** The transactions that hold the source or a destination of a move. */
	public readonly moves = new Set<string>();

	/** The split ids that a second part names. */
	public readonly splitIds = new Set<string | undefined>();

	private readonly changes = new Map<Markup, string>();
	private readonly references = new Map<string, Markup>();
	private readonly starts = new Map<string, Array<Markup>>();
	private readonly usedIds = new Set<string>();
	private readonly moved: Array<Markup> = [];
	private readonly firstParts: Array<Markup> = [];

	constructor( items: ReadonlyArray<Item>, private readonly report: Report ) {
		walkMarkup( items, markup => {
			if ( markup.isMarker && markup.local === 'tracked-changes' ) {
				this.lists.push( markup );

				return false;
			}

			return markup.isMarker ? this.visitMarker( markup ) : this.visitHost( markup );
		} );

		this.list = new TransactionList( this.lists, report );

		const undeclared = [ ...this.references.keys() ].filter( id => !this.list.transactions.has( id ) )
			.sort( new Intl.Collator( 'en', { numeric: true } ).compare );

		this.ids = [ ...undeclared, ...this.list.transactions.keys() ];

		const positions = new Map( this.ids.map( ( id, index ) => [ id, index ] ) );

		this.order = id => positions.get( id )!;

		for ( const id of this.lists.length ? undeclared : [] ) {
			report.warn( this.references.get( id )!, `The transaction "${ id }" is not declared. It is taken to be older than the others.`, id );
		}

		this.reportLooseEnds();
		this.resolveMoves();
	}

	/** The transaction that inserted a host element, or that a marker belongs to. */
	public changeOf( markup: Markup ): string | undefined {
		return this.changes.get( markup );
	}

	private visitHost( host: Markup ): void {
		if ( host.delta.has( 'insertion-type' ) || host.delta.has( 'insertion-change-idref' ) ) {
			this.refer( host, deltaOf( host, 'insertion-change-idref' ) );
		}

		for ( const { change } of host.records.flatMap( ( [ , value ] ) => readRecord( value ) ?? [] ) ) {
			this.references.set( change, this.references.get( change ) ?? host );
		}

		if ( deltaOf( host, 'insertion-type' ) === 'split' ) {
			this.splitIds.add( deltaOf( host, 'split-id' ) );
			this.claim( host, 'split', deltaOf( host, 'split-id' ) );
		} else if ( host.delta.has( 'move-idref' ) ) {
			this.moved.push( host );
		}

		if ( host.splits.length ) {
			this.firstParts.push( host );
		}
	}

	private visitMarker( marker: Markup ): void {
		const change = deltaOf( marker, 'insertion-change-idref' );

		switch ( marker.local ) {
			case 'inserted-text-start':
				// AbiWord names no transaction: the text's id is that of the transaction, and repeats.
				this.refer( marker, change ?? textIdOf( marker ) );
				this.claim( marker, 'text', change && textIdOf( marker ) );
				this.start( marker, `text ${ textIdOf( marker ) }` );
				break;
			case 'inserted-text-end':
				this.finish( marker, `text ${ textIdOf( marker ) }` );
				break;
			case 'remove-leaving-content-start':
				this.refer( marker, deltaOf( marker, 'removal-change-idref' ) );
				this.claim( marker, 'end element', deltaOf( marker, 'end-element-idref' ) );
				this.start( marker, `tags ${ deltaOf( marker, 'end-element-idref' ) }` );
				break;
			case 'remove-leaving-content-end':
				this.finish( marker, `tags ${ deltaOf( marker, 'end-element-id' ) }` );
				break;
			case 'removed-content':
			case 'merge':
				this.refer( marker, deltaOf( marker, 'removal-change-idref' ) );
				this.claim( marker, 'move', deltaOf( marker, 'move-id' ) );
		}

		if ( marker.delta.has( 'move-id' ) || marker.delta.has( 'move-idref' ) ) {
			this.moved.push( marker );
		}
	}

	private refer( markup: Markup, named: string | undefined ): void {
		const id = named ?? `unnamed-${ this.changes.size + 1 }`;

		if ( named === undefined ) {
			this.report.warn( markup, `<${ markup.node.name }> names no transaction. It is a change of its own, "${ id }".`, id );
		}

		this.changes.set( markup, id );
		this.references.set( id, this.references.get( id ) ?? markup );
	}

	private claim( markup: Markup, kind: string, id: string | undefined ): void {
		if ( id !== undefined && this.usedIds.has( `${ kind } ${ id }` ) ) {
			this.report.fault( 'broken-reference', markup, `The ${ kind } id "${ id }" is used twice.`, this.changeOf( markup ) );
		}

		this.usedIds.add( `${ kind } ${ id }` );
	}

	private start( marker: Markup, id: string ): void {
		const key = `${ marker.path } ${ id }`;

		this.starts.set( key, this.starts.get( key ) ?? [] );
		this.starts.get( key )!.push( marker );
	}

	private finish( marker: Markup, id: string ): void {
		const start = this.starts.get( `${ marker.path } ${ id }` )?.pop();

		if ( start ) {
			start.closer = marker;
		} else {
			this.report.warn( marker, `<${ marker.node.name }> has no start marker before it, and is left out.` );
		}
	}

	private reportLooseEnds(): void {
		for ( const start of [ ...this.starts.values() ].flat() ) {
			const message = `<${ start.node.name }> has no end marker, so it cannot be rejected. The content after it is kept.`;

			this.report.warn( start, message, this.changeOf( start ) );
		}

		for ( const host of this.firstParts ) {
			for ( const [ , id ] of host.splits.filter( split => !this.splitIds.has( split[ 1 ].trim() ) ) ) {
				this.report.fault( 'broken-reference', host, `The split "${ id }" has no second part.` );
			}
		}
	}

	private resolveMoves(): void {
		const [ sources, destinations ] = [ 'move-id', 'move-idref' ].map( name => new Set( this.moved.map( end => deltaOf( end, name ) ) ) );

		for ( const end of this.moved ) {
			const id = deltaOf( end, 'move-id' ) ?? deltaOf( end, 'move-idref' );

			if ( id !== undefined && sources.has( id ) && destinations.has( id ) ) {
				this.moves.add( this.changeOf( end )! );
			} else {
				const missing = sources.has( id ) ? 'destination' : 'source';

				this.report.fault( 'broken-reference', end, `The move "${ id }" has no ${ missing }.`, this.changeOf( end ) );
			}
		}
	}
}
