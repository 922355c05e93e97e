import { OFFICE_VOCABULARIES, Redline, type Change } from '@ckeditor5-redline/core';
import { Plugin } from 'ckeditor5';
import { officeFormats } from './format/index.js';
import { applyOperations, type ApplyOperationsOptions } from './operations/apply-operations.js';

/** Lets the editor load Word and OpenDocument files with their revisions, and ODF operations. */
export class RedlineOffice extends Plugin {
	public static get pluginName(): 'RedlineOffice' {
		return 'RedlineOffice';
	}

	public static get requires(): readonly [typeof Redline] {
		return [ Redline ];
	}

	public init(): void {
		const redline = this.editor.plugins.get( Redline );

		officeFormats.forEach( format => redline.addFormat( format ) );
		redline.addVocabularies( OFFICE_VOCABULARIES );
	}

	/**
	 * Applies ODF operations to the content as tracked changes, in one undo step. Paths count in the new version.
	 * If one does not fit, this throws a `RedlineError` that names it and changes nothing.
	 *
	 * @param operations XML, or ODF Toolkit's JSON, which may be parsed already.
	 * @returns The changes that were added.
	 */
	public applyOperations( operations: string | Uint8Array | object, options: ApplyOperationsOptions = {} ): Array<Change> {
		return applyOperations( this.editor, operations, options );
	}
}
