import { gridOf } from '@ckeditor5-redline/core';
import type { Editor, ModelElement, TableUtils } from 'ckeditor5';

const splitOff = new WeakSet<ModelElement>();

/** Whether a new cell was made by splitting another. Its place cannot always tell: in a table of one row, a new column looks the same. */
export function isSplitOff( cell: ModelElement ): boolean {
	return splitOff.has( cell );
}

export function watchCellSplits( editor: Editor ): void {
	if ( !editor.plugins.has( 'TableUtils' ) ) {
		return;
	}

	const tableUtils: TableUtils = editor.plugins.get( 'TableUtils' );

	for ( const method of [ 'splitCellVertically', 'splitCellHorizontally' ] as const ) {
		const split = tableUtils[ method ].bind( tableUtils );

		// One change block, so that the cells are known before the edit is recorded.
		tableUtils[ method ] = ( cell, count ) => editor.model.change( () => {
			const cellsNow = (): Array<ModelElement> => gridOf( cell.findAncestor( 'table' )! ).cells.map( ( { source } ) => source! );
			const before = new Set( cellsNow() );

			split( cell, count );
			cellsNow().filter( other => !before.has( other ) ).forEach( other => splitOff.add( other ) );
		} );
	}
}
