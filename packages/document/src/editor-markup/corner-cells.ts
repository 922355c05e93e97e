import type { Decision } from '../decide/decision.js';
import type { FormatMark } from '../marks.js';
import { isElement, withChildren, type ElementNode } from '../nodes.js';

/**
 * A cell in a new header row and in a new header column is a `<th>` for two reasons, and each of the two changes says that it was
 * a `<td>`. It stays a `<th>` until both are rejected, and for good once one is accepted. The row's change is the one that has a
 * `place` mark on the row.
 */
export function settleCornerCells( row: ElementNode, { verdict, ids }: Decision ): ElementNode {
	const ofRow = new Set( row.marks.filter( mark => mark.type === 'place' ).map( mark => mark.change ) );

	return !ofRow.size ? row : withChildren( row, row.children.map( cell => {
		const renames = cell.marks.filter( ( mark ): mark is FormatMark => mark.type === 'format' && !!mark.name );
		const decided = renames.filter( mark => ids.has( mark.change ) );
		const isCorner = renames.length === 2 && renames.every( mark => mark.name === 'td' && !mark.attributes ) &&
			ofRow.has( renames[ 0 ].change ) !== ofRow.has( renames[ 1 ].change );

		if ( !isElement( cell ) || !isCorner || decided.length !== 1 ) {
			return cell;
		}

		const spent = new Set<unknown>( verdict === 'accept' ? renames : decided );

		return { ...cell, marks: cell.marks.filter( mark => !spent.has( mark ) ) };
	} ) );
}
