import { RedlineEditing, marksOf, type Change } from '@ckeditor5-redline/core';
import type { Editor, ModelElement, ModelItem, ModelPosition } from 'ckeditor5';

/** The changes that a selection covers, or the one that a caret is in or next to. */
export function changesAtSelection( editor: Editor ): Array<Change> {
	const { selection } = editor.model.document;
	const editing = editor.plugins.get( RedlineEditing );

	if ( !editing.changes.length ) {
		return [];
	}

	const covered = new Set<string>();

	for ( const range of selection.isCollapsed ? [] : selection.getRanges() ) {
		for ( const { item, type } of range.getWalker() ) {
			// A break is covered by passing the end of its block; the rest of a block's marks by holding all of it.
			const isWhole = !item.is( 'element' ) || range.containsRange( editor.model.createRangeOn( item ), true );

			marksOf( item )
				.filter( mark => mark.type === 'split' || mark.type === 'join' ? type === 'elementEnd' : isWhole )
				.forEach( mark => covered.add( mark.change ) );
		}
	}

	const keys = covered.size ? [ ...covered ] : nearestKeys( selection.getFirstPosition()!, selection.isCollapsed ).slice( 0, 1 );

	return keys.flatMap( key => editing.changeOf( key ) ?? [] );
}

/** From the text beside the position outwards, and on each node the newest change first. */
function nearestKeys( position: ModelPosition, isCaret: boolean ): Array<string> {
	const beside: Array<ModelItem | null> = isCaret ? [ position.textNode, position.nodeAfter, position.nodeBefore ] : [];
	const around = position.getAncestors().reverse() as Array<ModelElement>;
	const isAtBreak = isCaret && position.isAtEnd;

	return [ ...beside.filter( node => !!node ), ...around ].flatMap( node => marksOf( node )
		.filter( mark => mark.type !== 'split' && mark.type !== 'join' || isAtBreak && node === position.parent )
		.map( mark => mark.change )
		.reverse() );
}
