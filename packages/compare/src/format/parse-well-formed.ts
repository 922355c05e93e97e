import { element, isBlank, nameSet, text, type Attributes, type Node } from '@ckeditor5-redline/document';
import { decodeHTML, decodeHTMLAttribute } from 'entities/decode';

const TAG = /<(\/?)([a-z][a-z\d]*)((?:[ \t\n]+[a-z][a-z\d:_-]*="[^"]*"){0,100})[ \t\n]*\/?>/y;
const ATTRIBUTE = /([a-z][a-z\d:_-]*)="([^"]*)"/g;

const PHRASES = 'a abbr b cite code del em font i ins kbd mark q s small span strong sub sup u';
const INLINE = nameSet( `${ PHRASES } br img` );
const FLOW = nameSet( `${ PHRASES } br img hr p h1 h2 h3 h4 h5 h6 pre div section article blockquote figure figcaption ul ol table` );
const VOID = nameSet( 'br img hr col' );

/** What each element may hold with none of HTML's repairs setting in. The others hold `INLINE`. */
const CONTENT = new Map( Object.entries( {
	'body div section article blockquote figure figcaption li td th caption': FLOW,
	'ul ol': nameSet( 'li' ),
	table: nameSet( 'caption colgroup thead tbody tfoot' ),
	colgroup: nameSet( 'col' ),
	'thead tbody tfoot': nameSet( 'tr' ),
	tr: nameSet( 'td th' )
} ).flatMap( ( [ names, content ] ) => names.split( ' ' ).map( name => [ name, content ] as const ) ) );

/** Deeper content is rare, and is left to the parser that reports the limit. */
const MAX_DEPTH = 100;

export const NO_ATTRIBUTES: Attributes = Object.freeze( {} );

/**
 * A quick way to the tree that a browser builds, for the content of a body as editors write it: common elements, each closed
 * and in its proper place, with quoted attributes. For anything else it gives nothing.
 */
export function parseWellFormed( input: string ): Array<Node> | undefined {
	const source = input.includes( '\r' ) ? input.replace( /\r\n?/g, '\n' ) : input;
	const stack = [ { name: 'body', attributes: NO_ATTRIBUTES, start: 0, allowed: FLOW } ];

	// The children of all open elements, in a row.
	const nodes: Array<Node> = [];
	let [ open ] = stack;

	if ( source.includes( '\0' ) ) {
		return undefined;
	}

	for ( let at = 0; at < source.length; ) {
		if ( source[ at ] !== '<' ) {
			const next = source.indexOf( '<', at );
			const raw = source.slice( at, at = next < 0 ? source.length : next );
			let value = raw.includes( '&' ) ? decodeHTML( raw ) : raw;

			if ( open.allowed !== FLOW && open.allowed !== INLINE && !isBlank( text( raw ) ) ) {
				return undefined;
			}

			// A browser skips this line feed.
			if ( open.name === 'pre' && nodes.length === open.start ) {
				value = value.replace( /^\n/, '' );
			}

			if ( value ) {
				nodes.push( text( value ) );
			}

			continue;
		}

		TAG.lastIndex = at;

		const match = TAG.exec( source );

		if ( !match ) {
			return undefined;
		}

		const name = match[ 2 ];

		at = TAG.lastIndex;

		if ( match[ 1 ] ) {
			if ( name !== open.name || stack.length === 1 ) {
				return undefined;
			}

			nodes.push( element( open.name, open.attributes, nodes.splice( open.start ) ) );
			stack.pop();
			open = stack[ stack.length - 1 ];
			continue;
		}

		const attributes = match[ 3 ] ? readAttributes( match[ 3 ] ) : NO_ATTRIBUTES;

		if ( !open.allowed.has( name ) || stack.length > MAX_DEPTH || name === 'a' && stack.some( outer => outer.name === 'a' ) ) {
			return undefined;
		}

		// A browser ignores the slash of `<name/>`.
		if ( VOID.has( name ) ) {
			nodes.push( element( name, attributes ) );
		} else {
			stack.push( open = { name, attributes, start: nodes.length, allowed: CONTENT.get( name ) ?? INLINE } );
		}
	}

	return stack.length === 1 ? nodes : undefined;
}

function readAttributes( spelled: string ): Attributes {
	const attributes: Record<string, string> = {};

	for ( const [ , name, value ] of spelled.matchAll( ATTRIBUTE ) ) {
		if ( !Object.hasOwn( attributes, name ) ) {
			attributes[ name ] = value.includes( '&' ) ? decodeHTMLAttribute( value ) : value;
		}
	}

	return attributes;
}
