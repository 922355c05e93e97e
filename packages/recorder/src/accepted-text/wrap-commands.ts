import type { Command, Editor, InsertTextCommand } from 'ckeditor5';
import type { Clearing } from './accepted-text.js';
import { hasOtherNeighbours } from './caret-attributes.js';
import { followTargets } from './command-targets.js';
import { clearingForKey, type Gestures } from './key-target.js';
import type { Selection } from './live-selection.js';

/** These work on the whole document, struck content included. */
const SEE_ALL = /^(?:undo|redo|recordChanges|(?:accept|reject)(?:Change|AllChanges))$/;

/** These make their changes in a batch that lasts for several keys. */
const TYPING = /^(?:insertText|input|delete|deleteForward|forwardDelete)$/;

/** These are given the widths of the columns as they are shown. */
const RESIZING = /^resize(?:ColumnWidths|TableWidth)$/;

/** These have no use for the other cells of a table, and setting those aside takes long in a large one. */
const WITHIN_CELL = /^(?:enter|shiftEnter|bold|italic|underline|strikethrough|code|su(?:b|per)script|(?:un)?link|font\w+|heading|paragraph|\w+List)$/;

export function actsOnAcceptedText( command: Command, name: string ): boolean {
	return command.affectsData && !SEE_ALL.test( name );
}

/** Makes a command act on the accepted text, whichever plugin it comes from. */
export function wrapCommand( gestures: Gestures, command: Command, name: string ): void {
	const { editor, acceptedText } = gestures;
	const execute = command.execute.bind( command );

	if ( TYPING.test( name ) && 'buffer' in command ) {
		return wrapTyping( gestures, command as InsertTextCommand, name );
	}

	command.execute = ( ...args ) => {
		if ( !actsOnAcceptedText( command, name ) ) {
			acceptedText.interrupt();

			return execute( ...args );
		}

		const isInOneCell = WITHIN_CELL.test( name ) && editor.model.document.selection.rangeCount === 1;
		const clearing = acceptedText.find( { hasTable: !RESIZING.test( name ) && !isInOneCell } );
		const targets = clearing && followTargets( editor.model, args, clearing );

		return targets ? acceptedText.run( clearing, () => execute( ...targets() ) ) : execute( ...args );
	};
}

export function isOwnSelection( { model }: Editor, selection: Selection | undefined ): boolean {
	const [ own, ranges ] = [ model.document.selection, selection ?? model.document.selection ].map( either => [ ...either.getRanges() ] );

	return ranges.length === own.length && ranges.every( ( range, index ) => range.isEqual( own[ index ] ) );
}

function wrapTyping( gestures: Gestures, command: InsertTextCommand, name: string ): void {
	const { editor, acceptedText } = gestures;
	const { model } = editor;
	const execute = command.execute.bind( command );

	const find = ( unit: unknown ): Clearing | undefined => {
		const { isCollapsed, focus } = model.document.selection;

		if ( /delete/i.test( name ) ) {
			return clearingForKey( gestures, name === 'delete', unit );
		}

		return !isCollapsed || hasOtherNeighbours( model, focus! ) ? acceptedText.find() : undefined;
	};

	command.execute = ( options = {} ) => {
		const { selection, range, resultRange, ...others } = options;
		const { unit } = others as { unit?: string };

		if ( range || resultRange || !acceptedText.applies || !isOwnSelection( editor, selection ) || !find( unit ) ) {
			return execute( options );
		}

		model.enqueueChange( command.buffer.batch, () => acceptedText.run( find( unit ), () => execute( others ) ) );
	};
}
