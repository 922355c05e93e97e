import { findElement, isElement, isList, walk, type Node, type TrackedDocument } from '@ckeditor5-redline/document';

/** Whether a version has two lists that only their keys keep apart. xdiff has no keys, so they are one list when it is read. */
export function mergesLists( document: TrackedDocument ): boolean {
	if ( !findElement( document.content, node => isList( node ) && node.key !== undefined ) ) {
		return false;
	}

	const written = document.with( { content: withoutListKeys( document.content ) } );

	return ( [ 'accept', 'reject' ] as const )
		.some( verdict => countLists( written.version( verdict ) ) < countLists( document.version( verdict ) ) );
}

function withoutListKeys( nodes: ReadonlyArray<Node> ): Array<Node> {
	return nodes.map( node => !isElement( node ) ? node :
			{ ...node, ...isList( node ) && { key: undefined }, children: withoutListKeys( node.children ) } );
}

function countLists( { content }: TrackedDocument ): number {
	let count = 0;

	walk( content, node => {
		count += Number( isList( node ) );
	} );

	return count;
}
