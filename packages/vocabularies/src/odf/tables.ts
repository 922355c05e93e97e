import { findElement, isElement, textOf, type Node } from '@ckeditor5-redline/document';
import {
	DROP, UNWRAP, as, cell, countOf, localName, mappingTable, omit, type MappedElement, type Mapping, type MappingContext
} from '../vocabulary.js';
import { ODF } from './namespaces.js';

/** Text documents have no wider tables. Ranges pasted from a spreadsheet repeat an empty cell up to the sheet's edge. */
const MAX_REPEATS = 64;

const SIMPLE = mappingTable( [
	[ as( 'table' ), 'table' ],
	[ as( 'thead' ), 'table-header-rows' ],
	[ UNWRAP, 'table-rows table-row-group' ],
	[ DROP, 'table-column table-columns table-column-group table-header-columns table-source title desc calculation-settings' ]
] );

export function mapTablePart( element: MappedElement, context: MappingContext ): Mapping | undefined {
	const { local, tag, node, namespaces, ancestors } = element;
	const span = ( name: string ): number => countOf( namespaces.attribute( tag, ODF.table, `number-${ name }-spanned` ), Infinity );

	// A cell with a table in it is not repeated, or nesting would multiply the repeats.
	const repeat = ( child: Node ): Node | Array<Node> => {
		const count = isElement( child ) ? countOf( namespaces.attribute( child, ODF.table, 'number-columns-repeated' ), MAX_REPEATS ) : 1;

		return count > 1 && !findElement( [ child ], inner => localName( inner ) === 'table-row' ) ? Array( count ).fill( child ) : child;
	};

	switch ( local ) {
		case 'table-row':
			if ( countOf( namespaces.attribute( tag, ODF.table, 'number-rows-repeated' ), Infinity ) > 1 && textOf( node.children ).trim() ) {
				context.warn( { code: 'content-not-shown', message: `A repeated row (<${ tag.name }>) is shown only once.` } );
			}

			return { ...as( 'tr' ), children: node.children.flatMap( repeat ) };
		case 'table-cell':
			return cell( localName( ancestors.at( -2 ) ) === 'table-header-rows', span( 'columns' ), span( 'rows' ) );
		case 'covered-table-cell':
			return omit( element, context, 'Cells that a merged cell covers' );
		default:
			return SIMPLE.get( local );
	}
}
