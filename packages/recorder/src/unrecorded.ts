import {
	descendantsOf, isTextBlock, marksOf, mergeMarks, releaseElements, type ModelMark, type RedlineEditing
} from '@ckeditor5-redline/core';
import type { ModelElement, ModelNode, ModelWriter } from 'ckeditor5';
import { isStruck } from './accepted-text/struck-content.js';
import { alterMarks } from './restore/write-marks.js';

/**
 * With recording off, an edit still must not take struck text with it. So one that touches any is recorded all the same, which puts
 * that text back, and its changes are accepted at once.
 *
 *     [a-(b)c] and Delete   is recorded as   -(a)-(b)-(c)   and leaves   -(b)
 */
export function acceptAtOnce( editing: RedlineEditing, writer: ModelWriter, keys: ReadonlySet<string> ): void {
	editing.guard.pause( () => {
		editing.updateIndex();

		for ( const host of new Set( [ ...keys ].flatMap( key => [ ...editing.index.hostsOf( key ) ] ) ) ) {
			freeNewContent( writer, host, keys );
			keepStruckText( writer, host, keys );
		}

		editing.decideKeys( { verdict: 'accept', ids: keys } );
	} );
}

/** What is written with recording off is no part of the insertion that it stands in. */
function freeNewContent( writer: ModelWriter, host: ModelElement, keys: ReadonlySet<string> ): void {
	const isNew = ( node: ModelNode ): boolean => marksOf( node ).some( mark => mark.type === 'insert' && keys.has( mark.change ) );
	const added = [ host, ...host.getChildren() ].filter( node => isNew( node ) && !isStruck( node ) );

	alterMarks( writer, added, marks => marks.filter( mark => mark.type !== 'insert' || keys.has( mark.change ) ) );

	if ( added.length ) {
		releaseElements( writer, host );
	}
}

/** A block that goes stays for the sake of the struck text in it, as a part of that deletion. A widget goes with all that it holds. */
function keepStruckText( writer: ModelWriter, block: ModelElement, keys: ReadonlySet<string> ): void {
	const { schema } = writer.model;
	const goes = ( node: ModelNode ): boolean => marksOf( node ).some( mark => mark.type === 'delete' && keys.has( mark.change ) );
	const isInWidget = block.getAncestors().some( node => goes( node as ModelNode ) && schema.isLimit( node ) );
	const struck = isTextBlock( schema, block ) && goes( block ) && !isInWidget ?
			[ ...descendantsOf( block ) ].filter( node => marksOf( node ).some( mark => mark.type === 'delete' && !keys.has( mark.change ) ) ) :
			[];

	if ( !struck.length ) {
		return;
	}

	const heir = marksOf( struck[ 0 ] ).filter( mark => mark.type === 'delete' && !keys.has( mark.change ) ).slice( 0, 1 );
	const around = ( block.getAncestors( { includeSelf: true } ) as Array<ModelNode> ).filter( goes );
	const isOwnDeletion = ( mark: ModelMark ): boolean => mark.type === 'delete' && keys.has( mark.change );

	alterMarks( writer, [ ...struck, ...around ], marks => mergeMarks( heir, marks.filter( mark => !isOwnDeletion( mark ) ) ) );
}
