import { isBreakMark, joinBlocks, liftOrphanItems, marksOf, removeElement, setMarks } from '@ckeditor5-redline/core';
import { ModelLivePosition, type ModelElement, type ModelWriter } from 'ckeditor5';
import type { Struck } from './find-struck.js';

/**
 * Takes struck content out of the model, as accepting would.
 *
 * @returns The blocks that went.
 */
export function setAside( writer: ModelWriter, { inline, blocks, lines, selection: range }: Struck ): Array<ModelElement> {
	// Text nodes merge when one between them goes, so all places are noted first.
	const ranges = inline.map( node => writer.createRangeOn( node ) ).sort( ( a, b ) => a.start.isBefore( b.start ) ? 1 : -1 );
	const parents = new Set( [ ...blocks, ...lines.flatMap( line => line.blocks ) ].map( block => block.parent! ) );

	const { selection } = writer.model.document;
	const { isBackward } = selection;

	if ( range ) {
		writer.setSelection( range, { backward: isBackward } );
	}

	// A live range does not survive one of its ends moving to another parent.
	const [ start, end ] = [ selection.getFirstPosition()!, selection.getLastPosition()! ]
		.map( position => ModelLivePosition.fromPosition( position, 'toNone' ) );
	const isInText = !selection.isCollapsed && selection.rangeCount === 1 && !selection.getSelectedElement();

	ranges.forEach( range => writer.remove( range ) );
	blocks.forEach( block => removeElement( writer, block ) );

	for ( const { blocks: [ head, ...tails ] } of lines ) {
		tails.forEach( tail => joinBlocks( writer, head, tail ) );
		setMarks( writer, head, marksOf( head ).filter( mark => !isBreakMark( mark ) ) );
	}

	parents.forEach( parent => liftOrphanItems( writer, parent.getChildren() ) );

	if ( isInText ) {
		writer.setSelection( writer.createRange( start.toPosition(), end.toPosition() ), { backward: isBackward } );
	}

	[ start, end ].forEach( position => position.detach() );
	selection.refresh();

	return [ ...blocks, ...lines.flatMap( line => line.blocks.slice( 1 ) ) ];
}
