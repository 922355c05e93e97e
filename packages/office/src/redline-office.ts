import { Redline } from '@ckeditor5-redline/core';
import { Plugin } from 'ckeditor5';
import { officeFormats } from './format/index.js';

/** Lets the editor load Word and OpenDocument files with their revisions, and ODF operations. */
export class RedlineOffice extends Plugin {
	public static get pluginName(): 'RedlineOffice' {
		return 'RedlineOffice';
	}

	public static get requires(): readonly [typeof Redline] {
		return [ Redline ];
	}

	public init(): void {
		officeFormats.forEach( format => this.editor.plugins.get( Redline ).addFormat( format ) );
	}
}
