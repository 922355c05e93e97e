import type { DowncastInsertEvent, Editor, ModelElement, ModelNode, ModelWriter, TableUtils } from 'ckeditor5';
import type { Ledger } from '../model/ledger.js';
import { ATTRIBUTE, descendantsOf } from '../model/model-marks.js';

/** On a cell that is in no version of its table. */
export const FILLER = 'redlineFiller';

/**
 * Old and new cells side by side need not make a rectangle, as when a row is added after a column was deleted. The table
 * feature would fill the gaps with cells that stay for good. This fills them first, with cells that are not saved and go
 * when they are no longer needed.
 */
export function setUpFillerCells( editor: Editor, ledger: Ledger ): void {
	const { model } = editor;

	model.schema.addAttributeCheck( context => context.endsWith( 'tableCell' ), FILLER );

	editor.data.downcastDispatcher.on<DowncastInsertEvent<ModelElement>>( 'insert:tableCell', ( event, { item }, { consumable } ) => {
		if ( item.hasAttribute( FILLER ) ) {
			for ( const node of [ item, ...model.createRangeIn( item ).getItems() ] ) {
				consumable.consume( node, 'insert' );
			}

			event.stop();
		}
	}, { priority: 'highest' } );

	model.document.registerPostFixer( writer => {
		if ( !ledger.size || !editor.plugins.has( 'TableUtils' ) ) {
			return false;
		}

		const { version } = model.document;

		changedTables( editor ).forEach( table => fillGaps( editor, writer, table, false ) );

		return model.document.version !== version;
	} );
}

function changedTables( { model }: Editor ): Set<ModelElement> {
	const tables = new Set<ModelElement | null>();

	for ( const entry of model.document.differ.getChanges() ) {
		const position = entry.type === 'attribute' ? entry.range.start : entry.position;
		const { parent } = position;

		if ( parent.name === 'table' || parent.name === 'tableRow' || position.findAncestor( 'tableCell' )?.hasAttribute( FILLER ) ) {
			tables.add( position.findAncestor( 'table' ) );
		}

		for ( const node of entry.type === 'insert' && entry.name !== '$text' ? descendantsOf( position.nodeAfter! ) : [] ) {
			tables.add( node.is( 'element', 'table' ) ? node : null );
		}
	}

	tables.delete( null );

	return tables as Set<ModelElement>;
}

/** @param isFinal The table is a decided copy, on which no post-fixer runs. Its gaps get ordinary cells. */
export function fillGaps( editor: Editor, writer: ModelWriter, table: ModelElement, isFinal: boolean ): void {
	const tableUtils: TableUtils = editor.plugins.get( 'TableUtils' );
	const childrenOf = ( parent: ModelElement ): Array<ModelElement> => [ ...parent.getChildren() ] as Array<ModelElement>;
	const rows = childrenOf( table ).filter( row => row.name === 'tableRow' );
	const isMarked = ( node: ModelNode ): boolean => node.hasAttribute( ATTRIBUTE );

	// What someone has written in is a cell like any other.
	for ( const cell of rows.flatMap( childrenOf ) ) {
		if ( cell.hasAttribute( FILLER ) && writer.model.hasContent( writer.createRangeIn( cell ), { ignoreMarkers: true } ) ) {
			writer.removeAttribute( FILLER, cell );
		}
	}

	const widths = rows.map( () => 0 );
	const hasMarks = rows.some( row => isMarked( row ) || childrenOf( row ).some( isMarked ) );

	for ( const { row, cell } of hasMarks || isFinal ? tableUtils.createTableWalker( table, { includeAllSlots: true } ) : [] ) {
		widths[ row ] += Number( !cell.hasAttribute( FILLER ) );
	}

	const widest = widths.reduce( ( a, b ) => Math.max( a, b ), 0 );

	rows.forEach( ( row, index ) => {
		const fillers = childrenOf( row ).filter( cell => cell.hasAttribute( FILLER ) );
		const needed = widest - widths[ index ];

		fillers.slice( needed ).forEach( cell => writer.remove( cell ) );

		for ( let count = fillers.length; count < needed; count++ ) {
			const cell = writer.createElement( 'tableCell', { [ FILLER ]: true } );

			writer.appendElement( 'paragraph', cell );
			writer.append( cell, row );
		}

		if ( isFinal ) {
			childrenOf( row ).forEach( cell => writer.removeAttribute( FILLER, cell ) );
		}
	} );
}
