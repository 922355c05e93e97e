import { RedlineEditing } from '@ckeditor5-redline/core';
import {
	ModelLivePosition, priorities, type Batch, type Editor, type Model, type ModelElement, type ModelPosition, type ModelRange, type ModelWriter
} from 'ckeditor5';
import { disguiseBreaks, markedBreaksInCode } from '../integrations/marked-breaks.js';
import { findStruckInTable } from '../integrations/table-struck.js';
import type { EditWatcher } from '../observe/edit-watcher.js';
import { Checkpoint } from '../roll-back/checkpoint.js';
import { chooseAttributes, chosenAttributes } from './caret-attributes.js';
import { findStruck, type Struck } from './find-struck.js';
import { liveRanges, type Selection } from './live-selection.js';
import { holdsText } from './struck-content.js';

const endsOf = ( selection: Selection ): Array<ModelPosition> => [ selection.getFirstPosition()!, selection.getLastPosition()! ];

type Work = ( writer: ModelWriter ) => void;

/** What lies between a selection as it is shown and as it is in the accepted text. */
export interface Clearing {
	readonly struck: Struck;
	readonly live: ReadonlyArray<ModelRange>;
	readonly breaks: ReadonlyArray<ModelElement>;
}

export interface Reach {

	/** The deleted rows and columns of the table count too. */
	readonly hasTable?: boolean;

	/** How many blocks of a list to look along. */
	readonly farthest?: number;
}

/** Gives nothing where a feature would do the same with no help. */
export function findClearing( editor: Editor, { hasTable, farthest }: Reach = {} ): Clearing | undefined {
	const { model } = editor;
	const { selection } = model.document;
	const live = liveRanges( model, selection );

	// In deleted blocks there is no accepted text to act on. A selection of their text counts as a caret.
	if ( !live.length ) {
		const end = selection.getLastPosition()!;

		return selection.isCollapsed || !holdsText( model.schema, end.parent ) ?
			undefined :
				{ struck: { inline: [], blocks: [], lines: [] }, live: [ model.createRange( end ) ], breaks: [] };
	}

	const { inline, blocks, lines } = findStruck( editor, live, farthest );
	const parts = hasTable && findStruckInTable( live[ 0 ].start )?.blocks || [];
	const breaks = markedBreaksInCode( model, live, lines );
	const isSame = live.length === selection.rangeCount && live[ 0 ].isEqual( selection.getFirstRange()! );

	return isSame && !( inline.length + blocks.length + lines.length + parts.length + breaks.length ) ?
		undefined :
			{ struck: { inline, blocks: [ ...blocks, ...parts ], lines }, live, breaks };
}

/**
 * Features take struck content for live. So that a gesture does what it would in the accepted text, the struck content around the
 * selection is set aside for its length: taken out of the model, in the gesture's own change block. The recorder puts it back
 * like anything else that was removed, so no listener sees it gone.
 *
 *     <p>-(Old )|text</p>   Backspace finds the caret at the start of the block, as it will be once "Old " is accepted.
 */
export class AcceptedText {
	/** Ends the setting aside that is in force. */
	private finish?: ( isUrgent: boolean ) => void;

	constructor( private readonly editor: Editor, private readonly watcher: EditWatcher ) {
		// A command may save the data, and that must be whole.
		for ( const name of [ 'get', 'toView' ] ) {
			editor.data.on( name, ( _event, [ content ] ) => {
				if ( name === 'get' || content.root.document ) {
					this.interrupt();
				}
			}, { priority: priorities.highest + 1 } );
		}

		watcher.onPause = () => this.interrupt();
	}

	/** Whether struck content is set aside now. */
	public get isActive(): boolean {
		return !!this.finish;
	}

	public get hasChanges(): boolean {
		return this.editor.plugins.get( RedlineEditing ).index.size > 0;
	}

	/** Whether a gesture that starts now may need struck content set aside. */
	public get applies(): boolean {
		const { model } = this.editor;

		return !this.isActive && this.hasChanges && this.watcher.mayEdit && model.canEditAt( model.document.selection );
	}

