import { OFFICE_VOCABULARIES, Redline } from '@ckeditor5-redline/core';
import { Plugin } from 'ckeditor5';
import { xmlEditorFormats } from './format/index.js';

/** Lets the editor load XML with oXygen, XMetaL or Arbortext change tracking, or with revision flags. */
export class RedlineXmlEditors extends Plugin {
	public static get pluginName(): 'RedlineXmlEditors' {
		return 'RedlineXmlEditors';
	}

	public static get requires(): readonly [typeof Redline] {
		return [ Redline ];
	}

	public init(): void {
		const redline = this.editor.plugins.get( Redline );

		xmlEditorFormats.forEach( format => redline.addFormat( format ) );
		redline.addVocabularies( OFFICE_VOCABULARIES );
	}
}
