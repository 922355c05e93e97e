import { Redline } from '@ckeditor5-redline/core';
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
		this.editor.plugins.get( Redline ).addFormat( editLiveEditorFormat );
	}
}
