import {
	RedlineError, TrackedDocument, element, htmlFormat, isElement, toIsoTime, toSource, walk, withChildren,
	withLimits, withoutAttributes, type ChangeInit, type Limits, type Node, type Problem
} from '@ckeditor5-redline/document';
import { mergeBox } from './blocks/merge-blocks.js';
import { Comparison } from './comparison.js';
import { isPage, parseAsBrowser } from './parse-as-browser.js';
import { GENERATED_ATTRIBUTES, UNMARKABLE_PARENTS } from './signatures.js';

export interface CompareOptions {

	/** Who the changes are credited to. */
	readonly author?: string | { readonly id?: string; readonly name: string };

	/** When they were made, in ISO 8601 or as a date. */
	readonly time?: string | Date;

	/** What is refused as too large: each version, and the number of changes between them. */
	readonly limits?: Limits;
}

/** Compares two versions of an HTML document. Rejecting every change of the result gives `before`, and accepting them `after`. */
export function compare( before: string, after: string, options: CompareOptions = {} ): TrackedDocument {
	return withLimits( options?.limits, () => compareVersions( before, after, creditOf( options ?? {} ) ) );
}

function compareVersions( before: string, after: string, credit: Partial<ChangeInit> ): TrackedDocument {
	const warnings: Array<Problem> = [];
	const sources = [ toPlainHtml( before, 'old', warnings ), toPlainHtml( after, 'new', warnings ) ];
	const asPage = sources.some( isPage );
	const [ parsed, current ] = sources.map( source => parseAsBrowser( source, asPage ) );
	const old = [ ...GENERATED_ATTRIBUTES ].some( name => sources[ 0 ].includes( name ) ) ? withoutReusedIds( parsed, current ) : parsed;
	const comparison = new Comparison();

	// Nothing around the root element of a page can be marked.
	const merged = asPage ?
			current.map( node => isElement( node ) ? mergeBox( old.find( isElement )!, node, false, comparison ) : node ) :
		mergeBox( element( 'body', {}, old ), element( 'body', {}, current ), false, comparison ).children;

	if ( sources.some( source => source.includes( '<!' ) || source.includes( '<?' ) ) ) {
		warnOfUnmarked( unmarkable( old, asPage ), unmarkable( current, asPage ), warnings );
	}

	const { content, changes } = comparison.finish( merged );

	return new TrackedDocument( {
		format: 'html', syntax: 'html', content, changes: changes.map( change => ( { ...change, ...credit } ) ), warnings
	} );
}

function creditOf( { author, time }: CompareOptions ): Partial<ChangeInit> {
	const { id, name } = typeof author === 'object' && author ? author : { id: undefined, name: author };
	const spelled = time instanceof Date ? time.toJSON() : time;
	const isoTime = typeof spelled === 'string' ? toIsoTime( spelled ) : undefined;

	if ( author !== undefined && typeof name !== 'string' ) {
		throw new RedlineError( 'bad-argument', 'The author must be a name, or an object with a "name".' );
	}

	if ( time !== undefined && !isoTime ) {
		throw new RedlineError( 'bad-argument', `The time must be a date, or a string in ISO 8601, not "${ time }".` );
	}

	return { ...name && { author: name }, ...id !== undefined && { authorId: `${ id }` }, ...isoTime && { time: isoTime } };
}

function toPlainHtml( input: string, version: string, warnings: Array<Problem> ): string {
	if ( typeof input !== 'string' ) {
		throw new RedlineError( 'bad-argument', `The ${ version } version must be a string of HTML.` );
	}

	const source = toSource( input.replace( /^\uFEFF/, '' ) );
	const tracked = source.text.includes( 'data-redline-' ) && htmlFormat.detect!( source ) ? htmlFormat.read!( source, {} ) : undefined;

	if ( !tracked?.changes.length ) {
		return source.text;
	}

	warnings.push( { code: 'changes-accepted', message: `The ${ version } version has pending changes. It was compared with them accepted.` } );

	return htmlFormat.write!( tracked.version( 'accept' ), {} ) as string;
}

/** Two list items with one id are one item to an editor, so an old item gives up an id that the new version uses. */
function withoutReusedIds( old: ReadonlyArray<Node>, current: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	const used = new Set<string>();

	walk( current, node => GENERATED_ATTRIBUTES.forEach( name => isElement( node ) && used.add( node.attributes[ name ] ) ) );

	const strip = ( nodes: ReadonlyArray<Node> ): Array<Node> => nodes.map( node => !isElement( node ) ? node : withChildren(
		withoutAttributes( node, name => GENERATED_ATTRIBUTES.has( name ) && used.has( node.attributes[ name ] ) ), strip( node.children )
	) );

	return strip( old );
}

/** The doctype, and the comments that stand where HTML has no room for a mark. */
function unmarkable( nodes: ReadonlyArray<Node>, isUnmarkable: boolean, found = new Set<string>() ): Set<string> {
	for ( const node of nodes ) {
		if ( node.type === 'element' ) {
			unmarkable( node.children, UNMARKABLE_PARENTS.has( node.name ), found );
		} else if ( node.type !== 'text' && isUnmarkable ) {
			found.add( node.raw );
		}
	}

	return found;
}

function warnOfUnmarked( old: ReadonlySet<string>, current: ReadonlySet<string>, warnings: Array<Problem> ): void {
	for ( const [ own, other, version ] of [ [ old, current, 'old' ], [ current, old, 'new' ] ] as const ) {
		own.forEach( raw => other.has( raw ) || warnings.push( {
			code: 'difference-not-marked',
			message: `Only the ${ version } version has ${ raw.slice( 0, 80 ) }, in a place where HTML has no room for a mark.`
		} ) );
	}
}
