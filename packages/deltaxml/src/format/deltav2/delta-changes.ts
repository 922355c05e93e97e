import { toIsoTime, type ChangeInit, type ElementNode, type Namespaces } from '@ckeditor5-redline/document';
import { CHANGED_IN, DELTA, VERSION_ORDER } from './names.js';

/** An element that may say which change it is part of. */
export interface Carrier {
	readonly node: ElementNode;
	readonly namespaces: Namespaces;
}

/** The changes of a delta, numbered in document order. The first version is the one that the others changed. */
export class DeltaChanges {
	public readonly all = new Map<string, ChangeInit>();
	private count = 0;

	/** The changes of the elements that were moved, until the other side is read. */
	private readonly moves = new Map<string, string>();

	/** @param statedIds The ids that the source gives itself. */
	constructor( public readonly versions: ReadonlyArray<string>, private readonly statedIds: ReadonlySet<string | undefined> ) {}

	/** Declares a change that some versions made, and gives its id. */
	public add( changedIn: ReadonlyArray<string>, isConflict: boolean, { node, namespaces }: Carrier ): string {
		const stated = ( name: string ): string | undefined => namespaces.attribute( node, DELTA.redline, name );
		const isMerge = this.versions.length > 2;
		const id = stated( 'id' ) ?? this.newId();

		if ( !this.all.has( id ) ) {
			this.all.set( id, {
				id,
				kind: isConflict || stated( 'kind' ) === 'conflict' ? 'conflict' : stated( 'kind' ) === 'move' ? 'move' : undefined,
				author: stated( 'author' ) ?? ( isMerge ? changedIn.join( ', ' ) : undefined ),
				time: toIsoTime( stated( 'time' ) ),
				data: isMerge ? { [ CHANGED_IN ]: changedIn.join(), [ VERSION_ORDER ]: this.versions.join() } : undefined
			} );
		}

		return id;
	}

	/** The same for an element that came or went. The two sides of a move are one change. */
	public addElement( changedIn: ReadonlyArray<string>, isConflict: boolean, carrier: Carrier ): string {
		const [ id, reference ] = [ 'move-id', 'move-idref' ].map( name => carrier.namespaces.attribute( carrier.node, DELTA.deltaxml, name ) );

		if ( isConflict || ( id ?? reference ) === undefined ) {
			return this.add( changedIn, isConflict, carrier );
		}

		const key = `${ changedIn } ${ id ?? reference }`;
		const other = this.moves.get( key );

		if ( other === undefined ) {
			return this.moves.set( key, this.add( changedIn, false, carrier ) ).get( key )!;
		}

		this.moves.delete( key );
		this.all.set( other, { ...this.all.get( other )!, kind: 'move' } );

		return other;
	}

	private newId(): string {
		do {
			this.count++;
		} while ( this.statedIds.has( `${ this.count }` ) );

		return `${ this.count }`;
	}
}
