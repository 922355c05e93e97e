import { isElement, walk, type Change, type Node } from '@ckeditor5-redline/document';
import { isAnchor } from '../anchors.js';
import { originOf, type Origin } from '../origin.js';
import { highestId, isNumber, type ChangeRecord, type Records } from '../records.js';

/** A change with the records that it is written as. */
export interface NumberedChange {
	readonly change: Change;
	readonly origin?: Origin;

	/** The id of its `multiplepropertychange`. */
	readonly group?: string;
	readonly records: ReadonlyArray<ChangeRecord>;
}

/**
 * Gives the records that the content refers to their ids: those that the change had in its page, else its own if that is a
 * number, else new numbers above all that are in use.
 *
 * @returns The changes, and the final id for each draft id.
 */
export function numberRecords( content: ReadonlyArray<Node>, drafts: Records, changes: ReadonlyArray<Change>, floor: bigint ): {
	numbered: Array<NumberedChange>;
	ids: Map<string, string>;
} {
	const used = recordsByChange( content, drafts );
	const origins = new Map( changes.map( change => [ change.id, originOf( change ) ] ) );
	const taken = new Set<string>();
	const ids = new Map<string, string>();
	let last = highestId(
		[ ...origins ].flatMap( ( [ id, origin ] ) => [ id, origin?.group ?? '', ...origin?.records.map( record => record.id ) ?? [] ] ),
		floor
	);

	const numbered = changes.map( ( change ): NumberedChange => {
		const origin = origins.get( change.id );
		const records = used.get( change.id ) ?? [];
		const own = isNumber( change.id ) ? change.id : undefined;

		const take = ( wanted: string | undefined ): string => {
			const isFree = !!wanted && !taken.has( wanted ) && ( wanted === change.id || !origins.has( wanted ) || !isNumber( wanted ) );
			const id = isFree ? wanted : `${ ++last }`;

			taken.add( id );

			return id;
		};

		if ( origin?.unknown !== undefined && records.length && records.every( record => record.type === 'note' ) ) {
			const id = take( origin.records[ 0 ]?.id );

			records.forEach( record => ids.set( record.id, id ) );

			return { change, origin, records: [ { ...records[ 0 ], id } ] };
		}

		const areProperties = records.length > 0 && records.every( record => record.type === 'setproperties' || record.type === 'note' );
		const isGroup = areProperties && ( records.length > 1 || ( origin ? origin.group !== undefined : !!records[ 0 ].properties?.[ 0 ]?.tag ) );
		const group = isGroup ? take( origin ? origin.group : own ) : undefined;

		records.forEach( ( record, index ) => ids.set( record.id, take( origin ? origin.records[ index ]?.id : own ) ) );

		return { change, origin, group, records: records.map( record => ( { ...record, id: ids.get( record.id )! } ) ) };
	} );

	return { numbered, ids };
}

/** In the order of their anchors. */
function recordsByChange( content: ReadonlyArray<Node>, drafts: Records ): Map<string, Array<ChangeRecord>> {
	const found = new Map<string, Array<ChangeRecord>>();

	const visit = ( node: Node ): void => {
		const record = drafts.get( isAnchor( node ) && node.anchor !== 'end' ? node.record : isElement( node ) ? node.attributes.changeid : '' );

		if ( record ) {
			found.set( record.change, found.get( record.change ) ?? [] );
			found.get( record.change )!.push( record );
			walk( record.content ?? [], visit );
		}
	};

	walk( content, visit );

	return found;
}
