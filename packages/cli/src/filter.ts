import type { TrackedDocument } from '../../../src/headless.js';
import type { Options } from './arguments.js';

/** The filter that `--id` and `--author` ask for. An id may itself hold a comma. */
export function filterFor( document: TrackedDocument, { id, author }: Options ): { ids?: Array<string>; author?: string } {
	const known = new Set( document.changes.map( change => change.id ) );

	return { author, ids: id?.flatMap( value => known.has( value ) ? value : value.split( ',' ).map( part => part.trim() ) ) };
}
