import { serialize, toIsoTime, type ChangeInit } from '@ckeditor5-redline/document';
import type { Manifest } from '../manifest.js';
import { ORIGIN_KEY, spellTime, type Origin } from '../origin.js';
import { isNumber } from '../records.js';
import { idOf, type Binding } from './bind-anchors.js';
import { propertiesOf, type Entry } from './extract-records.js';

/** One change for each record or group of records, unless the manifest ties several together. */
export function declareChanges(
	entries: ReadonlyArray<Entry>, bindings: ReadonlyMap<Entry, Binding>, manifest: Manifest, newId: () => string
): { changes: Array<ChangeInit>; owners: Map<Binding, string> } {
	const listed = new Map( manifest.changes?.flatMap( change => change.records.map( id => [ id, change ] as const ) ) );
	const keyOf = ( binding: Binding ): object => listed.get( binding.id ) ?? binding.entry.group ?? binding;
	const members = new Map<object, Array<Binding>>(
		entries.flatMap( entry => bindings.has( entry ) ? [ [ keyOf( bindings.get( entry )! ), [] ] ] : [] )
	);
	const taken = new Set( [ ...bindings.values() ].map( binding => binding.id ) );
	const owners = new Map<Binding, string>();
	const fillers = new Set( manifest.fillers );

	bindings.forEach( binding => members.get( keyOf( binding ) )!.push( binding ) );

	const changes = [ ...members.values() ].map( ( own ): ChangeInit => {
		const [ { id: first, entry: { node, group, isKnown }, anchor } ] = own;
		const { records: _records, order: _order, ...details } = listed.get( first ) ?? { records: [] };
		const groupId = group && ( idOf( group ) && !taken.has( idOf( group ) ) ? idOf( group ) : newId() );
		const { author, time } = { ...node.attributes, ...group?.attributes };
		const change: ChangeInit = { id: groupId ?? first, author, time: toIsoTime( time ), irreversible: !isKnown, ...details };

		const records = own.map( ( { id, entry } ) => ( {
			id,
			author: entry.node.attributes.author === author ? undefined : entry.node.attributes.author,
			time: entry.node.attributes.time === spellTime( change.time ) ? undefined : entry.node.attributes.time,
			properties: entry.node.name === 'setproperties' ? propertiesOf( entry ) : undefined
		} ) );

		const origin: Origin = {
			group: groupId,
			records,
			...!isKnown && { unknown: serialize( [ node ], 'html' ), anchor },
			...own.some( ( { id } ) => fillers.has( id ) ) && { fills: true }
		};

		const spelled = JSON.stringify( origin );
		const isImplied = isNumber( change.id ) && spelled === JSON.stringify( { records: [ { id: change.id } ] } );

		taken.add( groupId ?? first );
		own.forEach( binding => owners.set( binding, change.id ) );

		return isImplied ? change : { ...change, data: { ...change.data, [ ORIGIN_KEY ]: spelled } };
	} );

	// A change that lies wholly in a stand-in has no record.
	const hidden = manifest.changes?.filter( change => !change.records.length ) ?? [];
	const merged: Array<ChangeInit> = [];
	let next = 0;

	for ( const { records: _records, order = 0, ...change } of hidden ) {
		while ( merged.length < order && next < changes.length ) {
			merged.push( changes[ next++ ] );
		}

		merged.push( change );
	}

	return { changes: [ ...merged, ...changes.slice( next ) ], owners };
}
