import type { ModelMark, Properties } from '@ckeditor5-redline/core';
import type { Editor } from 'ckeditor5';
import type { Gap } from '../observe/align.js';
import type { ChangeOf } from './assign-changes.js';
import type { Authorship } from './authorship.js';
import type { Item } from '../observe/flat-items.js';
import type { Journal, Token } from '../observe/journal.js';

/** One item of the content as it is to be, with old and new side by side. */
export interface Entry {
	readonly item: Item;

	/** A `removed` item has to be put back. */
	readonly fate: 'kept' | 'added' | 'removed';
	marks: ReadonlyArray<ModelMark>;

	/** For a start: the marks of the break before it. */
	lead: ReadonlyArray<ModelMark>;

	/** For a start: it comes or goes with the break before it, and not as a whole block. */
	readonly isByBreak?: boolean;

	/** For an added or removed item: the gap that it is part of. For a kept one: the last gap before it. */
	readonly gap?: Gap;

	/** For a removed start or box: the properties that it comes back with. */
	properties?: Properties;
}

export interface Context {
	readonly editor: Editor;
	readonly journal: Journal;
	readonly authorship: Authorship;
	readonly changeOf: ChangeOf;

	/** The old item of each token that was removed somewhere. If it is also added, it moved. */
	readonly removed: ReadonlyMap<Token, Item>;

	/** The tokens that were added somewhere. */
	readonly added: ReadonlySet<Token>;

	/** What the edit added was cut or dragged from elsewhere, so it belongs to that move wherever it lands. */
	readonly isMove: boolean;

	/** The edit is the editor's own doing, such as an upload that completes. */
	readonly isAutomatic: boolean;
}
