import type { Batch, Editor, MergeOperation, Model, ModelRange, MoveOperation, Operation, SplitOperation } from 'ckeditor5';

/** What the undo and redo commands offer to their subclasses. */
interface HistoryCommand {
	readonly createdBatches: WeakSet<Batch>;
	_undo( batch: Batch, undoingBatch: Batch ): void;
	_restoreSelection( ranges: Array<ModelRange>, isBackward: boolean, operations: Array<Operation> ): void;
}

/** For each operation that exactly reverses another: that other one. */
const originals = new WeakMap<Operation, Operation>();

/**
 * CKEditor undoes an operation by transforming its reverse past all later ones, also those that were undone since. With several
 * splits, merges and moves in one place, as in a decision or a recorded edit, that can throw or misplace text, and its time is
 * quadratic. Where all that came later has been undone, the reverse needs no transforming, and this applies it as it is.
 * In any other case, such as after a remote edit, CKEditor's own way runs.
 */
export function setUpExactUndo( editor: Editor ): void {
	const { model } = editor;
	const { history } = model.document;
	const exactBatches = new WeakSet<Batch>();

	/** Leaves out the operations that were undone here, and those that undid them. */
	const inEffect = ( operations: Iterable<Operation> ): Array<Operation> => {
		const stack: Array<Operation> = [];

		for ( const operation of operations ) {
			if ( stack.length && originals.get( operation ) === stack.at( -1 ) ) {
				stack.pop();
			} else if ( operation.type !== 'marker' && operation.type !== 'noop' ) {
				stack.push( operation );
			}
		}

		return stack;
	};

	for ( const command of [ 'undo', 'redo' ].map( name => editor.commands.get( name ) as HistoryCommand | undefined ) ) {
		if ( !command?._undo || !command._restoreSelection ) {
			continue;
		}

		const [ undo, restoreSelection ] = [ command._undo.bind( command ), command._restoreSelection.bind( command ) ];

		command._undo = ( batch, undoingBatch ) => {
			const operations = batch.operations.filter( operation => operation.isDocumentOperation );
			const since = operations.length ? history.getOperations( operations[ 0 ].baseVersion! ) : [];
			const left = new Set( inEffect( since ) );

			// Post-fixers may have answered an earlier undo with operations of their own. Those go too.
			const isLast = [ ...left ].every( operation => operation.batch === batch || exactBatches.has( operation.batch! ) );

			if ( !isLast || !isEditable( model, operations ) ) {
				return undo( batch, undoingBatch );
			}

			command.createdBatches.add( undoingBatch );
			exactBatches.add( undoingBatch );
			applyReverses( model, since.filter( own => left.has( own ) || own.type === 'marker' && own.batch === batch ), undoingBatch );
		};

		command._restoreSelection = ( ranges, isBackward, operations ) => restoreSelection(
			ranges, isBackward, inEffect( operations ).length ? operations : []
		);
	}
}

/** Takes back the operations that were the last to change the document, given oldest first. */
export function applyReverses( model: Model, operations: ReadonlyArray<Operation>, batch: Batch ): void {
	for ( const operation of [ ...operations ].reverse() ) {
		const reversed = reverse( model, operation );

		batch.addOperation( reversed );
		model.applyOperation( reversed );
		model.document.history.setOperationAsUndone( operation, reversed );
		originals.set( reversed, operation );
	}
}

/** Whether no root that the operations concern is read-only. */
function isEditable( model: Model, operations: ReadonlyArray<Operation> ): boolean {
	const roots = new Set( operations.flatMap( operation => Object.values( operation ) ).map( value => value?.root ) );

	return model.document.getRoots().every( root => !roots.has( root ) || model.canEditAt( model.createPositionAt( root, 0 ) ) );
}

/** What did not come from the graveyard goes to its end, so that the places of all earlier removals stay as they were. */
function reverse( model: Model, operation: Operation ): Operation {
	const reversed = operation.getReversed();
	const end = model.createPositionAt( model.document.graveyard, 'end' );

	reversed.baseVersion = model.document.version;

	if ( operation.type === 'insert' ) {
		( reversed as MoveOperation ).targetPosition = end;
	} else if ( operation.type === 'split' ) {
		( reversed as MergeOperation ).graveyardPosition = ( operation as SplitOperation ).graveyardPosition?.clone() ?? end;
	}

	return reversed;
}
