import { Command, type Editor } from 'ckeditor5';

/** `recordChanges`: turns recording on and off. */
export class RecordChangesCommand extends Command {
	/** Whether edits are recorded. */
	declare public value: boolean;

	constructor( editor: Editor ) {
		super( editor );

		this.value = false;
		this._isEnabledBasedOnSelection = false;
	}

	/** Toggles, unless `value` says which. */
	public override execute( { value = !this.value }: { value?: boolean } = {} ): void {
		this.value = value;
	}
}
