import { element } from '@ckeditor5-redline/document';
import type { Kind } from '../surface.js';
import type { Block } from './blocks.js';
import type { Dialect } from './dialect.js';

export interface Placement {
	readonly at: number;
	readonly path: Block[ 'path' ];

	/** The block before it, in any version. */
	readonly previous?: Block;
}

/**
 * Finds the place for a new block. It joins a list or a section only when both its neighbours are in it.
 *
 * @param next The block that it goes in front of, or nothing for the end.
 */
export function placeBlock( siblings: ReadonlyArray<Block>, next: Block | undefined, role: Kind, dialect: Dialect ): Placement {
	const limit = next ? siblings.lastIndexOf( next ) : siblings.length;
	let at = limit;

	while ( at && siblings[ at - 1 ].role === 'none' ) {
		at--;
	}

	const previous = siblings[ at - 1 ];

	if ( role === 'row' || role === 'flow' ) {
		return { at: next || role === 'flow' || !previous ? limit : at, path: ( next ?? previous )?.path ?? [] };
	}

	const depth = previous && next ? previous.path.findIndex( ( group, index ) => group !== next.path[ index ] ) : 0;
	const path = previous?.path.slice( 0, depth < 0 ? undefined : depth ) ?? [];
	const left = previous?.path[ path.length ];

	// Out of the groups that only the block before is in, or past the declarations that open a body.
	while ( at < limit && ( previous ? left && siblings[ at ].path[ path.length ] === left : !siblings[ at ].path.length ) ) {
		at++;
	}

	return { at, previous, path: path.length && left && dialect.isList( path.at( -1 )! ) ? [ ...path, element( left.name ) ] : path };
}
