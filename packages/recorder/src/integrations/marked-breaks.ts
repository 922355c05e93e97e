import { MARKED_BREAK, plainAttributes } from '@ckeditor5-redline/core';
import type { ModelWriter } from 'ckeditor5';
import type { Journal } from '../observe/journal.js';
import { isStruck } from '../accepted-text/struck-content.js';

/** The editor takes formatting off a line break unless the text after it has it too, but does not know marked breaks. */
export function trimMarkedBreaks( writer: ModelWriter, journal: Journal ): void {
	for ( const node of [ ...journal.hasAttributeChanges ? journal.dirty : [] ].flatMap( parent => [ ...parent.getChildren() ] ) ) {
		if ( !node.is( 'element', MARKED_BREAK ) || !journal.hasChanged( node ) || isStruck( node ) ) {
			continue;
		}

		let next = node.nextSibling;

		while ( next && isStruck( next ) ) {
			next = next.nextSibling;
		}

		Object.entries( next?.is( '$text' ) ? plainAttributes( node ) : {} )
			.forEach( ( [ key, value ] ) => next!.getAttribute( key ) === value || writer.removeAttribute( key, node ) );
	}
}
