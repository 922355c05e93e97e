import type { Node } from './nodes.js';
import { RedlineError, type Place } from './problems.js';

/** How much input is read before it is refused with `limit-exceeded`. `Infinity` lifts any limit but `depth`. */
export interface Limits {

	/** The length of an input or of one XML file in an archive: bytes, or characters of a string. */
	readonly size?: number;

	/** What all files of an archive unpack to, in bytes. */
	readonly unpackedSize?: number;

	/** Tags, comments and instructions in an input or in one XML file of an archive. Memory grows with these more than with size. */
	readonly tags?: number;

	/** Levels of nested elements. It can only be lowered. */
	readonly depth?: number;

	/** Pending changes in a document. */
	readonly changes?: number;
}

export const DEFAULT_LIMITS: Required<Limits> = Object.freeze( {
	size: 128 * 1024 * 1024,
	unpackedSize: 512 * 1024 * 1024,
	tags: 5_000_000,

	// Chromium stops nesting here, and the tree walks recurse.
	depth: 512,
	changes: 500_000
} );

const EXCESS: Record<keyof Limits, ( most: number ) => string> = {
	size: most => `The input is longer than ${ most } bytes or characters`,
	unpackedSize: most => `The archive unpacks to more than ${ most } bytes`,
	tags: most => `The input has more than ${ most } tags`,
	depth: most => `Elements are nested more than ${ most } levels deep`,
	changes: most => `The document has more than ${ most } changes`
};

/** What readers may add to the nesting of their source: parts, lines and old tags. */
const ADDED_LEVELS = 128;

/** Reading is synchronous, so the limits of a call can reach every parser under it without each format handing them on. */
let active: Required<Limits> | undefined;

/** Checks the limits that a caller gave, and adds the defaults. */
export function resolveLimits( limits: Limits | undefined ): Required<Limits> {
	if ( limits !== undefined && typeof limits !== 'object' ) {
		throw new RedlineError( 'bad-argument', 'The limits must be an object.' );
	}

	const given = Object.entries( limits ?? {} ).filter( ( [ , value ] ) => value !== undefined );

	for ( const [ name, value ] of given ) {
		if ( !Object.keys( DEFAULT_LIMITS ).includes( name ) ) {
			throw new RedlineError( 'bad-argument', `There is no limit "${ name }". Use one of: ${ Object.keys( DEFAULT_LIMITS ).join( ', ' ) }.` );
		}

		if ( typeof value !== 'number' || !( value >= 0 ) || name === 'depth' && value > DEFAULT_LIMITS.depth ) {
			const range = name === 'depth' ? ` to ${ DEFAULT_LIMITS.depth }` : '';

			throw new RedlineError( 'bad-argument', `The limit "${ name }" must be a number from 0${ range }, not ${ value }.` );
		}
	}

	return { ...DEFAULT_LIMITS, ...Object.fromEntries( given ) };
}

/** Runs a synchronous job under the limits. With none given, those of an enclosing job go on. */
export function withLimits<Result>( limits: Limits | undefined, job: () => Result ): Result {
	const outer = active;

	active = limits === undefined && outer || resolveLimits( limits );

	try {
		return job();
	} catch ( error ) {
		// Deleted content is parsed apart from its place, so nesting can add up before `admitTree()` sees it.
		throw error instanceof Error && /call stack size|too much recursion/i.test( error.message ) && !( error instanceof RedlineError ) ?
				limitError( 'depth', active.depth ) :
			error;
	} finally {
		active = outer;
	}
}

export function currentLimits(): Required<Limits> {
	return active ?? DEFAULT_LIMITS;
}

export function limitError( name: keyof Limits, most: number, place?: Partial<Place> ): RedlineError {
	return new RedlineError( 'limit-exceeded', `${ EXCESS[ name ]( most ) } (the limit "${ name }").`, place );
}

/** Only input is limited: outside `withLimits()`, a document that was let in can be decided and written. */
export function enforceLimit( name: keyof Limits, amount: number ): void {
	if ( active && amount > active[ name ] ) {
		throw limitError( name, active[ name ] );
	}
}

/** Refuses markup by its size and its number of tags, before any tree is built. */
export function admitText( text: string ): string {
	const most = currentLimits().tags;
	let count = 0;

	enforceLimit( 'size', text.length );

	for ( let at = text.length > most ? text.indexOf( '<' ) : -1; at >= 0 && count <= most; at = text.indexOf( '<', at + 1 ) ) {
		count++;
	}

	enforceLimit( 'tags', count );

	return text;
}

/** Refuses a tree that is too deep to walk, which stored content and old places can build from shallow markup. */
export function admitTree( nodes: ReadonlyArray<Node>, room: number = currentLimits().depth + ADDED_LEVELS ): void {
	for ( const node of nodes ) {
		if ( room < 0 || node.marks.some( mark => mark.type === 'place' && mark.path.length > room ) ) {
			throw limitError( 'depth', currentLimits().depth );
		}

		if ( node.type === 'element' ) {
			admitTree( node.children, room - 1 );
		}
	}
}
