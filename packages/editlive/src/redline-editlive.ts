import { Redline } from '@ckeditor5-redline/core';
import { htmlFormat } from '@ckeditor5-redline/document';
import { Plugin } from 'ckeditor5';
import { editLiveEditorFormat } from './format/index.js';

/** Lets the editor load and save pages with EditLive! change tags. */
export class RedlineEditLive extends Plugin {
	public static get pluginName(): 'RedlineEditLive' {
		return 'RedlineEditLive';
	}

	public static get requires(): readonly [typeof Redline] {
		return [ Redline ];
	}

	public init(): void {
		const redline = this.editor.plugins.get( Redline );

		redline.addFormat( editLiveEditorFormat );

		// The native format is tried first, and would take the hidden block of a page with both kinds of markup for text.
		redline.addFormat( { ...htmlFormat, detect: source => htmlFormat.detect!( source ) && !editLiveEditorFormat.detect!( source ) } );
	}
}
