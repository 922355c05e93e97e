import { dropDisallowedFormats, isBreakMark, joinBlocks, liftOrphanItems, marksOf, removeElement, setMarks } from '@ckeditor5-redline/core';
import { ModelLivePosition, type ModelElement, type ModelRange, type ModelWriter } from 'ckeditor5';
import { leaveMention } from '../integrations/mentions.js';
import { setAsideInTables } from '../integrations/table-struck.js';
import type { Struck } from './find-struck.js';
import { chosenAttributes, chooseAttributes } from './caret-attributes.js';

/**
 * Takes struck content out of the model, as accepting would, and selects the live part of the selection.
 *
 * @returns The blocks that went.
 */
export function setAside( writer: ModelWriter, { inline, blocks, lines }: Struck, live: ReadonlyArray<ModelRange> ): Array<ModelElement> {
	const { selection } = writer.model.document;
	const { isBackward } = selection;
	const chosen = chosenAttributes( selection );

	// Text nodes merge when one between them goes, so all places are noted first.
	const ranges = inline.map( node => writer.createRangeOn( node ) ).sort( ( a, b ) => a.start.isBefore( b.start ) ? 1 : -1 );
	const parents = new Set( [ ...blocks, ...lines.flatMap( line => line.blocks ) ].map( block => block.parent! ) );

	// A live range does not survive one of its ends moving to another parent.
	const ends = live.map( ( { start, end } ) => [ start, end ].map( position => ModelLivePosition.fromPosition( position, 'toNone' ) ) );

	ranges.forEach( range => writer.remove( range ) );

	const { others, selected } = setAsideInTables( writer, blocks );

	others.forEach( block => removeElement( writer, block ) );

	for ( const { blocks: [ head, ...tails ] } of lines ) {
		tails.forEach( tail => joinBlocks( writer, head, tail, true ) );
		setMarks( writer, head, marksOf( head ).filter( mark => !isBreakMark( mark ) ) );
	}

	parents.forEach( parent => liftOrphanItems( writer, parent.getChildren() ) );

	const kept = selected ?? ends.map( ( [ start, end ] ) => writer.createRange( start.toPosition(), end.toPosition() ) );

	writer.setSelection( kept, { backward: isBackward } );
	ends.flat().forEach( position => position.detach() );
	chooseAttributes( writer, chosen );
	leaveMention( writer );

	return [ ...blocks, ...lines.flatMap( line => line.blocks.slice( 1 ) ) ];
}

/** While content is set aside, a line of code may hold formatted text from behind a deleted break. This is for where it is to stay. */
export function dropFormatsInCode( writer: ModelWriter, blocks: Iterable<ModelElement> ): void {
	for ( const block of [ ...blocks ].filter( own => own.name === 'codeBlock' && own.root.rootName !== '$graveyard' ) ) {
		dropDisallowedFormats( writer, block );
	}
}
