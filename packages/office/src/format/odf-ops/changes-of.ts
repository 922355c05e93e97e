import { kindOfMarks, type Change, type Mark } from '@ckeditor5-redline/document';
import type { Operation } from './operation.js';

const EFFECTS: Partial<Record<Operation[ 'type' ], Mark[ 'type' ]>> = {
	format: 'format', delete: 'delete', merge: 'delete', 'delete-columns': 'delete'
};

/** The change that each operation belongs to, and those changes, oldest first. */
export function changesOf( operations: ReadonlyArray<Operation>, taken: ReadonlySet<string> ): { ids: Array<string>; changes: Array<Change> } {
	const named = new Set( operations.map( operation => operation.stamp.change ) );
	const groups = new Map<string, Array<Operation>>();

	const ids = operations.map( operation => {
		const { change } = operation.stamp;
		let id = change ?? `op${ operation.origin.number }`;

		while ( taken.has( id ) || id !== change && named.has( id ) ) {
			id += '+';
		}

		groups.set( id, groups.get( id ) ?? [] );
		groups.get( id )!.push( operation );

		return id;
	} );

	const changes = [ ...groups ].sort( ( [ , [ a ] ], [ , [ b ] ] ) => a.stamp.order! - b.stamp.order! || 0 ).map( ( [ id, group ] ) => {
		const { author, time, kind } = group[ 0 ].stamp;

		return { id, author, time, kind: kind ?? kindOfMarks( new Set( group.map( ( { type } ) => EFFECTS[ type ] ?? 'insert' ) ) ) };
	} );

	return { ids, changes };
}
