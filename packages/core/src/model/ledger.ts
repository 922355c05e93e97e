import { freezeChange, renameChange, type Change, type ChangeKind } from '@ckeditor5-redline/document';

/**
 * What is known of every change that an editor has held. It only grows, so undo finds what it brings back.
 *
 * Marks refer to a change by key. The key is the change's id, unless another document or root has used that id.
 */
export class Ledger {
	private readonly entries = new Map<string, { change: Change; sourceId: string; order: number }>();
	private readonly openKinds = new Map<string, ChangeKind>();
	private readonly uses = new Map<string, number>();

	public get size(): number {
		return this.entries.size;
	}

	/** Enters changes, given oldest first, and returns the key for each id. */
	public add( changes: ReadonlyArray<Change> ): Map<string, string> {
		const keys = new Map<string, string>();
		const taken = new Set<string>();

		for ( const { id } of changes ) {
			let key = id;

			while ( this.entries.has( key ) || taken.has( key ) ) {
				this.uses.set( id, ( this.uses.get( id ) ?? 1 ) + 1 );
				key = `${ id }~${ this.uses.get( id ) }`;
			}

			keys.set( id, key );
			taken.add( key );
		}

		for ( const change of changes ) {
			const known = ( ids?: ReadonlyArray<string> ): Array<string> | undefined => ids?.filter( id => keys.has( id ) );
			const linked = { ...change, dependsOn: known( change.dependsOn ), waitsFor: known( change.waitsFor ) };

			this.entries.set( keys.get( change.id )!, {
				change: renameChange( linked, id => keys.get( id )! ),
				sourceId: change.id,
				order: this.entries.size
			} );
		}

		return keys;
	}

	/** Enters a change that is being recorded, and returns its key. It may grow, so its kind follows its marks. */
	public open( change: Change ): string {
		const key = this.add( [ change ] ).get( change.id )!;

		this.openKinds.set( key, change.kind );

		return key;
	}

	/** Whether the change was recorded in this editor. */
	public isOpen( key: string ): boolean {
		return this.openKinds.has( key );
	}

	/** The kind that a recorded change was opened with: `deletion` for a cut, `move`, or `format` for any other edit. */
	public openedAs( key: string ): ChangeKind | undefined {
		return this.openKinds.get( key );
	}

	/** Tells what a change has become, as a cut becomes a move when it is pasted. */
	public reopenAs( key: string, kind: ChangeKind ): void {
		if ( this.isOpen( key ) ) {
			this.openKinds.set( key, kind );
		}
	}

	/** Gives an open change the kind that its marks imply, and tells whether that is another than before. */
	public follow( key: string, implied: ChangeKind ): boolean {
		const entry = this.entries.get( key )!;
		const kind = implied === 'replacement' && this.openKinds.get( key ) === 'move' ? 'move' : implied;

		// Of a deleted empty row that someone has written in, only notes are left. It is still a deletion.
		const isOther = kind !== entry.change.kind && !( kind === 'format' && entry.change.kind === 'deletion' );

		entry.change = isOther ? freezeChange( { ...entry.change, kind } ) : entry.change;

		return isOther;
	}

	/** The change, with keys in place of ids. A key from another editor gives a change with no author. */
	public get( key: string ): Change {
		if ( !this.entries.has( key ) ) {
			this.add( [ { id: key, kind: 'format' } ] );
		}

		return this.entries.get( key )!.change;
	}

	/** The id that the change has in its source, and gets when it is saved. */
	public sourceId( key: string ): string {
		return this.entries.get( key )?.sourceId ?? key;
	}

	/** Sorts keys oldest first. */
	public sort( keys: Iterable<string> ): Array<string> {
		return [ ...keys ].sort( ( a, b ) => this.orderOf( a ) - this.orderOf( b ) );
	}

	public isOlder( key: string, other: string ): boolean {
		return this.orderOf( key ) < this.orderOf( other );
	}

	/**
	 * Gives the changes, oldest first, under their source ids. Where two of them have the same one, as in two roots,
	 * the later keeps its key.
	 *
	 * @param held Ids that are in use and must not move.
	 */
	public name( keys: Iterable<string>, held: ReadonlyMap<string, string> = new Map() ): Map<string, Change> {
		const sorted = this.sort( keys );
		const ids = new Map( sorted.flatMap( key => held.has( key ) ? [ [ key, held.get( key )! ] as const ] : [] ) );
		const taken = new Set( ids.values() );

		for ( const key of sorted.filter( other => !held.has( other ) ) ) {
			let id = taken.has( this.sourceId( key ) ) ? key : this.sourceId( key );

			while ( taken.has( id ) ) {
				id += '~';
			}

			ids.set( key, id );
			taken.add( id );
		}

		return new Map( sorted.map( key => {
			const change = this.get( key );
			const isNamed = ids.get( key ) === key && !change.dependsOn && !change.waitsFor;

			return [ key, isNamed ? change : renameChange( change, other => ids.get( other ) ?? this.sourceId( other ) ) ];
		} ) );
	}

	private orderOf( key: string ): number {
		return this.entries.get( key )?.order ?? this.entries.size;
	}
}
