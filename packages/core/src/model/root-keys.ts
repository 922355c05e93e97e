import type { ModelRootElement } from 'ckeditor5';
import type { ChangeIndex } from './change-index.js';

/** The keys of the pending changes that have a mark in a root. */
export function keysIn( index: ChangeIndex, root: ModelRootElement ): Array<string> {
	return [ ...index.keys ].filter( key => [ ...index.hostsOf( key ) ].some( host => host.root === root ) );
}
