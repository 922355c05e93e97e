import { Redline } from '@ckeditor5-redline/core';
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
		deltaXmlFormats.forEach( format => this.editor.plugins.get( Redline ).addFormat( format ) );
	}
}
