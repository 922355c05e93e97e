import { isElement, withChildren, type Node } from '@ckeditor5-redline/document';
import { isAnchor, isPadding } from '../anchors.js';
import { outlineOf, versionOf } from '../outline.js';
import type { Records, ReportDamage } from '../records.js';

/**
 * Replaces each removal and insertion that stands in for other changes by those changes. Where another tool has edited the
 * inserted part since, the pair stays as it is, so that the edit is not lost.
 */
export function resolveStandIns( nodes: ReadonlyArray<Node>, records: Records, report: ReportDamage ): Array<Node> {
	const result: Array<Node> = [];

	for ( let index = 0; index < nodes.length; index++ ) {
		const node = nodes[ index ];
		const { exact, keepSecond } = isAnchor( node ) && records.get( node.record ) || {};

		if ( isAnchor( node ) && exact ) {
			const end = endOfInsertion( nodes, index + 1 );
			const inserted = nodes.slice( index + 1, end );

			if ( end > index && !hasInnerAnchor( inserted ) && outlineOf( inserted ) === outlineOf( versionOf( exact, 'accept', keepSecond ) ) ) {
				exact.forEach( part => result.push( part ) );
				index = end;
				continue;
			}

			report( node.record, 'was edited by another tool after it was saved. It was read as a removal and an insertion.', node.offset );
		}

		result.push( isElement( node ) ? withChildren( node, resolveStandIns( node.children, records, report ) ) : node );
	}

	return result;
}

/** The index of the end of the range that starts next, or -1 when other anchors are in the way. */
function endOfInsertion( nodes: ReadonlyArray<Node>, from: number ): number {
	let start = from;

	while ( start < nodes.length && isPadding( nodes[ start ] ) ) {
		start++;
	}

	let end = start + 1;

	while ( end < nodes.length && !isAnchor( nodes[ end ] ) ) {
		end++;
	}

	const [ first, last ] = [ nodes[ start ], nodes[ end ] ];

	return isAnchor( first ) && isAnchor( last ) && first.record === last.record ? end : -1;
}

function hasInnerAnchor( nodes: ReadonlyArray<Node> ): boolean {
	return nodes.some( node => isElement( node ) && ( node.children.some( isAnchor ) || hasInnerAnchor( node.children ) ) );
}
