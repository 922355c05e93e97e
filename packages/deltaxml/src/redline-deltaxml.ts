import { OFFICE_VOCABULARIES, Redline } from '@ckeditor5-redline/core';
import { Plugin } from 'ckeditor5';
import { deltaXmlFormats } from './format/index.js';

/** Lets the editor load XML with DeltaXML change tracking. */
export class RedlineDeltaXml extends Plugin {
	public static get pluginName(): 'RedlineDeltaXml' {
		return 'RedlineDeltaXml';
	}

	public static get requires(): readonly [typeof Redline] {
		return [ Redline ];
	}

	public init(): void {
		const redline = this.editor.plugins.get( Redline );

		deltaXmlFormats.forEach( format => redline.addFormat( format ) );
		redline.addVocabularies( OFFICE_VOCABULARIES );
	}
}
