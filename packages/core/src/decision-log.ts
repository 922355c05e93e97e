import type { Change, TrackedDocument, Verdict } from '@ckeditor5-redline/document';
import { Plugin, type ModelDocumentChangeEvent } from 'ckeditor5';
import type { RedlineAuthor } from './redline-config.js';
import { RedlineData, type LoadedRoot, type RedlineDataLoadEvent } from './redline-data.js';
import { RedlineEditing } from './redline-editing.js';

/** What was decided about one change. */
export interface RedlineDecision {

	/** The change's id in the document that it came from. */
	readonly id: string;
	readonly verdict: Verdict;
	readonly change: Change;

	/** Who decided, and when. */
	readonly author?: RedlineAuthor;
	readonly time: string;
}

/** The decisions made since data was loaded. One counts as undone while its change is pending again. */
export class DecisionLog extends Plugin {
	/** By ledger key, in the order in which they were made. */
	private readonly entries = new Map<string, { decision: RedlineDecision; isUndone: boolean; isPending?: boolean }>();
	private pending?: ReadonlyArray<Change>;
	private isUndoing = false;

	/** The next change of the model is a load or a decision, and not an edit. */
	private isExpected = false;
	private readonly editedRoots = new Set<string>();

	public static get pluginName(): 'RedlineDecisionLog' {
		return 'RedlineDecisionLog';
	}

	public static get requires(): readonly [typeof RedlineEditing, typeof RedlineData] {
		return [ RedlineEditing, RedlineData ];
	}

	public init(): void {
		const data = this.editor.plugins.get( RedlineData );

		this.listenTo<ModelDocumentChangeEvent>( this.editor.model.document, 'change', ( _event, batch ) => {
			this.noteEdits( batch.isUndo );
			this.follow( !batch.isUndo ? 'edit' : this.isUndoing ? 'undo' : 'redo' );
		}, { priority: 'high' } );

		// A decision that failed was entered, and its change is still pending.
		this.listenTo( this.editor.plugins.get( RedlineEditing ), 'recover', () => {
			this.pending = undefined;
			this.follow( 'undo' );
		} );

		this.listenTo<RedlineDataLoadEvent>( data, 'load', ( _event, { rootName } ) => {
			const kept = new Set( [ ...data.loaded ].flatMap( ( [ name, loaded ] ) => name === rootName ? [] : [ ...loaded.keys.values() ] ) );

			[ ...this.entries.keys() ].filter( key => !kept.has( key ) ).forEach( key => this.entries.delete( key ) );
			this.editedRoots.delete( rootName );
			this.isExpected = true;
		} );
	}

	public afterInit(): void {
		const undo = this.editor.commands.get( 'undo' );

		if ( undo ) {
			this.listenTo( undo, 'execute', () => ( this.isUndoing = true ), { priority: 'high' } );
			this.listenTo( undo, 'execute', () => ( this.isUndoing = false ), { priority: 'low' } );
		}
	}

	public get decisions(): ReadonlyArray<RedlineDecision> {
		return [ ...this.entries.values() ].filter( entry => !entry.isUndone ).map( entry => entry.decision );
	}

	/** Whether the root's content was changed by anything but decisions since it was loaded. */
	public isEdited( rootName: string ): boolean {
		return this.editedRoots.has( rootName );
	}

	/** Call it just before the changes are decided. */
	public record( verdict: Verdict, ids: ReadonlySet<string>, author: RedlineAuthor | undefined ): void {
		const editing = this.editor.plugins.get( RedlineEditing );
		const time = new Date().toISOString();

		for ( const change of editing.changes.filter( ( { id } ) => ids.has( id ) ) ) {
			const key = editing.keyOf( change.id )!;
			const decision = Object.freeze( { id: editing.ledger.sourceId( key ), verdict, change, time, ...author && { author } } );

			this.entries.delete( key );
			this.entries.set( key, { decision, isUndone: false } );
		}

		this.isExpected = true;
	}

	/** The document that was loaded, with the decisions made on it in their order. */
	public replay( { document, keys }: LoadedRoot ): TrackedDocument {
		const ids = new Map( [ ...keys ].map( ( [ id, key ] ) => [ key, id ] ) );
		const runs: Array<{ verdict: Verdict; ids: Set<string> }> = [];

		for ( const [ key, { decision: { verdict }, isUndone } ] of this.entries ) {
			if ( !isUndone && ids.has( key ) ) {
				if ( runs.at( -1 )?.verdict !== verdict ) {
					runs.push( { verdict, ids: new Set() } );
				}

				runs.at( -1 )!.ids.add( ids.get( key )! );
			}
		}

		// In the source a change may have gone with an earlier decision, where the editor still had a mark of it.
		return runs.reduce(
			( result, run ) => result[ run.verdict ]( { ids: result.changes.map( change => change.id ).filter( id => run.ids.has( id ) ) } ),
			document
		);
	}

	private noteEdits( isUndo: boolean ): void {
		const { differ } = this.editor.model.document;

		for ( const entry of this.isExpected || isUndo ? [] : differ.getChanges() ) {
			this.editedRoots.add( ( entry.type === 'attribute' ? entry.range : entry.position ).root.rootName! );
		}

		this.isExpected = false;
	}

	/** Only redo brings a decision back. A change that goes in another way, as when its text is removed, was not decided. */
	private follow( cause: 'edit' | 'undo' | 'redo' ): void {
		const editing = this.editor.plugins.get( RedlineEditing );

		if ( editing.changes === this.pending ) {
			return;
		}

		this.pending = editing.changes;

		for ( const [ key, entry ] of this.entries ) {
			const isPending = !!editing.changeOf( key );

			if ( isPending ) {
				entry.isUndone = true;
			} else if ( entry.isPending && cause === 'redo' ) {
				entry.isUndone = false;
			} else if ( entry.isPending && cause === 'edit' ) {
				this.entries.delete( key );
			}

			entry.isPending = isPending;
		}
	}
}
