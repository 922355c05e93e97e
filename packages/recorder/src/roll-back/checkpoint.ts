import { applyReverses } from '@ckeditor5-redline/core';
import type { Batch, Command, Editor, ModelRange, ModelWriter, Operation } from 'ckeditor5';

/** The members of CKEditor's undo feature that list the steps. It has no public way to forget one. */
interface HistoryCommand extends Command {
	_stack?: Array<{ batch: Batch }>;
}

interface UndoEditing {
	_batchRegistry?: WeakSet<Batch>;
}

/** A state of an editor to go back to: its content, markers, selection and undo steps. Making one copies no content. */
export class Checkpoint {
	private readonly version: number;
	private readonly ranges: ReadonlyArray<ModelRange>;
	private readonly isBackward: boolean;
	private readonly stacks: ReadonlyArray<[ HistoryCommand, HistoryCommand[ '_stack' ] ]>;
	private markers?: ReadonlyArray<[ name: string, range: ModelRange ]>;

	constructor( private readonly editor: Editor ) {
		const { version, selection } = editor.model.document;

		this.version = version;
		this.ranges = selection.hasOwnRange ? [ ...selection.getRanges() ] : [];
		this.isBackward = selection.isBackward;
		this.stacks = [ 'undo', 'redo' ].flatMap( name => editor.commands.get( name ) as HistoryCommand | undefined ?? [] )
			.map( command => [ command, command._stack?.slice() ] );
	}

	/** What was done to the document since, oldest first. */
	public get operations(): Array<Operation> {
		return this.editor.model.document.history.getOperations( this.version );
	}

	/** Call it before the first operation. Reversing a removal does not always put a marker back as it was. */
	public noteMarkers(): void {
		this.markers ??= [ ...this.editor.model.markers ].map( marker => [ marker.name, marker.getRange() ] );
	}

	/** Reverses the operations exactly, and leaves no undo step for them. */
	public restoreContent( writer: ModelWriter ): void {
		const { operations, editor: { model } } = this;

		applyReverses( model, operations, model.createBatch( { isUndo: true, isUndoable: false } ) );

		for ( const [ name, range ] of this.markers ?? [] ) {
			if ( model.markers.get( name )?.getRange().isEqual( range ) === false ) {
				writer.updateMarker( name, { range } );
			}
		}

		this.restoreUndoSteps( new Set( operations ) );
	}

	public restoreSelection( writer: ModelWriter ): void {
		writer.setSelection( this.ranges.length ? this.ranges : null, { backward: this.isBackward } );
	}

	private restoreUndoSteps( reversed: ReadonlySet<Operation> ): void {
		const { plugins } = this.editor;
		const registry = plugins.has( 'UndoEditing' ) ? ( plugins.get( 'UndoEditing' ) as unknown as UndoEditing )._batchRegistry : undefined;

		// Typing goes on in the same batch, which may hold earlier keys.
		for ( const batch of new Set( [ ...reversed ].map( operation => operation.batch! ) ) ) {
			const first = batch.operations.findIndex( operation => reversed.has( operation ) );

			batch.operations.length = Math.max( first, 0 );

			if ( batch.baseVersion === null ) {
				registry?.delete( batch );
			}
		}

		for ( const [ command, stack ] of this.stacks ) {
			command._stack = stack;
			command.refresh();
		}
	}
}
