import type { Editor, FindAndReplaceUtils, ModelElement } from 'ckeditor5';
import { isStruck } from '../accepted-text/struck-content.js';

/** Searching reads the accepted text of each block, so it skips deleted text and finds a word that has some in the middle. */
export function setUpFindAndReplace( editor: Editor ): void {
	if ( !editor.plugins.has( 'FindAndReplaceUtils' ) ) {
		return;
	}

	const utils = editor.plugins.get( 'FindAndReplaceUtils' ) as FindAndReplaceUtils;
	const update = utils.updateFindResultFromRange.bind( utils );

	utils.updateFindResultFromRange = ( range, model, find, results ) => update( range, model, ( { item, text } ) => {
		const children = [ ...( item as ModelElement ).getChildren() ];

		if ( !children.some( isStruck ) ) {
			return find( { item, text } );
		}

		const offsets = children.flatMap(
			node => isStruck( node ) ? [] : Array.from( { length: node.offsetSize }, ( _, index ) => node.startOffset! + index )
		);

		const found = find( { item, text: offsets.map( offset => text[ offset ] ).join( '' ) } );

		return ( found && 'results' in found ? found.results : found ?? [] ).flatMap(
			result => result.end! > result.start! ? { ...result, start: offsets[ result.start! ], end: offsets[ result.end! - 1 ] + 1 } : []
		);
	}, results );
}
