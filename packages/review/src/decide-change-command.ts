import { Redline, type Change, type Verdict } from '@ckeditor5-redline/core';
import { Command, type Editor } from 'ckeditor5';
import { ReviewCursor } from './changes/review-cursor.js';
import { Decider } from './decider.js';

/** `acceptChange` and `rejectChange`. */
export class DecideChangeCommand extends Command {
	/** The changes at the selection, which the command decides when it is given no id. */
	declare public value: ReadonlyArray<Change>;

	constructor( editor: Editor, private readonly verdict: Verdict ) {
		super( editor );

		this.value = [];
		this._isEnabledBasedOnSelection = false;

		// Going from one change to another that starts at the same place does not move the selection.
		this.listenTo( editor.plugins.get( ReviewCursor ), 'visit', () => this.refresh(), { priority: 'high' } );
		this.listenTo( editor.plugins.get( Redline ), 'change:author', () => this.refresh() );
	}

	public override refresh(): void {
		// A change can be named by its id wherever the selection is.
		this.isEnabled = this.editor.plugins.get( Redline ).changes.length > 0;
		this.value = this.editor.plugins.get( ReviewCursor ).selected;
	}

	/** @returns The changes that were decided, with those that went with them. */
	public override execute( { id }: { id?: string } = {} ): ReadonlyArray<Change> {
		const ids = id === undefined ? this.editor.plugins.get( ReviewCursor ).selected.map( change => change.id ) : [ id ];

		return this.editor.plugins.get( Decider ).decide( this.verdict, { ids } );
	}
}
