import { Redline, type Change } from '@ckeditor5-redline/core';
import { Command, type Editor } from 'ckeditor5';
import { Outline } from './changes/outline.js';
import { ReviewCursor } from './changes/review-cursor.js';

/** `goToNextChange` and `goToPreviousChange`. */
export class GoToChangeCommand extends Command {
	constructor( editor: Editor, private readonly step: 1 | -1 ) {
		super( editor );

		this.affectsData = false;
	}

	public override refresh(): void {
		this.isEnabled = this.editor.plugins.get( Redline ).changes.length > 0;
	}

	/** @returns The change that was gone to. */
	public override execute(): Change | undefined {
		const cursor = this.editor.plugins.get( ReviewCursor );
		const key = cursor.neighbour( this.step );

		if ( key === undefined ) {
			return undefined;
		}

		cursor.visit( key );

		return this.editor.plugins.get( Outline ).changeOf( key );
	}
}
