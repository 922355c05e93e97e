import { isMarkedAs } from '@ckeditor5-redline/core';
import type { Editor, FindAndReplaceUtils } from 'ckeditor5';

/** Searching skips deleted text. */
export function setUpFindAndReplace( editor: Editor ): void {
	if ( !editor.plugins.has( 'FindAndReplaceUtils' ) ) {
		return;
	}

	// The feature reads a line break for each thing that is not text, and nothing that is searched for holds one.
	( editor.plugins.get( 'FindAndReplaceUtils' ) as FindAndReplaceUtils ).rangeToText = range => Array.from(
		range.getItems( { shallow: true } ),
		item => item.is( '$textProxy' ) && !isMarkedAs( item, 'delete' ) ? item.data : '\n'.repeat( item.offsetSize )
	).join( '' );
}
