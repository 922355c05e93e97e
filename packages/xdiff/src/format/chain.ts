import type { Change } from '@ckeditor5-redline/document';
import { DATA } from './names.js';

/** The changes in the order of `xdiff:next`. Gives nothing unless the links make one chain that passes each change once. */
export function followChain( changes: ReadonlyArray<Change> ): Array<Change> | undefined {
	const byId = new Map( changes.map( change => [ change.data?.[ DATA.id ] ?? change.id, change ] ) );
	const nextOf = ( change: Change ): Change | undefined => byId.get( change.data?.[ DATA.next ] ?? '' );
	const targets = new Set( changes.map( nextOf ) );
	const chain = new Set<Change>();

	for ( let change = changes.find( first => !targets.has( first ) ); change; change = nextOf( change ) ) {
		if ( chain.has( change ) ) {
			return undefined;
		}

		chain.add( change );
	}

	return chain.size === changes.length ? [ ...chain ] : undefined;
}
