import { formatMark, isElement, revertTag, withChildren, type ElementNode, type Mark, type Node, type Tag } from '@ckeditor5-redline/document';
import type { Order } from './survey.js';

/**
 * A change of an element's type is written as old tags removed and new ones put in their place. Where the element has
 * more history than that, this makes them one element, so that its changes can be decided in any order.
 */
export function withRenames( nodes: ReadonlyArray<Node>, order: Order ): Array<Node> {
	return nodes.map( node => {
		if ( node.type !== 'element' ) {
			return node;
		}

		const outer = withChildren( node, withRenames( node.children, order ) );
		const [ inner ] = outer.children;
		const renamed = outer.children.length === 1 && isElement( inner ) &&
			( rename( outer, inner, inner.children ) ?? rename( inner, outer, inner.children ) ) || outer;

		const marks = [ ...renamed.marks ].sort( ( a, b ) => order( a.change ) - order( b.change ) );

		return marks.length > 1 ? { ...renamed, marks } : renamed;
	} );
}

function rename( old: ElementNode, current: ElementNode, children: ReadonlyArray<Node> ): ElementNode | undefined {
	const removal = old.marks.find( mark => mark.type === 'unwrap' );
	const addition = current.marks.find( mark => mark.type === 'wrap' && mark.change === removal?.change );

	if ( !removal || !addition || old.name === current.name || old.key !== undefined || current.key !== undefined ) {
		return undefined;
	}

	const before = old.marks.filter( mark => mark !== removal );
	const after = current.marks.filter( mark => mark !== addition && !before.includes( mark ) );
	const isAlone = ![ ...before, ...after ].some( mark => mark.type !== 'delete' );

	if ( isAlone ) {
		return undefined;
	}

	const first = after.reduceRight<Tag>( ( tag, mark: Mark ) => mark.type === 'format' ? revertTag( tag, mark ) : tag, current );

	return { ...current, children, marks: [ ...before, formatMark( removal.change, old, first )!, ...after ] };
}
