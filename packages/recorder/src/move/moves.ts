/*
 * Dragging, and cut and paste within one editor, are moves that carry the changes in them. Ana has replaced "beta" by "NEW", and Ben
 * moves the sentence:
 *
 *     where it was   deleted by Ben:    alpha -Ana(beta)+Ana(NEW)
 *     where it is    inserted by Ben:   alpha -Ana(beta)+Ana(NEW)
 *
 * Whichever copy the decision on the move leaves, Ana's change is in it. The clipboard holds only the accepted text, so the marked
 * content is kept here, and takes the place of what is pasted when that is the same text from the same editor.
 */

import { CARRIED, Redline, RedlineData, RedlineEditing, decideFragment } from '@ckeditor5-redline/core';
import {
	ModelLiveRange, env, priorities, type Batch, type ClipboardContentInsertionData, type ClipboardContentInsertionEvent, type Editor,
	type ModelDocumentChangeEvent, type ModelPosition, type ModelRange, type ModelWriter, type ViewDocumentClipboardOutputEvent
} from 'ckeditor5';
import { selectsOnlyStruck } from '../accepted-text/live-selection.js';
import { pastStruck } from '../accepted-text/struck-content.js';
import { Authorship } from '../plan/authorship.js';
import { CarriedMarks } from './carried-marks.js';
import { claimLeftBehind, strikeEmptiedBlocks } from './left-behind.js';
import { MoveSource } from './move-source.js';
import { moveSteps } from './move-step.js';
import { selectWholeLines } from './whole-lines.js';

interface Cut {
	readonly source: MoveSource;
	readonly batch: Batch;
	readonly isRecorded: boolean;

	/** The change that it was recorded as. */
	readonly key: string | undefined;

	/** The ledger keys of the changes that were pending, by id. */
	readonly pending: ReadonlyMap<string, string>;
	pastedIn?: Batch;
}

export class Moves {
	private cut?: Cut;
	private dragged?: ModelLiveRange;
	private carried?: CarriedMarks;

	/** What is left to do if no feature refuses the content that is being pasted or dropped. */
	private beforeInsertion?: ( writer: ModelWriter ) => void;

	constructor( private readonly editor: Editor, private readonly isRecording: () => boolean ) {}

	/** Call it after the recorder has registered its post-fixer. */
	public setUp(): void {
		const { editor } = this;
		const { model, editing: { view } } = editor;

		if ( !editor.plugins.has( 'ClipboardPipeline' ) ) {
			return;
		}

		const pipeline = editor.plugins.get( 'ClipboardPipeline' );
		const justBeforeDefault = { priority: priorities.low + 1 };

		model.schema.addAttributeCheck( () => true, CARRIED );
		model.document.registerPostFixer( writer => this.finish( writer ) );
		editor.plugins.get( RedlineData ).on( 'load', () => ( this.cut = undefined ) );

		// Before the kinds of changes are worked out.
		model.document.on<ModelDocumentChangeEvent>( 'change', ( _event, batch ) => {
			if ( batch.isUndo && this.cut?.key && this.cut.pastedIn ) {
				this.editing.ledger.reopenAs( this.cut.key, isInEffect( editor, this.cut.pastedIn ) ? 'move' : 'deletion' );
			}
		}, { priority: priorities.highest + 1 } );

		view.document.on( 'dragstart', () => selectWholeLines( editor ), { priority: 'high' } );
		view.document.on( 'dragend', () => this.endDrag() );

		view.document.on<ViewDocumentClipboardOutputEvent>( 'clipboardOutput', ( _event, { method, content } ) => {
			if ( method === 'dragstart' ) {
				this.endDrag();
				this.dragged = ModelLiveRange.fromRange( model.document.selection.getFirstRange()! );
			} else if ( !content.isEmpty && !selectsOnlyStruck( model, model.document.selection ) ) {
				this.cut = method === 'cut' ? model.change( writer => this.startCut( writer ) ) : undefined;
			}
		}, justBeforeDefault );

		pipeline.on<ClipboardContentInsertionEvent>( 'contentInsertion', ( _event, data ) => {
			this.beforeInsertion = undefined;

			if ( data.sourceEditorId === editor.id ) {
				model.change( writer => data.method === 'drop' ? this.drop( writer, data ) : this.paste( writer, data ) );
			}
		}, { priority: 'highest' } );

		pipeline.on( 'contentInsertion', () => model.change( writer => this.beforeInsertion?.( writer ) ), justBeforeDefault );
	}

	private get editing(): RedlineEditing {
		return this.editor.plugins.get( RedlineEditing );
	}

	private get authorship(): Authorship {
		return new Authorship( this.editing.ledger, this.editor.plugins.get( Redline ).author );
	}

	private startCut( writer: ModelWriter ): Cut {
		const { editor, editing } = this;
		const source = new MoveSource( editor, [ ...editor.model.document.selection.getRanges() ] );
		const pending = new Map( editing.changes.map( ( { id } ) => [ id, editing.keyOf( id )! ] ) );
		const isRecorded = this.isRecording();

		return { source, pending, isRecorded, batch: writer.batch, key: isRecorded ? this.takeAway( writer, source, 'deletion' ) : undefined };
	}

