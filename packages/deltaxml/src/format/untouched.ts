import type { Change, FormatName, Node, TrackedDocument } from '@ckeditor5-redline/document';

type Sources = Partial<Record<FormatName, ReadonlyArray<Node>>>;

const read = new WeakMap<ReadonlyArray<Node>, { changes: ReadonlyArray<Change>; sources: Sources }>();

/** Keeps the markup that a document was read from. Until something is decided, writing gives it back to the letter. */
export function rememberSource( { content, changes }: TrackedDocument, sources: Sources ): void {
	read.set( content, { changes, sources } );
}

/** The source in a format, if the document still is what was read. */
export function untouchedSource( { content, changes }: TrackedDocument, format: FormatName ): ReadonlyArray<Node> | undefined {
	const known = read.get( content );

	return known?.changes.length === changes.length && changes.every( ( change, index ) => change === known.changes[ index ] ) ?
		known.sources[ format ] :
		undefined;
}
