import { hasMark, isBlank, isElement, type ElementNode, type Node } from '@ckeditor5-redline/document';

/*
 * Where a format change alters all of an element's markup, as editing an HTML embed does, the old element is saved as
 * deleted and the new one as inserted. To the editor they are one element again.
 */

/** An element as it was before a change. */
export interface OldCopy {
	readonly change: string;
	readonly node: ElementNode;
}

/**
 * Takes the old copies out from among siblings.
 *
 * @param isCopied Whether a change that deletes one element and inserts the next only changed properties.
 * @returns Each node that is left, with its old copies, oldest first.
 */
export function takeOldCopies(
	nodes: ReadonlyArray<Node>, isCopied: ( change: string, old: ElementNode, current: ElementNode ) => boolean
): Array<{ node: Node; copies: ReadonlyArray<OldCopy> }> {
	const result: Array<{ node: Node; copies: ReadonlyArray<OldCopy> }> = [];
	let last = -1;

	for ( const node of nodes ) {
		const old = result[ last ]?.node;
		const deletion = isElement( old ) && isElement( node ) && old.marks.find(
			( { type, change } ) => type === 'delete' && hasMark( node.marks, { type: 'insert', change } ) && isCopied( change, old, node )
		);

		if ( deletion ) {
			const copies = [ ...result[ last ].copies, { change: deletion.change, node: old } ];
			const marks = node.marks.filter( mark => mark.type !== 'insert' || !copies.some( copy => copy.change === mark.change ) );

			result[ last ] = { node: { ...node, marks }, copies };
		} else {
			last = isBlank( node ) ? last : result.length;
			result.push( { node, copies: [] } );
		}
	}

	return result;
}