	public find( reach?: Reach ): Clearing | undefined {
		return this.applies ? findClearing( this.editor, reach ) : undefined;
	}

	/** Whether struck content was set aside in the change block that is ending. */
	public get wasUsed(): boolean {
		return this.watcher.hasSetAside;
	}

	/** Brings the struck content back now, for something that needs the whole document, such as saving, deciding or undo. */
	public interrupt(): void {
		this.finish?.( true );
	}

	/** Runs a gesture on the accepted text. */
	public run<T>( clearing: Clearing | undefined, gesture: () => T ): T {
		const { model, commands } = this.editor;

		return !clearing ? gesture() : model.change( writer => {
			this.begin( writer, clearing );

			try {
				[ ...commands.commands() ].forEach( command => command.refresh() );

				const result = this.withQueuedWork( gesture );

				this.finish?.( false );

				return result;
			} finally {
				this.finish = undefined;
			}
		} );
	}

	private begin( writer: ModelWriter, clearing: Clearing ): void {
		const { editor, watcher } = this;
		const { document } = editor.model;
		const { selection } = document;
		const checkpoint = document.differ.isEmpty ? new Checkpoint( editor ) : undefined;

		checkpoint?.noteMarkers();
		watcher.setAside( writer, clearing );

		const nameBreaks = disguiseBreaks( writer, clearing.breaks );
		const { version } = document;
		const { rangeCount } = selection;
		const stickiness = selection.isCollapsed ? 'toPrevious' : undefined;
		const ends = endsOf( selection ).map( position => ModelLivePosition.fromPosition( position, stickiness ) );

		this.finish = isUrgent => {
			const keepsSelection = selection.rangeCount === rangeCount && endsOf( selection ).every( ( end, index ) => end.isEqual( ends[ index ] ) );

			this.finish = undefined;
			ends.forEach( position => position.detach() );

			if ( checkpoint && document.version === version ) {
				this.takeBack( writer, checkpoint, keepsSelection );
			} else {
				nameBreaks();
				watcher.afterGesture( writer, keepsSelection );

				if ( isUrgent ) {
					watcher.flush( writer );
				}
			}
		};
	}

	/** A gesture that changed nothing leaves no undo step and fires no `change:data`. */
	private takeBack( writer: ModelWriter, checkpoint: Checkpoint, keepsSelection: boolean ): void {
		const { selection, differ } = this.editor.model.document;
		const chosen = chosenAttributes( selection );

		this.watcher.discard();
		checkpoint.restoreContent( writer );
		differ.reset();

		if ( keepsSelection ) {
			checkpoint.restoreSelection( writer );
			chooseAttributes( writer, chosen );
		}
	}

	/**
	 * Features queue work for after the current change block. The struck content would be back by then, and the positions that they
	 * have noted would be wrong. So the work is done in this block, or where it needs an undo step of its own, on the accepted text again.
	 */
	private withQueuedWork<T>( gesture: () => T ): T {
		const { model } = this.editor;
		const { enqueueChange } = model;
		const queued: Array<Work> = [];
		let result: T;

		model.enqueueChange = ( ( batch: Batch | Work | undefined, work: Work ) => {
			if ( !this.isActive || typeof batch === 'object' && ( batch.isUndo || !batch.isUndoable ) ) {
				Reflect.apply( enqueueChange, model, [ batch, work ] );
			} else if ( typeof batch !== 'object' ) {
				queued.push( batch ?? work );
			} else if ( batch.isTyping ) {
				model.change( work );
			} else {
				const again: Work = writer => this.run( this.find( { hasTable: true } ), () => work( writer ) );

				Reflect.apply( enqueueChange, model, [ batch, again ] );
			}
		} ) as Model[ 'enqueueChange' ];

		try {
			result = gesture();
		} finally {
			model.enqueueChange = enqueueChange;
		}

		queued.forEach( work => model.change( work ) );

		return result;
	}
}
