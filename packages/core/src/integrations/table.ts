import { hasMark } from '@ckeditor5-redline/document';
import type { ModelElement, ModelWriter } from 'ckeditor5';
import { marksOf, setMarks, type ModelMark } from '../model/model-marks.js';
import { FILLER } from './filler-cells.js';

/**
 * The rows and cells that come and go together with a marked table, row or cell. When one of them has to stay, they
 * all do, or the text of the others would shift to other columns.
 */
export function gridMarkedWith( element: ModelElement, mark: ModelMark ): Array<ModelElement> {
	const childrenOf = ( parent: ModelElement ): Array<ModelElement> => [ ...parent.getChildren() ] as Array<ModelElement>;
	const table = element.name === 'tableCell' ? element.findAncestor( 'table' ) : element.name === 'table' && element;
	const rows = table ? childrenOf( table ).filter( child => child.name === 'tableRow' ) : [];
	const parts = element.name === 'tableRow' ? childrenOf( element ) : [ ...rows, ...rows.flatMap( childrenOf ) ];

	return parts.filter( part => hasMark( marksOf( part ), mark ) );
}

/** Before a row or cell is removed: keeps the table's counts of heading and footer rows and columns right. */
export function adjustHeadings( writer: ModelWriter, element: ModelElement ): void {
	const table = element.name === 'tableRow' || element.name === 'tableCell' ? element.findAncestor( 'table' ) : null;

	const shorten = ( attribute: string, distanceFromEdge: number ): void => {
		const shortened = ( count: unknown ): unknown => distanceFromEdge < Number( count ?? 0 ) ? Number( count ) - 1 || null : count ?? null;

		writer.setAttribute( attribute, shortened( table!.getAttribute( attribute ) ), table! );

		// The old counts of a format change include the row or cell too.
		setMarks( writer, table!, marksOf( table! ).map( mark => mark.type === 'format' && attribute in mark.before ?
				{ ...mark, before: { ...mark.before, [ attribute ]: shortened( mark.before[ attribute ] ) } } :
			mark ) );
	};

	if ( table && element.name === 'tableRow' ) {
		const rows = [ ...table.getChildren() ].filter( child => child.is( 'element', 'tableRow' ) );

		shorten( 'headingRows', element.index! );
		shorten( 'footerRows', rows.length - 1 - element.index! );
	} else if ( table && ( element.parent as ModelElement ).index === 0 && !element.parent!.isEmpty ) {
		shorten( 'headingColumns', element.index! );
	}
}

/** Whether a table has lost all its rows, or a row all its cells but fillers. */
export function isEmptyGrid( element: ModelElement ): boolean {
	return element.name === 'tableRow' && [ ...element.getChildren() ].every( cell => cell.hasAttribute( FILLER ) ) ||
		element.name === 'table' && ![ ...element.getChildren() ].some( child => child.is( 'element', 'tableRow' ) );
}
