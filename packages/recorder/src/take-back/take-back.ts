/*
 * An edit that its author takes back leaves no change. After each edit, this looks for changes of that author which together leave
 * the accepted text as it would be without them, and rejects them:
 *
 *     -(ten)+(te)   and "n" is typed   gives   ten
 *     -(ten)+(ti)   and "n" is typed   gives   -(ten)+(tin)
 *
 * Only whole changes go, so a replacement never crumbles into the letters that differ.
 */

import {
	ChangeIndex, KEY, RedlineEditing, decideFragment, decideInModel, descendantsOf, isMarkedAs, marksOf, plainAttributes, sameValue, settleLists,
	type ModelMark
} from '@ckeditor5-redline/core';
import { ModelTreeWalker, type Editor, type ModelElement, type ModelNode, type ModelPosition, type ModelWriter } from 'ckeditor5';
import { isRemoval, type Authorship } from '../plan/authorship.js';
import { holdSelection } from './hold-selection.js';

/** Every combination of the changes beside an edit is tried, so their number and distance are limited. */
const MOST_NEIGHBOURS = 4;
const MOST_STEPS = 100;

/** @param edited The marks on what the edit added, removed or formatted. */
export function takeBack( editor: Editor, writer: ModelWriter, authorship: Authorship, edited: ReadonlyArray<ModelMark> ): void {
	const { ledger, index: indexBefore } = editor.plugins.get( RedlineEditing );
	const { differ } = editor.model.document;
	const isOwn = ( mark: ModelMark ): boolean => mark.type !== 'format' && authorship.isOwn( mark ) && !ledger.get( mark.change ).waitsFor;
	const touched = new Set( edited.filter( isOwn ).map( mark => mark.change ) );

	if ( !touched.size ) {
		return;
	}

	const places = differ.getChanges().map( entry => entry.type === 'attribute' ? entry.range.start : entry.position );
	const groups = [ ...new Set( [ places[ 0 ], places.at( -1 ) ] ) ]
		.flatMap( place => place ? combinations( keysBeside( editor, place, isOwn ) ) : [] )
		.filter( keys => keys.length > 1 && keys.some( key => touched.has( key ) ) );
	const candidates = [ ...[ ...touched ].map( key => [ key ] ), ...groups ];

	// The editor's index describes the document as it was before this change block.
	const index = new ChangeIndex();

	index.update( differ );
	new Set( candidates.flat().flatMap( key => [ ...indexBefore.hostsOf( key ) ] ) ).forEach( host => index.refresh( host ) );

	for ( const ids of candidates.map( keys => new Set( keys ) ) ) {
		const hosts = [ ...new Set( [ ...ids ].flatMap( key => [ ...index.hostsOf( key ) ] ) ) ];
		const blocks = [ ...ids ].every( key => index.has( key ) ) && mayCancel( ledger, hosts, ids ) && blocksAround( hosts );

		if ( blocks && sameValue( acceptedText( editor, writer, blocks ), acceptedText( editor, writer, blocks, ids ) ) ) {
			const restoreSelection = holdSelection( writer, blocks );
			const elements = blocks.flatMap( block => [ ...descendantsOf( block ) ] ).filter( node => node.is( 'element' ) );

			elements.forEach( element => index.refresh( element ) );
			settleLists( editor, writer, decideInModel( editor, writer, index, { verdict: 'reject', ids } ) );
			elements.forEach( element => index.refresh( element ) );
			restoreSelection();
		}
	}
}

/** The author's changes that no settled content, and no insertion by someone else, keeps apart from a position. */
function keysBeside( { model }: Editor, startPosition: ModelPosition, isOwn: ( mark: ModelMark ) => boolean ): Array<string> {
	const sides = ( [ 'forward', 'backward' ] as const ).map( direction => {
		const keys = new Set<string>();
		let steps = 0;

		for ( const { item } of new ModelTreeWalker( { startPosition, direction } ) ) {
			const own = marksOf( item ).filter( isOwn );
			const isContent = item.is( '$textProxy' ) || model.schema.isObject( item );

			if ( ++steps > MOST_STEPS || isContent && !own.length && !isMarkedAs( item, 'delete' ) ) {
				break;
			}

			own.forEach( mark => keys.add( mark.change ) );
		}

		return [ ...keys ];
	} );

	const nearestFirst = sides.flatMap( keys => [ ...keys.entries() ] ).sort( ( a, b ) => a[ 0 ] - b[ 0 ] ).map( ( [ , key ] ) => key );

	return [ ...new Set( nearestFirst ) ].slice( 0, MOST_NEIGHBOURS );
}

