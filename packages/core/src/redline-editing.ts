import { kindOfMarks, planDecision, type Change, type ChangeFilter, type Decision, type Plan, type Verdict } from '@ckeditor5-redline/document';
import { Plugin, type Editor, type ModelDocumentChangeEvent, type ModelSchemaCheckAttributeEvent } from 'ckeditor5';
import { setUpDataDowncast } from './conversion/data-downcast.js';
import { setUpEditingDowncast } from './conversion/editing-downcast.js';
import { setUpUpcast } from './conversion/upcast.js';
import { decideInModel } from './decide/decide-in-model.js';
import { settleLists } from './decide/settle-lists.js';
import { setUpFillerCells } from './integrations/filler-cells.js';
import { removeComments } from './integrations/html-comments.js';
import { setUpMarkedBreaks } from './integrations/soft-break.js';
import { refreshReturnedParts } from './integrations/table-views.js';
import { setUpExactUndo } from './integrations/undo.js';
import { ChangeIndex } from './model/change-index.js';
import { Ledger } from './model/ledger.js';
import { MarkGuard } from './model/mark-guard.js';
import { ATTRIBUTE, KEY } from './model/model-marks.js';

/** The pending changes are other ones than before, or one that is being recorded is of another kind. */
export type RedlineEditingUpdateEvent = {
	name: 'update';
	args: [{ added: ReadonlyArray<Change>; removed: ReadonlyArray<Change> }];
};

/** Holds changes in the model: the attribute, its converters, the index of pending changes, and decisions. */
export class RedlineEditing extends Plugin {
	public readonly ledger = new Ledger();
	public readonly index = new ChangeIndex();
	public readonly guard: MarkGuard;

	/** The pending changes by ledger key, oldest first. */
	private pending = new Map<string, Change>();
	private list: ReadonlyArray<Change> = Object.freeze( [] );
	private keysById = new Map<string, string>();

	/** Keys that the index has reported since the last `update` event. */
	private readonly touched = new Set<string>();

	public static get pluginName(): 'RedlineEditing' {
		return 'RedlineEditing';
	}

	constructor( editor: Editor ) {
		super( editor );

		// Here, so that their post-fixers run before those of the features.
		this.guard = new MarkGuard( editor, this.ledger );
		setUpFillerCells( editor, this.ledger );
	}

	public init(): void {
		const { editor } = this;

		// An attribute check would come too late: a feature such as the title refuses every attribute, and its struck text would come alive.
		editor.model.schema.on<ModelSchemaCheckAttributeEvent>( 'checkAttribute', ( event, [ , name ] ) => {
			if ( name === ATTRIBUTE ) {
				event.return = true;
				event.stop();
			}
		}, { priority: 'highest' } );

		editor.model.schema.addAttributeCheck( () => true, KEY );
		editor.model.schema.setAttributeProperties( ATTRIBUTE, { copyFromObject: false } );

		setUpUpcast( editor );
		setUpDataDowncast( editor );
		setUpEditingDowncast( editor, this.ledger );

		// Before commands refresh and the host's listeners run.
		this.listenTo<ModelDocumentChangeEvent>( editor.model.document, 'change', () => this.update(), { priority: 'highest' } );
	}

	public afterInit(): void {
		setUpMarkedBreaks( this.editor );
		setUpExactUndo( this.editor );
		refreshReturnedParts( this.editor );
	}

	/** The pending changes of all roots, oldest first. */
	public get changes(): ReadonlyArray<Change> {
		return this.list;
	}

	/** The pending change that a mark refers to. */
	public changeOf( key: string ): Change | undefined {
		return this.pending.get( key );
	}

	/** The key that the marks of a pending change have. */
	public keyOf( id: string ): string | undefined {
		return this.keysById.get( id );
	}

	/** What a request would decide. Throws a `RedlineError` when it is refused. */
	public plan( verdict: Verdict, filter?: ChangeFilter ): Plan {
		return planDecision( this.list, verdict, filter );
	}

	/** Carries out a plan as one undo step. */
	public apply( { verdict, ids }: Plan ): void {
		this.decideKeys( { verdict, ids: new Set( [ ...ids ].map( id => this.keyOf( id )! ) ) } );
	}

	/** The same for changes that are named by their ledger keys, also ones that the current change block has made. */
	public decideKeys( decision: Decision ): void {
		this.editor.model.change( writer => this.guard.pause( () => {
			this.updateIndex();
			removeComments( writer, decision );
			settleLists( this.editor, writer, decideInModel( this.editor, writer, this.index, decision ) );
		} ) );
	}

	/** Inside a change block, the index is a step behind until this is called. */
	public updateIndex(): void {
		const { differ } = this.editor.model.document;

		this.index.update( differ, false ).forEach( key => this.touched.add( key ) );
	}

	/** Call it after a change block was taken back with no change event. */
	public recover(): void {
		this.guard.discard();
		this.index.rebuild( this.editor.model.document.getRoots() );
		[ ...this.pending.keys(), ...this.index.keys ].forEach( key => this.touched.add( key ) );
		this.update();
		this.fire( 'recover' );
	}

	private update(): void {
		const touched = [ ...this.touched, ...this.index.update( this.editor.model.document.differ ) ];
		const before = this.pending;

		this.touched.clear();

		const altered = touched.filter(
			key => this.ledger.isOpen( key ) && this.index.has( key ) && this.ledger.follow( key, kindOfMarks( this.index.markTypesOf( key ) ) )
		);

		if ( !altered.length && touched.every( key => this.index.has( key ) === before.has( key ) ) ) {
			return;
		}

		this.pending = this.ledger.name( this.index.keys, new Map( [ ...before ].map( ( [ key, change ] ) => [ key, change.id ] ) ) );
		this.list = Object.freeze( [ ...this.pending.values() ] );
		this.keysById = new Map( [ ...this.pending ].map( ( [ key, change ] ) => [ change.id, key ] ) );

		const onlyIn = ( a: Map<string, Change>, b: Map<string, Change> ): Array<Change> =>
			[ ...a ].filter( ( [ key ] ) => !b.has( key ) ).map( ( [ , change ] ) => change );

		this.fire<RedlineEditingUpdateEvent>( 'update', { added: onlyIn( this.pending, before ), removed: onlyIn( before, this.pending ) } );
	}
}
