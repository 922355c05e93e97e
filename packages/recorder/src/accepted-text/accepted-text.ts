import { plainAttributes, sameValue } from '@ckeditor5-redline/core';
import {
	priorities, type Batch, type Command, type Editor, type EventInfo, type InsertTextCommand, type Model, type ModelDocumentSelection,
	type ModelElement, type ModelPosition, type ModelSelection, type ModelWriter, type ViewDocumentDeleteEvent, type ViewDocumentEnterEvent,
	type ViewDocumentTabEvent
} from 'ckeditor5';
import type { EditWatcher } from '../observe/edit-watcher.js';
import { findStruckInTable } from '../integrations/table-struck.js';
import { findStruck, type Struck } from './find-struck.js';
import { isStruck, pastStruck } from './struck-content.js';
import { wordMeetsStruck, type TargetOfKey } from './key-target.js';
import { repeatKey } from './repeat-key.js';

/** CKEditor's commands that look at the blocks around the selection before they change anything. */
const BLOCK_COMMANDS = `enter shiftEnter paragraph heading alignment blockQuote codeBlock removeFormat indent outdent indentBlock outdentBlock
	bulletedList numberedList todoList indentList outdentList listStyle listStart listReversed mergeListItemBackward mergeListItemForward
	splitListItemBefore splitListItemAfter insertTable horizontalLine pageBreak insertImage mediaEmbed htmlEmbed link unlink`.split( /\s+/ );

/** Those that look at the cells beside the selected ones. */
const TABLE_COMMANDS = `removeTableRow removeTableColumn mergeTableCells mergeTableCellRight mergeTableCellLeft mergeTableCellDown
	mergeTableCellUp`.split( /\s+/ );

/** Those that look at the first selected text. */
const TOGGLES = 'bold italic underline strikethrough code subscript superscript'.split( ' ' );

type Selection = ModelSelection | ModelDocumentSelection;
type Work = ( writer: ModelWriter ) => void;

/**
 * Features take struck content for live. So that a gesture does what it would in the accepted text, the struck content beside the
 * selection is taken out for its length, in its own change block, and the recorder puts it back like anything else that was removed.
 */
export class AcceptedText {
	private isActive = false;

	constructor( private readonly editor: Editor, private readonly watcher: EditWatcher, private readonly targetOfKey: TargetOfKey ) {}

	public setUp(): void {
		this.wrapKeys();
		this.wrapCommands();
		this.wrapTyping();
		this.wrapModel();
	}

	private get applies(): boolean {
		const { model } = this.editor;

		return !this.isActive && this.watcher.isEditing && model.canEditAt( model.document.selection );
	}

	/** @param selection What the gesture acts on. Only the document's own selection follows when content is taken out. */
	private find( selection?: Selection, isByWord: boolean = false ): Struck | undefined {
		const own = this.editor.model.document.selection;
		const range = own.getFirstRange()!;
		const isOwn = !selection || selection.rangeCount === 1 && selection.getFirstRange()!.isEqual( range );

		return this.applies && isOwn && own.rangeCount === 1 ? findStruck( this.editor, range, isByWord ) : undefined;
	}

	private findForKey( isBackward: boolean, unit: unknown, selection?: Selection ): Struck | undefined {
		const isByWord = unit === 'word' && wordMeetsStruck( this.editor, isBackward );

		return isByWord || this.targetOfKey( isBackward ) === 'blocks' ? this.find( selection, isByWord ) : undefined;
	}

	private without<T>( struck: Struck | undefined, gesture: () => T ): T {
		const { editor: { model, commands }, watcher } = this;

		return !struck ? gesture() : model.change( writer => {
			this.isActive = true;

			try {
				watcher.setAside( writer, struck );
				[ ...commands.commands() ].forEach( command => command.refresh() );

				return withQueuedWork( model, gesture );
			} catch ( error ) {
				// No post-fixer runs after an error.
				watcher.flush( writer );

				throw error;
			} finally {
				this.isActive = false;
			}
		} );
	}

	private wrapKeys(): void {
		const { editor } = this;
		const { model, editing: { view, mapper } } = editor;

		// After Backspace has had its chance to undo an autoformat.
		const options = { context: '$capture', priority: priorities.lowest };

		// Lists and quotes listen for keys in their own elements, and a line is what its first block is.
		const repeat = ( event: EventInfo, struck: Struck | undefined, data: object ): void => {
			if ( struck ) {
				const { selection: own } = model.document;
				const selection = struck.selection ? model.createSelection( struck.selection, { backward: own.isBackward } ) : own;
				const line = struck.lines.find( ( { blocks } ) => blocks.includes( selection.focus!.parent as ModelElement ) );
				const range = mapper.toViewRange( line ? model.createRangeIn( line.blocks[ 0 ] ) : selection.getFirstRange()! );
				const start = line ? view.createRange( range.start ) : range;

				this.without( struck, () => repeatKey( view, event, data, start ) );
			}
		};

		view.document.on<ViewDocumentEnterEvent>( 'enter', ( event, data ) => repeat( event, this.find(), data ), options );

		view.document.on<ViewDocumentTabEvent>( 'tab', ( event, data ) => {
			const line = pastStruck( editor, model.document.selection.getFirstPosition()!, true ).parent as ModelElement;

			repeat( event, line.hasAttribute( 'listItemId' ) ? this.find() : undefined, data );
		}, options );

		view.document.on<ViewDocumentDeleteEvent>( 'delete', ( event, data ) => {
			const struck = this.applies ? this.findForKey( data.direction === 'backward', data.unit ) : undefined;

			// The browser's idea of what to remove is about the view as it stands.
			if ( struck && data.unit === 'selection' ) {
				data.unit = 'character';
			}

			repeat( event, struck, data );
		}, options );
	}

