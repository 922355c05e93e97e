import type { Image, Properties } from './operation.js';

/** A `flow` holds paragraphs and tables: the document's body, or a cell. */
export type Kind = 'flow' | 'paragraph' | 'table' | 'row' | 'other';

/**
 * A document as a tree of components, in its newest version. Each edit is tracked as part of `change`.
 * Indexes count from 0, and ranges leave out `to`. The arguments have been checked.
 */
export interface Surface<Component> {
	readonly root: Component;
	change: string;

	kindOf( component: Component ): Kind;
	sizeOf( component: Component ): number;
	childOf( parent: Component, index: number ): Component;
	spanOf( cell: Component ): { readonly columns: number; readonly rows: number };

	/** Adds an empty paragraph, table, row or, as a `flow`, cell. */
	addBlock( parent: Component, index: number, kind: Exclude<Kind, 'other'>, properties: Properties ): Component;

	/** The content takes the formatting of what is before it or, at the start, after it. `properties` go on top. */
	addInline( paragraph: Component, index: number, content: string | Image, properties: Properties ): void;
	remove( parent: Component, from: number, to: number ): void;
	formatText( paragraph: Component, from: number, to: number, properties: Properties ): void;
	formatParagraph( paragraph: Component, properties: Properties ): void;
	split( parent: Component, index: number, offset: number ): void;
	merge( parent: Component, index: number ): void;
	setSpan( row: Component, index: number, columns: number ): void;

	/** Whether the document has room for such a thing there. An editor may lack the feature. */
	canHold?( parent: Component, what: 'paragraph' | 'table' | 'image' | 'line break' ): boolean;

	/** Tells of a column that came (1) or went (-1) with its cells. */
	countColumn?( table: Component, index: number, difference: 1 | -1 ): void;
}
