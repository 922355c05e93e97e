import type { ChangeInit } from '@ckeditor5-redline/document';
import { conforms, parseJson, type Shape } from './json-shape.js';

/** What EditLive! has no markup for. It is a comment in the hidden block, so the records stay as EditLive! knows them. */
export interface Manifest {

	/** The changes that their records do not describe in full. One with no record has its place in the history as `order`. */
	readonly changes?: ReadonlyArray<ChangeInit & { readonly records: ReadonlyArray<string>; readonly order?: number }>;

	/** By the id of a removal: what it and the insertion after it stand in for, in the `html` format. */
	readonly exact?: Readonly<Record<string, string>>;

	/** The property records that have nothing to undo. */
	readonly notes?: ReadonlyArray<string>;

	/** The removals that emptied a block, which a no-break space now keeps open. */
	readonly fillers?: ReadonlyArray<string>;
}

const PREFIX = '<!--redline ';

const MANIFEST: Shape = {
	'changes?': [ {
		id: 'string',
		records: [ 'string' ],
		'order?': 'number',
		'kind?': 'string',
		'author?': 'string',
		'authorId?': 'string',
		'time?': 'string',
		'description?': 'string',
		'dependsOn?': [ 'string' ],
		'waitsFor?': [ 'string' ],
		'irreversible?': 'boolean',
		'keepsSecond?': 'boolean',
		'keepsSpaces?': 'boolean',
		'data?': { '*': 'string' }
	} ],
	'exact?': { '*': 'string' },
	'notes?': [ 'string' ],
	'fillers?': [ 'string' ]
};

const KINDS = /^(?:insertion|deletion|replacement|format|move|conflict)$/;

/** Escapes what could end the comment, look like markup to a filter or to `detect`, or suffer from a change of encoding. */
export function spellManifest( manifest: Manifest ): string {
	const fields = Object.entries( manifest ).filter( ( [ , value ] ) => Object.keys( value ).length );
	const json = JSON.stringify( Object.fromEntries( fields ) )
		.replace( /[<>&\x7F-\uFFFF]|-(?=-|redline)/g, character => `\\u${ character.charCodeAt( 0 ).toString( 16 ).padStart( 4, '0' ) }` );

	return fields.length ? `${ PREFIX }${ json }-->` : '';
}

export function isManifest( comment: string ): boolean {
	return comment.startsWith( PREFIX );
}

/** Gives nothing when the comment is damaged. */
export function parseManifest( comment: string ): Manifest | undefined {
	const manifest = parseJson( comment.slice( PREFIX.length, -'-->'.length ) );

	return conforms<Manifest>( manifest, MANIFEST ) &&
		!manifest.changes?.some( ( { kind } ) => kind && !KINDS.test( kind ) ) ? manifest : undefined;
}
