import { Redline, type Change, type Verdict } from '@ckeditor5-redline/core';
import { Command, type Editor } from 'ckeditor5';
import { changesAtSelection } from './changes-at-selection.js';

/** `acceptChange` and `rejectChange`. */
export class DecideChangeCommand extends Command {
	/** The changes at the selection, which the command decides when it is given no id. */
	declare public value: ReadonlyArray<Change>;

	constructor( editor: Editor, private readonly verdict: Verdict ) {
		super( editor );

		this.value = [];
		this._isEnabledBasedOnSelection = false;
	}

	public override refresh(): void {
		// A change can be named by its id wherever the selection is.
		this.isEnabled = this.editor.plugins.get( Redline ).changes.length > 0;
		this.value = changesAtSelection( this.editor );
	}

	/** @returns The changes that were decided, with those that went with them. */
	public override execute( { id }: { id?: string } = {} ): ReadonlyArray<Change> {
		const ids = id === undefined ? changesAtSelection( this.editor ).map( change => change.id ) : [ id ];

		return this.editor.plugins.get( Redline ).decide( this.verdict, { ids } );
	}
}
