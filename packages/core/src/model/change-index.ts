import { isBreakMark } from '@ckeditor5-redline/document';
import type { Differ, ModelElement, ModelPosition } from 'ckeditor5';
import { ATTRIBUTE, descendantsOf, marksOf, type ModelMark } from './model-marks.js';

/** The types of mark that each change has on one host. */
type MarkTypes = ReadonlyMap<string, ReadonlySet<ModelMark[ 'type' ]>>;

/**
 * Where the pending changes are. A change's hosts are the elements that have its mark, on themselves or on their own
 * text. Only the elements that the differ names are looked at again.
 */
export class ChangeIndex {
	/** The blocks with a break mark. */
	public readonly breaks = new Set<ModelElement>();

	private readonly hostsByKey = new Map<string, Set<ModelElement>>();
	private readonly keysByHost = new Map<ModelElement, MarkTypes>();

	/** The elements that were looked at in the middle of the current change block. */
	private provisional: Iterable<ModelElement> = [];

	public get keys(): Iterable<string> {
		return this.hostsByKey.keys();
	}

	public get size(): number {
		return this.hostsByKey.size;
	}

	public has( key: string ): boolean {
		return this.hostsByKey.has( key );
	}

	public hostsOf( key: string ): ReadonlySet<ModelElement> {
		return this.hostsByKey.get( key ) ?? new Set();
	}

	public markTypesOf( key: string ): Set<ModelMark[ 'type' ]> {
		return new Set( [ ...this.hostsOf( key ) ].flatMap( host => [ ...this.keysByHost.get( host )!.get( key )! ] ) );
	}

	/**
	 * @param isFinal The change block has ended. Before that, what is seen may still be changed back, and drop out of the differ.
	 * @returns The keys of the changes that gained or lost a host, or a type of mark on one.
	 */
	public update( differ: Differ, isFinal: boolean = true ): Set<string> {
		const stale = new Set( this.provisional );

		const addText = ( position: ModelPosition, isMarked: boolean ): void => {
			if ( isMarked ) {
				stale.add( position.parent as ModelElement );
			}
		};

		for ( const entry of differ.getChanges( { includeChangesInGraveyard: true } ) ) {
			if ( entry.type === 'attribute' ) {
				if ( entry.attributeKey === ATTRIBUTE ) {
					const node = entry.range.start.nodeAfter;

					stale.add( node?.is( 'element' ) ? node : entry.range.start.parent as ModelElement );
				}
			} else if ( entry.name === '$text' ) {
				// An entry has the attributes of its first character only.
				addText( entry.position, entry.attributes.has( ATTRIBUTE ) || entry.length > 1 );
			} else if ( entry.type === 'insert' ) {
				// A removed element is reported as an insertion into the graveyard.
				for ( const node of descendantsOf( entry.position.nodeAfter! ) ) {
					if ( node.is( 'element' ) ) {
						stale.add( node );
					}
				}
			}
		}

		const touched = new Set<string>();

		this.provisional = isFinal ? [] : stale;
		stale.forEach( host => this.refresh( host, touched ) );

		return touched;
	}

	/** Looks at every element again, for when the differ has missed changes. */
	public rebuild( roots: Iterable<ModelElement> ): void {
		const elements = [ ...roots ].flatMap( root => [ ...descendantsOf( root ) ].filter( node => node.is( 'element' ) ) );

		[ ...this.keysByHost.keys(), ...elements ].forEach( element => this.refresh( element ) );
	}

	/** Enters an element, or looks at it again. */
	public refresh( host: ModelElement, touched?: Set<string> ): void {
		const isLive = host.root.rootName !== '$graveyard';
		const before = this.keysByHost.get( host ) ?? NO_KEYS;
		const after = isLive ? keysOn( host ) : NO_KEYS;

		for ( const key of before.keys() ) {
			if ( !after.has( key ) && this.hostsByKey.get( key )!.delete( host ) ) {
				touched?.add( key );

				if ( !this.hostsByKey.get( key )!.size ) {
					this.hostsByKey.delete( key );
				}
			}
		}

		for ( const [ key, types ] of after ) {
			const known = before.get( key );

			if ( known?.size !== types.size || [ ...types ].some( type => !known.has( type ) ) ) {
				this.hostsByKey.set( key, ( this.hostsByKey.get( key ) ?? new Set<ModelElement>() ).add( host ) );
				touched?.add( key );
			}
		}

		if ( after.size ) {
			this.keysByHost.set( host, after );
		} else {
			this.keysByHost.delete( host );
		}

		this.breaks[ isLive && marksOf( host ).some( isBreakMark ) ? 'add' : 'delete' ]( host );
	}
}

const NO_KEYS: MarkTypes = new Map();

function keysOn( host: ModelElement ): MarkTypes {
	let keys: Map<string, Set<ModelMark[ 'type' ]>> | undefined;

	for ( const node of [ host, ...host.getChildren() ] ) {
		for ( const mark of node === host || node.is( '$text' ) ? marksOf( node ) : [] ) {
			keys ??= new Map();
			keys.set( mark.change, ( keys.get( mark.change ) ?? new Set<ModelMark[ 'type' ]>() ).add( mark.type ) );
		}
	}

	return keys ?? NO_KEYS;
}
