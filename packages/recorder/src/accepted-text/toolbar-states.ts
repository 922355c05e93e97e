import type { Command, Editor, ModelDocumentChangeEvent, ModelElement } from 'ckeditor5';
import { findStruckInTable } from '../integrations/table-struck.js';
import { findClearing, type AcceptedText } from './accepted-text.js';
import { hasOtherNeighbours } from './caret-attributes.js';
import { REACH, createAcceptedCopy } from './accepted-copy.js';
import { isStruck, pastStruck } from './struck-content.js';

const ABOUT_TABLES = /table|cell|row|column/i;

/**
 * A button shows what its command would do, and that acts on the accepted text. Setting struck content aside at each move of the caret
 * would fill the history, so where it makes a difference, commands work out their state in a copy.
 */
export class ToolbarStates {
	private last?: { version: number; copy: Editor | undefined };

	/** The copy for the commands of a table, where only its deleted rows and columns make a difference. */
	private lastInTable?: { cell: ModelElement; copy: Editor | undefined };

	constructor( private readonly editor: Editor, private readonly acceptedText: AcceptedText ) {
		editor.model.document.selection.on( 'change', () => ( this.last = undefined ), { priority: 'highest' } );

		// Typing in a cell changes nothing about the table.
		editor.model.document.on<ModelDocumentChangeEvent>( 'change', ( _event, batch ) => {
			const isTyping = batch.isTyping &&
				editor.model.document.differ.getChanges().every( entry => !( 'name' in entry ) || entry.name === '$text' );

			this.lastInTable = isTyping ? this.lastInTable : undefined;
		}, { priority: 'highest' } );
	}

	public wrap( command: Command, name: string ): void {
		const { editor } = this;
		const [ refresh, execute ] = [ command.refresh.bind( command ), command.execute.bind( command ) ];
		let isFromCopy = false;

		const refreshIn = ( target: Editor ): void => {
			Object.assign( command, { editor: target } );

			try {
				refresh();
			} finally {
				Object.assign( command, { editor } );
			}
		};

		command.refresh = () => {
			try {
				const copy = this.copy() ?? ( ABOUT_TABLES.test( name ) ? this.copyInTable() : undefined );

				isFromCopy = !!copy;

				if ( copy ) {
					return refreshIn( copy );
				}
			} catch {
				// A command that also asks the view about the selection cannot work in the copy. It then goes by what is shown.
			}

			refresh();
		};

		// Its state may name elements of the copy.
		command.execute = ( ...args ) => {
			if ( isFromCopy && ( command.value as { is?: unknown } | undefined )?.is ) {
				refresh();
			}

			return execute( ...args );
		};
	}

	/** Every command asks after each change, so the answer is kept. */
	private copy(): Editor | undefined {
		const { editor, acceptedText } = this;
		const { version } = editor.model.document;

		if ( !acceptedText.hasChanges || acceptedText.isActive ) {
			return undefined;
		}

		if ( this.last?.version !== version ) {
			this.last = { version, copy: this.differs() ? createAcceptedCopy( editor ) : undefined };
		}

		return this.last.copy;
	}

	private copyInTable(): Editor | undefined {
		const { editor, acceptedText } = this;
		const caret = editor.model.document.selection.getFirstPosition()!;
		const cell = acceptedText.hasChanges && !acceptedText.isActive ? caret.findAncestor( 'tableCell' ) : null;

		if ( cell && this.lastInTable?.cell !== cell ) {
			this.lastInTable = { cell, copy: findStruckInTable( caret ) && createAcceptedCopy( editor ) };
		}

		return cell ? this.lastInTable!.copy : undefined;
	}

	/** Struck text in the middle of a line makes no difference to a caret, if it is formatted like the live text. That is the usual case. */
	private differs(): boolean {
		const { model } = this.editor;
		const { selection } = model.document;
		const hasTable = !!selection.getSelectedElement() || selection.rangeCount > 1;
		const struck = findClearing( this.editor, { hasTable, farthest: REACH } )?.struck;

		if ( !selection.isCollapsed ) {
			return !!struck || [ ...selection.getRanges() ].some( range => [ ...range.getItems() ].some( isStruck ) );
		}

		const caret = selection.focus!;
		const [ start, end ] = [ true, false ].map( isBackward => pastStruck( model, caret, isBackward ) );
		const reachesEdge = start.isAtStart && !caret.isAtStart || end.isAtEnd && !caret.isAtEnd;

		// In code, only struck text may have formatting.
		const isInCode = caret.parent.name === 'codeBlock' && !start.isEqual( end );

		return !!struck &&
			( struck.blocks.length + struck.lines.length > 0 || reachesEdge || isInCode || hasOtherNeighbours( model, caret ) );
	}
}
