import type { ModelElement, ModelPosition, ModelWriter } from 'ckeditor5';
import { selectedCells } from './table-struck.js';

/**
 * Keeps the selection on the same content while the cells of an edited table are taken apart. One that comes to reach from one
 * piece into another becomes a selection of cells.
 *
 * @param pieces The cells that each cell is about to become.
 * @returns What to call afterwards, with the blocks that have taken over the content of others.
 */
export function holdSelection(
	writer: ModelWriter, table: ModelElement, pieces: ReadonlyMap<ModelElement, ReadonlyArray<ModelElement>>
): ( successors: ReadonlyMap<ModelElement, ModelElement> ) => void {
	const { selection } = writer.model.document;
	const { isBackward: backward, isCollapsed } = selection;
	const cellAt = ( position: ModelPosition ): ModelElement | undefined =>
		position.getAncestors().find( element => element.parent?.parent === table ) as ModelElement | undefined;

	const positions = [ selection.getFirstPosition()!, selection.getLastPosition()! ];
	const object = selection.getSelectedElement();
	const [ cells, around ] = [ selectedCells( selection, table ), cellAt( positions[ 0 ] ) ];
	const ends = positions.map( ( { parent, offset } ) => ( { parent: parent as ModelElement, offset } ) );
	const attributes = [ ...selection.getAttributes() ];

	const select = ( edited: ReadonlyArray<ModelElement> ): void => {
		const all = edited.flatMap( cell => pieces.get( cell )! ).sort( ( a, b ) => a.isBefore( b ) ? -1 : 1 );

		writer.setSelection( all.map( cell => writer.createRangeOn( cell ) ), { backward } );
	};

	return successors => {
		if ( cells.length || !around || !pieces.has( around ) ) {
			return cells.some( cell => pieces.get( cell )!.some( piece => piece !== cell ) ) ? select( cells ) : undefined;
		}

		const positionOf = ( { parent, offset }: typeof ends[ number ] ): ModelPosition => {
			const block = successors.get( parent ) ?? parent;

			return writer.createPositionAt( block, Math.min( offset, block.maxOffset ) );
		};

		const [ start, end ] = object ? [ writer.createPositionBefore( object ), writer.createPositionAfter( object ) ] : ends.map( positionOf );
		const isInCells = !object && !isCollapsed && ends.some( ( { parent } ) => parent === around ) && pieces.get( around )!.length > 1;

		if ( isInCells || !cellAt( start ) || cellAt( start ) !== cellAt( end ) ) {
			select( [ around ] );
		} else if ( !writer.createRange( start, end ).isEqual( selection.getFirstRange()! ) ) {
			writer.setSelection( writer.createRange( start, end ), { backward } );
			attributes.forEach( ( [ key, value ] ) => isCollapsed && writer.setSelectionAttribute( key, value ) );
		}
	};
}
