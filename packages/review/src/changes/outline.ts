import {
	ATTRIBUTE, RedlineEditing, isBreakMark, marksOf, type Change, type ModelMark, type RedlineEditingUpdateEvent
} from '@ckeditor5-redline/core';
import { Plugin, type ModelElement, type ModelNode, type ModelRange } from 'ckeditor5';

/** One mark of a change, with the node that has it. */
export interface Piece {
	readonly node: ModelNode;
	readonly mark: ModelMark;
}

/** The document changed. `keys` are the changes whose content may be other than before. */
export type OutlineChangeEvent = { name: 'change'; args: [{ keys: ReadonlySet<string> }] };

/**
 * The pending changes in document order, by ledger key. The order is worked out when it is asked for, and is kept
 * until the differ shows an edit that can alter it. Typing in or between changes does not.
 */
export class Outline extends Plugin {
	private order?: { keys: ReadonlyArray<string>; indexes: ReadonlyMap<string, number> };

	/** The keys on each element's children when the order was worked out. */
	private sequences = new WeakMap<ModelElement, string>();

	/** Text nodes are replaced by any operation on their parent, so this holds for one version of the document. */
	private pieces = { version: -1, byHost: new Map<ModelElement, Map<string, Array<Piece>>>() };

	public static get pluginName(): 'RedlineOutline' {
		return 'RedlineOutline';
	}

	public init(): void {
		this.listenTo<RedlineEditingUpdateEvent>( this.editing, 'update', () => ( this.order = undefined ) );

		// After the index, and before commands refresh.
		this.listenTo( this.editor.model.document, 'change', () => this.update(), { priority: 'high' } );
	}

	public get keys(): ReadonlyArray<string> {
		return this.getOrder().keys;
	}

	/** -1 for a change that is not pending. */
	public indexOf( key: string ): number {
		return this.getOrder().indexes.get( key ) ?? -1;
	}

	public changeOf( key: string ): Change | undefined {
		return this.editing.changeOf( key );
	}

	/** In document order. */
	public piecesOf( key: string ): Array<Piece> {
		const pieces = [ ...this.editing.index.hostsOf( key ) ].flatMap( host => this.piecesOn( host ).get( key ) ?? [] );

		// An element's own marks come before its content, and its break after.
		const pathOf = ( { node, mark }: Piece ): Array<number> =>
			[ this.rootIndexOf( node ), ...node.getPath(), isBreakMark( mark ) ? Infinity : -1 ];

		return pieces.length < 2 ? pieces : pieces
			.map( piece => ( { piece, path: pathOf( piece ) } ) )
			.sort( ( a, b ) => comparePaths( a.path, b.path ) )
			.map( ( { piece } ) => piece );
	}

	/** Where the selection goes to show a change: a caret at its start, or a range on the widget that it starts with. */
	public startOf( key: string ): ModelRange {
		const { model } = this.editor;
		const [ { node, mark } ] = this.piecesOf( key );

		if ( node.is( '$text' ) || model.schema.isObject( node ) || model.schema.isInline( node ) ) {
			return model.schema.isObject( node ) ? model.createRangeOn( node ) : model.createRange( model.createPositionBefore( node ) );
		}

		const position = model.createPositionAt( node, isBreakMark( mark ) ? 'end' : 0 );

		return model.schema.getNearestSelectionRange( position, 'forward' ) ?? model.createRange( position );
	}

	/** How many changes start before the selection. */
	public countBeforeSelection(): number {
		const { keys } = this;
		const caret = this.editor.model.document.selection.getFirstPosition()!;
		let low = 0;

		for ( let high = keys.length; low < high; ) {
			const middle = ( low + high ) >> 1;
			const { start } = this.startOf( keys[ middle ] );
			const isBefore = start.root === caret.root ? start.isBefore( caret ) : this.rootIndexOf( start ) < this.rootIndexOf( caret );

			[ low, high ] = isBefore ? [ middle + 1, high ] : [ low, middle ];
		}

		return low;
	}

	private get editing(): RedlineEditing {
		return this.editor.plugins.get( RedlineEditing );
	}

	private rootIndexOf( { root }: { root: unknown } ): number {
		return this.editor.model.document.getRoots().findIndex( other => other === root );
	}

	private update(): void {
		const parents = new Set<ModelElement>();
		const keys = new Set<string>();
		const entries = this.editor.model.document.differ.getChanges();

		for ( const entry of this.order ? entries : [] ) {
			if ( entry.type === 'attribute' ) {
				parents.add( entry.range.start.parent as ModelElement );
			} else if ( entry.name === '$text' ) {
				parents.add( entry.position.parent as ModelElement );
			} else {
				this.order = undefined;
			}

			if ( entry.type === 'attribute' && entry.attributeKey === ATTRIBUTE && entry.range.start.nodeAfter?.is( 'element' ) ) {
				this.order = undefined;
			}
		}

		for ( const parent of parents ) {
			const sequence = keysIn( parent );

			sequence.forEach( key => keys.add( key ) );
			parent.getAncestors( { includeSelf: true } ).flatMap( marksOf ).forEach( mark => keys.add( mark.change ) );

			if ( sequence.join() !== ( this.sequences.get( parent ) ?? '' ) ) {
				this.order = undefined;
			}
		}

		if ( entries.length || !this.order ) {
			this.fire<OutlineChangeEvent>( 'change', { keys } );
		}
	}

	private getOrder(): NonNullable<Outline[ 'order' ]> {
		if ( !this.order ) {
			const found = new Set<string>();

			const visit = ( node: ModelNode ): void => {
				const marks = marksOf( node );

				marks.forEach( mark => isBreakMark( mark ) || found.add( mark.change ) );

				if ( node.is( 'element' ) ) {
					const sequence = keysIn( node );

					if ( sequence.length ) {
						this.sequences.set( node, sequence.join() );
					}

					for ( const child of node.getChildren() ) {
						visit( child );
					}
				}

				marks.forEach( mark => found.add( mark.change ) );
			};

			this.sequences = new WeakMap();
			( this.editing.changes.length ? this.editor.model.document.getRoots() : [] ).forEach( visit );

			const keys = [ ...found ].filter( key => this.changeOf( key ) );

			this.order = { keys, indexes: new Map( keys.map( ( key, index ) => [ key, index ] ) ) };
		}

		return this.order;
	}

	private piecesOn( host: ModelElement ): ReadonlyMap<string, Array<Piece>> {
		const { version } = this.editor.model.document;

		if ( this.pieces.version !== version ) {
			this.pieces = { version, byHost: new Map() };
		}

		if ( !this.pieces.byHost.has( host ) ) {
			const byKey = new Map<string, Array<Piece>>();

			for ( const node of [ host, ...host.getChildren() ] ) {
				for ( const mark of node === host || node.is( '$text' ) ? marksOf( node ) : [] ) {
					byKey.set( mark.change, byKey.get( mark.change ) ?? [] );
					byKey.get( mark.change )!.push( { node, mark } );
				}
			}

			this.pieces.byHost.set( host, byKey );
		}

		return this.pieces.byHost.get( host )!;
	}
}

/** The keys on an element's children, each where it first occurs. */
function keysIn( parent: ModelElement ): Array<string> {
	const keys = new Set<string>();

	for ( const child of parent.getChildren() ) {
		marksOf( child ).forEach( mark => keys.add( mark.change ) );
	}

	return [ ...keys ];
}

function comparePaths( a: ReadonlyArray<number>, b: ReadonlyArray<number> ): number {
	const depth = a.findIndex( ( step, index ) => step !== b[ index ] );

	return depth < 0 ? 0 : a[ depth ] - b[ depth ];
}
