import {
	PLACE, differenceOf, indentOf, propertiesOf, sameValue, type Place, type Properties
} from '@ckeditor5-redline/core';
import { uid, type ModelElement, type ModelNode } from 'ckeditor5';
import { isKept } from '../observe/align.js';
import { propertiesBefore, type ScopeEdit } from '../observe/find-edits.js';
import { withFormat } from './format-marks.js';
import { isReformattable } from '../integrations/whole-units.js';
import type { Context, Entry } from './plan.js';

/** A live block beside removed ones. */
interface Neighbour {
	readonly element: ModelElement;
	readonly now: Properties;

	/** The properties that the edit changed, with their old values. */
	readonly changed: Properties;
}

const placeOf = ( properties: Properties ): Place => properties[ PLACE ] as Place;

/** The list attributes that all items of one list share. */
const styleOf = ( { list }: Place ): Properties =>
	Object.fromEntries( Object.entries( list ).filter( ( [ key ] ) => !/item|checked|^htmlLi|^listIndent$/i.test( key ) ) );

/**
 * Gives each removed block the properties that it comes back with. Those are its old ones, unless it would then cut a list or a
 * quote in two, or stand out from a line or a list that the edit reformatted. A format mark keeps the old ones.
 */
export function fitIn( entries: ReadonlyArray<Entry>, edit: ScopeEdit, context: Context ): void {
	const { editor, journal, authorship, changeOf } = context;
	const blocks = entries.filter( entry => entry.item.kind !== 'inline' );

	if ( blocks.every( entry => entry.fate !== 'removed' ) ) {
		return;
	}

	const formats = new Map( edit.steps.filter( isKept ).map( step => [ step.now, edit.formats.get( step ) ] ) );
	const neighbour = ( entry: Entry | undefined ): Neighbour | undefined => entry && {
		element: entry.item.token as ModelElement,
		now: propertiesOf( editor, entry.item.token as ModelElement ),
		changed: formats.get( entry.item ) ?? {}
	};

	for ( let start = 0, end = 1; start < blocks.length; start = end++ ) {
		if ( blocks[ start ].fate !== 'removed' ) {
			continue;
		}

		while ( blocks[ end ]?.fate === 'removed' ) {
			end++;
		}

		const run = blocks.slice( start, end );
		const [ above, below ] = [ neighbour( blocks[ start - 1 ] ), neighbour( blocks[ end ] ) ];
		const old = run.map( entry => propertiesBefore( editor, journal, entry.item ) );
		let wanted = run.map( ( entry, index ) => journal.aside.has( entry.item.token as ModelElement ) ?
				following( entry, old[ index ], above, below ) :
			old[ index ] );

		if ( below ) {
			wanted = above ? wanted.map( properties => inSharedContainers( properties, above, below ) ) : wanted;
			wanted = cutsList( wanted.map( placeOf ), below ) ? wanted.map( properties => asItemBefore( properties, below ) ) : wanted;
		}

		run.forEach( ( entry, index ) => {
			const properties = entry.properties = isReformattable( old[ index ], wanted[ index ] ) ? wanted[ index ] : old[ index ];

			entry.marks = withFormat( entry.marks, differenceOf( old[ index ], properties ), properties, authorship, () => changeOf() );
		} );
	}
}

