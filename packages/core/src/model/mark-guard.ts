import { isBreakMark, isContentMark } from '@ckeditor5-redline/document';
import {
	ModelLiveRange, type Editor, type InsertOperation, type MergeOperation, type Model, type ModelElement, type ModelNode, type ModelWriter,
	type MoveOperation, type Operation, type SplitOperation
} from 'ckeditor5';
import type { Ledger } from './ledger.js';
import { ATTRIBUTE, descendantsOf, isMarkedAs, marksOf, setMarks } from './model-marks.js';
import { releaseElements, renewDeletions } from './release-elements.js';

export interface EditRecorder {
	readonly isRecording: boolean;

	/** Changes to the model that are no edit are about to begin. */
	beforePause(): void;
}

/**
 * Keeps edits that nobody records from spreading or corrupting marks:
 *
 * - New content has no marks, although typing and Enter copy attributes.
 * - A break mark stays at the end of the text that it follows.
 * - An element is inserted or deleted whole only while all its content is, so no decision takes unmarked words with it.
 */
export class MarkGuard {
	/** While it is recording, it looks after the marks. */
	public recorder?: EditRecorder;

	private readonly model: Model;
	private readonly trusted = new WeakSet<ModelNode>();
	private fixes: Array<( writer: ModelWriter ) => void> = [];
	private readonly whenApplied: Array<() => void> = [];
	private pauses = 0;

	constructor( editor: Editor, private readonly ledger: Ledger ) {
		const model = this.model = editor.model;

		model.on( 'applyOperation', ( _event, [ operation ]: [Operation] ) => {
			if ( this.isEdit( operation ) && !this.recorder?.isRecording ) {
				this.inspect( operation );
			}
		}, { priority: 'high' } );

		// Later than live ranges, which would otherwise be moved by the operation that they were made for.
		model.on( 'applyOperation', () => this.whenApplied.splice( 0 ).forEach( callback => callback() ), { priority: 'lowest' } );

		model.document.registerPostFixer( writer => this.fix( writer ) );
	}

	/** Lets nodes keep their marks when they are inserted. */
	public trust( nodes: Iterable<ModelNode> ): void {
		for ( const node of nodes ) {
			this.trusted.add( node );
		}
	}

	public get isPaused(): boolean {
		return this.pauses > 0;
	}

	/** Whether the operation is someone's edit here, and not undo, a decision or the like. */
	public isEdit( { isDocumentOperation, batch }: Operation ): boolean {
		return isDocumentOperation && !this.pauses && !!batch?.isLocal && !batch.isUndo;
	}

	/** Runs changes to the model that look after the marks themselves. */
	public pause<T>( callback: () => T ): T {
		if ( !this.pauses ) {
			this.recorder?.beforePause();
		}

		this.pauses++;

		try {
			return callback();
		} finally {
			this.pauses--;
		}
	}

	/** Forgets what was left to do for operations that have been taken back. */
	public discard(): void {
		this.fixes = [];
		this.whenApplied.length = 0;
	}

	/** Runs before the operation is applied. */
	private inspect( operation: Operation ): void {
		switch ( operation.type ) {
			case 'insert':
				return this.onInsert( operation as InsertOperation );
			case 'move':
			case 'reinsert':
				return this.onArrival( ( operation as MoveOperation ).targetPosition.parent as ModelElement );
			case 'remove':
				return this.onRemoval( ( operation as MoveOperation ).sourcePosition.parent as ModelElement );
			case 'split':
				return this.onSplit( operation as SplitOperation );
			case 'merge':
				return this.onMerge( operation as MergeOperation );
		}
	}

	private onInsert( { nodes, position, howMany }: InsertOperation ): void {
		const isCopy = ( node: ModelNode ): boolean => !this.trusted.has( node ) &&
			[ ...descendantsOf( node ) ].some( inner => inner.hasAttribute( ATTRIBUTE ) );

		if ( [ ...nodes ].some( isCopy ) ) {
			this.whenApplied.push( () => {
				const range = new ModelLiveRange( position, position.getShiftedBy( howMany ) );

				// A pasted block may be merged with the one beside it, and its content then leaves that range.
				const ends = [ range.start.nodeAfter, range.end.nodeBefore ].filter( node => node?.is( 'element' ) ) as Array<ModelElement>;
				const ranges = [ range, ...ends.map( block => ModelLiveRange.fromRange( this.model.createRangeIn( block ) ) ) ];

				this.fixes.unshift( writer => {
					ranges.forEach( part => part.detach() );
					ranges.flatMap( part => [ ...part.getItems() ] ).map( item => item.is( 'element' ) ? item : writer.createRangeOn( item ) )
						.forEach( target => setMarks( writer, target, [] ) );
				} );
			} );
		}

		this.onArrival( position.parent as ModelElement );
	}

	private onSplit( { splitPosition, insertionPosition }: SplitOperation ): void {
		const first = splitPosition.parent as ModelElement;

		if ( !first.hasAttribute( ATTRIBUTE ) ) {
			return;
		}

		this.whenApplied.push( () => {
			const second = insertionPosition.nodeAfter as ModelElement;
			const marks = marksOf( first );
			const [ firstMarks, secondMarks ] = [
				first.isEmpty && !second.isEmpty ? [] : marks.filter( mark => !isBreakMark( mark ) ),
				second.isEmpty ? marks.filter( isBreakMark ) : marks
			];

			this.fixes.push( writer => {
				setMarks( writer, first, firstMarks );
				setMarks( writer, second, secondMarks );
			} );
		} );
	}

	private onMerge( { sourcePosition, targetPosition }: MergeOperation ): void {
		const [ first, second ] = [ targetPosition.parent, sourcePosition.parent ] as Array<ModelElement>;
		const breakMarks = marksOf( second ).filter( isBreakMark );

		if ( breakMarks.length || first.hasAttribute( ATTRIBUTE ) ) {
			this.fixes.push( writer => setMarks( writer, first, [ ...marksOf( first ).filter( mark => !isBreakMark( mark ) ), ...breakMarks ] ) );
		}

		this.onArrival( first );
	}

	/** Content is about to arrive in `parent`. */
	private onArrival( parent: ModelElement ): void {
		const elements = parent.getAncestors( { includeSelf: true } ) as Array<ModelElement>;

		if ( elements.some( element => marksOf( element ).some( isContentMark ) ) ) {
			this.fixes.push( writer => releaseElements( writer, parent ) );
		}
	}

	private onRemoval( parent: ModelElement ): void {
		if ( ( parent.getAncestors( { includeSelf: true } ) as Array<ModelElement> ).some( element => isMarkedAs( element, 'note' ) ) ) {
			this.fixes.push( writer => renewDeletions( writer, this.ledger, parent ) );
		}
	}

	private fix( writer: ModelWriter ): boolean {
		const { fixes } = this;

		if ( !fixes.length ) {
			return false;
		}

		const version = writer.model.document.version;

		this.fixes = [];
		this.pause( () => fixes.forEach( fix => fix( writer ) ) );

		return writer.model.document.version !== version;
	}
}