function combinations( keys: ReadonlyArray<string> ): Array<Array<string>> {
	return keys.reduce<Array<Array<string>>>( ( found, key ) => [ ...found, ...found.map( others => [ ...others, key ] ) ], [ [] ] );
}

/** A quick test that spares most keystrokes the full comparison: the changes both add and remove, and the letters are the same. */
function mayCancel( ledger: RedlineEditing[ 'ledger' ], hosts: ReadonlyArray<ModelElement>, keys: ReadonlySet<string> ): boolean {
	const types = new Set<ModelMark[ 'type' ]>();
	let [ added, removed ] = [ '', '' ];

	for ( const node of hosts.flatMap( host => [ host, ...host.getChildren() ] ) ) {
		const marks = marksOf( node );
		const own = marks.filter( mark => keys.has( mark.change ) );

		own.forEach( mark => types.add( mark.type ) );

		// Inside a later deletion any change leaves the accepted text as it is, but counts again if that deletion is rejected.
		if ( own.length && marks.some( mark => isRemoval( mark ) && own.every( other => ledger.isOlder( other.change, mark.change ) ) ) ) {
			return false;
		}

		if ( own.length && node.is( '$text' ) && marks.every( mark => !isRemoval( mark ) || own.includes( mark ) ) ) {
			const [ isAdded, isRemoved ] = [ own.some( mark => mark.type === 'insert' ), own.some( isRemoval ) ];

			added += isAdded && !isRemoved ? node.data : '';
			removed += isRemoved && !isAdded ? node.data : '';
		}
	}

	const sorted = ( text: string ): string => text.split( '' ).sort().join( '' );
	const goesBothWays = ( types.has( 'insert' ) || types.has( 'split' ) ) && ( types.has( 'delete' ) || types.has( 'join' ) );

	// A note may stand for something that the editor does not show.
	return goesBothWays && !types.has( 'note' ) && added.length === removed.length && sorted( added ) === sorted( removed );
}

/** The children of the root from the first host to the last, and on each side those that a marked break can reach. */
function blocksAround( hosts: ReadonlyArray<ModelElement> ): Array<ModelElement> | undefined {
	const root = hosts[ 0 ].root as ModelElement;

	if ( hosts.some( host => host.root !== root || host === root ) ) {
		return;
	}

	const indexes = hosts.map( host => host.getPath()[ 0 ] ).sort( ( a, b ) => a - b );
	const blocks = [ ...root.getChildren() ] as Array<ModelElement>;
	const isUnmarked = ( block: ModelElement ): boolean => !marksOf( block ).length;
	const first = blocks.findLastIndex( ( block, index ) => index < indexes[ 0 ] && isUnmarked( block ) );
	const last = blocks.findIndex( ( block, index ) => index > indexes.at( -1 )! && isUnmarked( block ) );

	return blocks.slice( Math.max( first, 0 ), last < 0 ? undefined : last + 1 );
}

/** The accepted version of blocks as plain data, optionally without some changes. Ids count only by which blocks share them. */
function acceptedText( editor: Editor, writer: ModelWriter, blocks: ReadonlyArray<ModelElement>, rejected?: ReadonlySet<string> ): unknown {
	const copy = writer.createDocumentFragment();
	const ids = new Map<unknown, number>();

	const describe = ( node: ModelNode ): unknown => {
		const { listItemId: id, [ KEY ]: _key, ...attributes } = plainAttributes( node );
		const content = node.is( '$text' ) ? node.data : [ ...( node as ModelElement ).getChildren() ].map( describe );

		return [ ( node as ModelElement ).name, attributes, ids.get( id ) ?? ids.set( id, ids.size ).get( id ), content ];
	};

	blocks.forEach( block => writer.append( writer.cloneElement( block ), copy ) );

	if ( rejected ) {
		decideFragment( editor, writer, copy, 'reject', rejected );
	}

	decideFragment( editor, writer, copy, 'accept' );

	return [ ...copy.getChildren() ].map( describe );
}