/** What a block that was set aside would be like, had the edit reached it. */
function following( entry: Entry, old: Properties, above: Neighbour | undefined, below: Neighbour | undefined ): Properties {
	const isTail = entry.marks.every( mark => mark.type !== 'delete' );

	if ( isTail ) {
		const followed = { ...old, ...Object.fromEntries( Object.keys( above?.changed ?? {} ).map( key => [ key, above!.now[ key ] ?? null ] ) ) };

		return above?.changed[ PLACE ] ? withPlace( followed, placeOf( above.now ), ownId( old ) ) : followed;
	}

	const moved = [ below, above ].filter( other => other?.changed[ PLACE ] ) as Array<Neighbour>;
	const { list, containers } = placeOf( old );
	const leader = moved.find( other => sameValue( styleOf( placeOf( other.changed ) ), styleOf( placeOf( old ) ) ) &&
		!sameValue( styleOf( placeOf( other.changed ) ), styleOf( placeOf( other.now ) ) ) &&
		placeOf( other.changed ).list.listIndent === list.listIndent );

	// A paragraph becomes an item, or an item a paragraph, only between two that do.
	if ( !leader || moved.length < 2 && !( list.listItemId && placeOf( leader.now ).list.listItemId ) ) {
		return old;
	}

	return withPlace( old, { list: placeOf( leader.now ).list, containers }, ownId( old ) );
}

function inSharedContainers( properties: Properties, above: Neighbour, below: Neighbour ): Properties {
	const { list, containers } = placeOf( properties );
	const around = placeOf( below.now ).containers;
	const ancestors = new Set( above.element.getAncestors() );
	const apart = below.element.getAncestors().filter( ancestor => !ancestors.has( ancestor ) ).length;
	const shared = around.slice( 0, around.length - apart );

	return sameValue( containers.slice( 0, shared.length ), shared ) ? properties : { ...properties, [ PLACE ]: { list, containers: shared } };
}

/** Whether the list feature would alter `below` or the items after it, if blocks with these places stood before it. */
function cutsList( places: ReadonlyArray<Place>, below: Neighbour ): boolean {
	const target = placeOf( below.now );
	const indent = indentOf( below.element );

	if ( indent < 0 ) {
		return false;
	}

	const before = openItems( below.element );
	let open = before.map( ( block ): Place => ( { list: Object.fromEntries( block.getAttributes() ), containers: target.containers } ) );

	for ( const place of places ) {
		const isSibling = !!place.list.listItemId && sameValue( place.containers, target.containers );

		open = isSibling ? [ ...open.slice( 0, place.list.listIndent as number ), place ] : [];
	}

	const later = new Set<unknown>();

	for ( let block: ModelNode | null = below.element; block && indentOf( block ) >= 0; block = block.nextSibling ) {
		later.add( block.getAttribute( 'listItemId' ) );
	}

	const isCut = ( block: ModelNode, depth: number ): boolean =>
		later.has( block.getAttribute( 'listItemId' ) ) && open[ depth ]?.list.listItemId !== block.getAttribute( 'listItemId' );

	// An item takes the style of the one before it.
	const restyles = places.includes( open[ indent ] ) && open[ indent ].list.listType === target.list.listType &&
		!sameValue( styleOf( open[ indent ] ), styleOf( target ) );

	return open.length < indent || before.some( isCut ) || restyles;
}

/** For each depth, the last block of the item that is open just before a block. */
function openItems( block: ModelElement ): Array<ModelNode> {
	const open: Array<ModelNode> = [];

	for ( let above = block.previousSibling; above && indentOf( above ) >= 0 && !open[ 0 ]; above = above.previousSibling ) {
		if ( !open.length || indentOf( above ) < open.findIndex( item => item ) ) {
			open[ indentOf( above ) ] = above;
		}
	}

	return open;
}

/** In the place of `below`: as a block of its item if that begins further up, or else as an item of its own. */
function asItemBefore( properties: Properties, below: Neighbour ): Properties {
	const id = below.element.getAttribute( 'listItemId' );
	const continues = openItems( below.element ).some( block => block.getAttribute( 'listItemId' ) === id );

	return withPlace( properties, placeOf( below.now ), continues ? id : ownId( properties ) );
}

function ownId( properties: Properties ): unknown {
	return placeOf( properties ).list.listItemId ?? uid();
}

function withPlace( properties: Properties, { list, containers }: Place, listItemId: unknown ): Properties {
	return { ...properties, [ PLACE ]: { list: list.listItemId ? { ...list, listItemId } : list, containers } };
}
