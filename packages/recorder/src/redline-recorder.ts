import type { RedlineAuthor } from '@ckeditor5-redline/core';
import { Plugin, type ModelWriter } from 'ckeditor5';
import { RedlineRecorderEditing } from './redline-recorder-editing.js';
import { RedlineRecorderUI } from './redline-recorder-ui.js';

/** Records changes as people edit, with any feature. */
export class RedlineRecorder extends Plugin {
	public static get pluginName(): 'RedlineRecorder' {
		return 'RedlineRecorder';
	}

	public static get requires(): readonly [ typeof RedlineRecorderEditing, typeof RedlineRecorderUI ] {
		return [ RedlineRecorderEditing, RedlineRecorderUI ];
	}

	/** Records what `callback` does to the model as the work of `author`, also while recording is off. */
	public recordAs<T>( author: RedlineAuthor | string, callback: ( writer: ModelWriter ) => T ): T {
		return this.editor.plugins.get( RedlineRecorderEditing ).recordAs( author, callback );
	}
}