	private wrapCommands(): void {
		const { commands, model: { document: { selection } } } = this.editor;

		const wrap = ( names: ReadonlyArray<string>, find: () => Struck | undefined ): void => {
			for ( const command of names.flatMap( name => commands.get( name ) as Command | undefined ?? [] ) ) {
				const execute = command.execute.bind( command );

				command.execute = ( ...args ) => {
					const hasOwnTarget = !!( args[ 0 ] as { selection?: Selection } | undefined )?.selection;

					return this.without( hasOwnTarget ? undefined : find(), () => execute( ...args ) );
				};
			}
		};

		wrap( BLOCK_COMMANDS, () => this.find() );
		wrap( TOGGLES, () => selection.isCollapsed ? undefined : this.find() );
		wrap( TABLE_COMMANDS, () => this.applies ? findStruckInTable( selection.getFirstPosition()! ) : undefined );
	}

	/** These commands make their changes in a batch that lasts for several keys. */
	private wrapTyping(): void {
		const { editor } = this;

		for ( const name of [ 'insertText', 'delete', 'deleteForward' ].filter( key => editor.commands.get( key ) ) ) {
			const command = editor.commands.get( name ) as InsertTextCommand;
			const execute = command.execute.bind( command );

			command.execute = ( options = {} ) => {
				const { selection, range, resultRange, ...others } = options;
				const find = (): Struck | undefined => {
					if ( name !== 'insertText' ) {
						return this.findForKey( name === 'delete', ( others as { unit?: string } ).unit, selection );
					}

					return hasOtherNeighbours( editor ) ? this.find( selection ) : undefined;
				};

				if ( range || resultRange || !this.applies || !find() ) {
					return execute( options );
				}

				editor.model.enqueueChange( command.buffer.batch, () => this.without( find(), () => execute( others ) ) );
			};
		}
	}

	/** Pasting, cutting and the commands of other plugins come through here. */
	private wrapModel(): void {
		const { model } = this.editor;
		const own = model.document.selection;
		const [ deleteContent, insertContent, insertObject ] =
			[ model.deleteContent.bind( model ), model.insertContent.bind( model ), model.insertObject.bind( model ) ];

		model.deleteContent = ( selection, options ) => {
			const struck = selection.isCollapsed || !spansLines( selection ) ? undefined : this.find( selection );

			this.without( struck, () => {
				if ( struck && selection !== own ) {
					( selection as ModelSelection ).setTo( own );
				}

				deleteContent( selection, options );
			} );
		};

		model.insertContent = ( content, target, ...rest ) => this.without(
			content.is( '$text' ) || target && target !== own ? undefined : this.find(), () => insertContent( content, target, ...rest )
		);

		model.insertObject = ( object, target, ...rest ) => this.without(
			target && target !== own ? undefined : this.find(), () => insertObject( object, target, ...rest )
		);
	}
}

function spansLines( selection: Selection ): boolean {
	return selection.anchor!.parent !== selection.focus!.parent || !!selection.getSelectedElement();
}

/** Typed text takes its formatting from the text on both sides, and a link ends where the text after it has none. */
function hasOtherNeighbours( editor: Editor ): boolean {
	const { selection } = editor.model.document;
	const { start, end } = selection.getFirstRange()!;

	const differs = ( position: ModelPosition, isBackward: boolean ): boolean => {
		const [ shown, live ] = [ position, pastStruck( editor, position, isBackward ) ]
			.map( ( { textNode, nodeBefore, nodeAfter } ) => textNode ?? ( isBackward ? nodeBefore : nodeAfter ) )
			.map( node => node ? plainAttributes( node ) : {} );

		return !sameValue( shown, live );
	};

	if ( !selection.isCollapsed ) {
		return true;
	}

	return !( start.textNode && isStruck( start.textNode ) ) && ( differs( start, true ) || differs( end, false ) );
}

/**
 * Typing commands and automatic links queue their work for after the current change block. The struck content would be back by
 * then, and the positions that they have noted would be wrong.
 */
function withQueuedWork<T>( model: Model, gesture: () => T ): T {
	const { enqueueChange } = model;
	const queued: Array<Work> = [];
	let result: T;

	model.enqueueChange = ( ( batch: Batch | Work, work: Work ) => {
		if ( typeof batch === 'function' ) {
			queued.push( batch );
		} else if ( batch?.isTyping ) {
			model.change( work );
		} else {
			Reflect.apply( enqueueChange, model, [ batch, work ] );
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
