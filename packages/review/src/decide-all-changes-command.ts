import { Redline, type Change, type ChangeFilter, type Verdict } from '@ckeditor5-redline/core';
import { Command, type Editor } from 'ckeditor5';
import { Decider } from './decider.js';

/** `acceptAllChanges` and `rejectAllChanges`. */
export class DecideAllChangesCommand extends Command {
	constructor( editor: Editor, private readonly verdict: Verdict ) {
		super( editor );

		this._isEnabledBasedOnSelection = false;
	}

	public override refresh(): void {
		this.isEnabled = this.editor.plugins.get( Redline ).changes.length > 0;
	}

	/** @returns The changes that were decided, with those that went with them. */
	public override execute( filter?: ChangeFilter ): ReadonlyArray<Change> {
		return this.editor.plugins.get( Decider ).decide( this.verdict, filter );
	}
}