	private paste( writer: ModelWriter, data: ClipboardContentInsertionData ): void {
		const { editor, editing, cut } = this;

		if ( !cut || !isInEffect( editor, cut.batch ) || cut.pastedIn && isInEffect( editor, cut.pastedIn ) || !cut.source.readsAs( data.content ) ) {
			return;
		}

		const { key } = cut;

		if ( key && !( this.isRecording() && editing.changeOf( key ) && this.authorship.isOwn( { type: 'delete', change: key } ) ) ) {
			return;
		}

		if ( !cut.isRecorded && this.isRecording() ) {
			return;
		}

		const content = cut.source.copy( writer );
		const strikeLeftBehind = cut.isRecorded ? undefined : editing.guard.pause( () => claimLeftBehind( editor, writer, content ) );

		// What was decided since the cut is decided in the copy too.
		for ( const { change, verdict } of editor.plugins.get( Redline ).decisions ) {
			const decided = cut.pending.get( change.id );

			if ( decided && !editing.changeOf( decided ) ) {
				decideFragment( editor, writer, content, verdict, new Set( [ decided ] ) );
			}
		}

		const carried = cut.source.hasMarks( key ) ? CarriedMarks.load( editor, writer, content, data, key ) : undefined;

		this.beforeInsertion = () => {
			cut.pastedIn = writer.batch;
			this.carried = carried;

			if ( strikeLeftBehind ) {
				const change = this.authorship.newChange();

				editing.guard.pause( () => strikeLeftBehind( change ) );
				this.acceptAfterwards( writer, change );
			}

			if ( key ) {
				editing.ledger.reopenAs( key, 'move' );
				moveSteps.set( writer.batch, { key, strikesOwn: false, isPaste: true, carried } );
			}
		};
	}

	private drop( writer: ModelWriter, data: ClipboardContentInsertionData ): void {
		const { editor, dragged } = this;
		const { dropEffect, effectAllowed } = data.dataTransfer;

		// The drag and drop feature tells a move from a copy in the same way.
		const isMove = env.isGecko ? dropEffect === 'move' : effectAllowed === 'all' || effectAllowed === 'copyMove';
		const source = dragged && isMove && editor.model.canEditAt( dragged ) ? new MoveSource( editor, [ dragged.toRange() ] ) : undefined;
		const goesNowhere = source && isAtEdge( editor, dragged!, editor.editing.mapper.toModelRange( data.targetRanges![ 0 ] ).start );

		this.endDrag();

		if ( goesNowhere ) {
			// CKEditor can take what is dropped there for part of what was dragged, and delete both. An empty drop deletes nothing.
			data.content = writer.createDocumentFragment();
		} else if ( source?.readsAs( data.content ) ) {
			const key = this.isRecording() ? source.ownMove( this.authorship ) : undefined;
			const carried = source.hasMarks( key ) ? CarriedMarks.load( editor, writer, source.copy( writer ), data, key ) : undefined;

			this.beforeInsertion = () => {
				this.carried = carried;
				this.takeAway( writer, source, 'move' );
			};
		}
	}

	/**
	 * Prepares content for the deletion that the editor is about to make.
	 *
	 * @returns The key of the change that the deletion is recorded as. The author's own insertion moves without one.
	 */
	private takeAway( writer: ModelWriter, source: MoveSource, kind: 'deletion' | 'move' ): string | undefined {
		const { editing, authorship } = this;
		const earlier = this.isRecording() ? source.ownMove( authorship ) : undefined;

		if ( !earlier && this.isRecording() && source.isOwnInsertion( authorship ) ) {
			return;
		}

		const change = earlier ? () => earlier : authorship.newChange( kind );

		editing.guard.pause( () => earlier ? source.makePartOf( writer, earlier ) : source.strikeAgain( writer, change ) );

		if ( this.isRecording() ) {
			moveSteps.set( writer.batch, { key: change(), strikesOwn: !earlier, carried: this.carried } );

			return change();
		}

		this.acceptAfterwards( writer, change );
	}

	/** An edit that is not recorded leaves struck content behind. In a move that goes along, and must not be in two places. */
	private acceptAfterwards( writer: ModelWriter, change: () => string ): void {
		const { editing } = this;

		writer.model.enqueueChange( writer.batch, later => {
			const left = editing.changeOf( change() );

			if ( left ) {
				editing.guard.pause( () => strikeEmptiedBlocks( later, editing.index.hostsOf( change() ), change() ) );
				editing.apply( editing.plan( 'accept', { ids: [ left.id ] } ) );
			}
		} );
	}

	private finish( writer: ModelWriter ): boolean {
		const { carried } = this;
		const { version } = writer.model.document;

		this.carried = undefined;
		moveSteps.delete( writer.batch );

		if ( carried ) {
			this.editing.guard.pause( () => carried.unload( writer ) );
		}

		return writer.model.document.version !== version;
	}

	private endDrag(): void {
		this.dragged?.detach();
		this.dragged = undefined;
	}
}

/** Whether a position is, in the accepted text, where a range starts or ends. */
function isAtEdge( { model }: Editor, { start, end }: ModelRange, position: ModelPosition ): boolean {
	return [ start, end ].some( edge => pastStruck( model, edge, false ).isEqual( pastStruck( model, position, false ) ) );
}

/** Whether a batch changed the document, and was not undone, or was redone since. */
function isInEffect( { model: { document: { history } } }: Editor, batch: Batch ): boolean {
	let last = batch.operations.findLast( operation => operation.isDocumentOperation && operation.type !== 'marker' );
	let isDone = !!last;

	for ( const operation of last ? history.getOperations( last.baseVersion! ) : [] ) {
		if ( history.getUndoneOperation( operation ) === last ) {
			[ last, isDone ] = [ operation, !isDone ];
		}
	}

	return isDone;
}
