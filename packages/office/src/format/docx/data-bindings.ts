import { isBirth, isDeath, isElement, walk, withChildren, withMarks, type ElementNode, type Node } from '@ckeditor5-redline/document';
import type { Prefixes } from '@ckeditor5-redline/vocabularies';

/*
 * Word fills a bound content control from the document's data each time that it opens the file, and the data holds the newest text.
 * Rejected words would come back. So each change in the control puts a mark on the binding, whose old state says that it is stale.
 */

const STALE = '#stale-';

function isBinding( node: Node ): node is ElementNode {
	return isElement( node ) && /(?:^|:)dataBinding$/.test( node.name );
}

export function markBinding( control: ElementNode, names: Prefixes ): ElementNode {
	const properties = names.child( control, 'w:sdtPr' );
	const changes = new Set<string>();

	walk( properties?.children.some( isBinding ) && names.child( control, 'w:sdtContent' )?.children || [], node => {
		node.marks.forEach( mark => ( isBirth( mark ) || isDeath( mark ) ) && changes.add( mark.change ) );
	} );

	const marks = [ ...changes ].map( change => ( { type: 'format', change, attributes: { [ STALE + change ]: 'true' } } as const ) );

	return !marks.length ? control : withChildren( control, control.children.map( child => child !== properties ? child :
			withChildren( properties, properties.children.map( node => isBinding( node ) ? withMarks( node, marks ) : node ) ) ) );
}

/** Whether the node binds a control in which a change was rejected. */
export function isStaleBinding( node: Node ): boolean {
	return isBinding( node ) && Object.keys( node.attributes ).some( name => name.startsWith( STALE ) );
}
