import { Redline, RedlineEditing, marksOf, type Change, type Verdict } from '@ckeditor5-redline/core';
import type { Editor, ModelNode } from 'ckeditor5';
import { VersionPreview } from '../display/version-preview.js';
import { Outline } from './outline.js';

/** Whether the host permits one decision: by `config.redline.canDecide`, and by leaving the change's root editable. */
export function mayDecide( editor: Editor, change: Change, verdict: Verdict ): boolean {
	return permissionOf( editor, verdict )( change );
}

function permissionOf( editor: Editor, verdict: Verdict ): ( change: Change ) => boolean {
	const canDecide = editor.config.get( 'redline.canDecide' );
	const editing = editor.plugins.get( RedlineEditing );
	const { author } = editor.plugins.get( Redline );
	const { disabledRoots } = editor.plugins.get( VersionPreview );

	const isLocked = ( { id }: Change ): boolean => disabledRoots.length > 0 &&
		[ ...editing.index.hostsOf( editing.keyOf( id )! ) ].some( host => disabledRoots.includes( host.root.rootName! ) );

	return change => !isLocked( change ) && ( !canDecide || !!canDecide( change, { verdict, author } ) );
}

/**
 * The ids of the changes that the user must leave pending: those that the host forbids, and those that cannot be
 * decided without deciding or removing a forbidden one.
 */
export function withheldIds( editor: Editor, verdict: Verdict ): Set<string> {
	const editing = editor.plugins.get( RedlineEditing );
	const isPermitted = permissionOf( editor, verdict );
	const forbidden = editing.changes.filter( change => !isPermitted( change ) );
	const withheld = new Set( forbidden.map( change => change.id ) );
	const waiters = new Map<string, Array<string>>();
	const removing = verdict === 'accept' ? 'delete' : 'insert';

	const removersOf = ( node: ModelNode ): Array<string> => node.getAncestors( { includeSelf: true } )
		.flatMap( inner => marksOf( inner ).filter( mark => mark.type === removing ) )
		.flatMap( mark => editing.changeOf( mark.change )?.id ?? [] );

	for ( const { id } of forbidden ) {
		const removers = editor.plugins.get( Outline ).piecesOf( editing.keyOf( id )! )
			.map( ( { node } ) => removersOf( node ).filter( other => other !== id ) );

		// A change that keeps a piece stays pending, so only what could remove all of it is held back.
		if ( removers.every( ids => ids.length ) ) {
			removers.flat().forEach( other => withheld.add( other ) );
		}
	}

	for ( const { id, waitsFor = [] } of withheld.size ? editing.changes : [] ) {
		for ( const other of waitsFor ) {
			waiters.set( other, waiters.get( other ) ?? [] );
			waiters.get( other )!.push( id );
		}
	}

	// Iterating a set also visits what is added on the way.
	for ( const id of withheld ) {
		const bases = verdict === 'reject' ? editing.changeOf( editing.keyOf( id )! )?.dependsOn ?? [] : [];

		[ ...bases, ...waiters.get( id ) ?? [] ].filter( other => editing.keyOf( other ) !== undefined ).forEach( other => withheld.add( other ) );
	}

	return withheld;
}
