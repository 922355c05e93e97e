import { findElement, isElement, textOf, toIsoTime, type ChangeInit, type ElementNode, type Namespaces } from '@ckeditor5-redline/document';
import { GCT } from './names.js';

/** The transactions of a `delta:tracked-changes` element, oldest first. */
export function readTransactions( list: ElementNode, outer: Namespaces ): Array<ChangeInit> {
	return list.children.filter( isElement ).flatMap( node => {
		const namespaces = outer.enter( node );
		const id = namespaces.attribute( node, GCT.delta, 'change-id' );

		const field = ( local: string ): string | undefined => {
			const found = findElement( node.children, child => namespaces.ofElement( child.name ).local === local );

			return found && textOf( found.children ).trim();
		};

		return id === undefined ? [] : { id, author: field( 'creator' ), time: toIsoTime( field( 'date' ) ) };
	} );
}
