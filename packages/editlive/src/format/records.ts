import { isBlank, isElement, toIsoTime, withChildren, type ChangeInit, type ElementNode, type Node } from '@ckeditor5-redline/document';

/** An entry of the hidden block, under the id that anchors refer to. */
export interface ChangeRecord {
	readonly node: ElementNode;

	/** The records of a `multiplepropertychange` share its change. */
	readonly change: ChangeInit;
}

/** Takes the hidden block out of a page. */
export function extractRecords( page: ReadonlyArray<Node> ): { content: Array<Node>; records: Map<string, ChangeRecord> } {
	const records = new Map<string, ChangeRecord>();

	const add = ( node: ElementNode, group?: ChangeInit ): void => {
		const { id, author, time } = node.attributes;
		const change = group ?? { id, author, time: toIsoTime( time ) };

		if ( node.name === 'multiplepropertychange' ) {
			node.children.filter( isElement ).forEach( member => add( member, change ) );
		} else {
			records.set( id, { node, change } );
		}
	};

	const strip = ( nodes: ReadonlyArray<Node> ): Array<Node> => nodes.flatMap( node => {
		if ( !isElement( node ) ) {
			return node;
		}

		if ( node.name === 'trackchanges' ) {
			node.children.filter( isElement ).forEach( record => add( record ) );

			return [];
		}

		const children = strip( node.children );
		const isHiddenBlock = node.name === 'div' && children.length < node.children.length && children.every( isBlank );

		return isHiddenBlock ? [] : withChildren( node, children );
	} );

	return { content: strip( page ), records };
}

export function childNamed( node: ElementNode, name: string ): ElementNode | undefined {
	return node.children.filter( isElement ).find( child => child.name === name );
}
