import { Redline } from '@ckeditor5-redline/core';
import type { TrackedDocument } from '@ckeditor5-redline/document';
import { Plugin } from 'ckeditor5';
import { compare, type CompareOptions } from './format/index.js';

/** Shows how two versions of a document differ, as tracked changes. */
export class RedlineCompare extends Plugin {
	public static get pluginName(): 'RedlineCompare' {
		return 'RedlineCompare';
	}

	public static get requires(): readonly [typeof Redline] {
		return [ Redline ];
	}

	/** Replaces the content of a root with the comparison of two HTML strings. It also works in a read-only editor. */
	public showDifferences( before: string, after: string, options: CompareOptions & { rootName?: string } = {} ): TrackedDocument {
		const compared = compare( before, after, { ...options, limits: { ...this.editor.config.get( 'redline.limits' ), ...options.limits } } );

		this.editor.plugins.get( Redline ).load( compared, { rootName: options.rootName } );

		return compared;
	}
}
