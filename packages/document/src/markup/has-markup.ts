/** No branch can fail once it has begun, so the scan is linear. */
const CONSTRUCT = /(<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$))|<\?[^>]*>?|<[^\s<>](?:[^<>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*>?/g;
const QUOTED_VALUE = /(=\s*)("[^"]*"|'[^']*')/g;

/** HTML's elements that hold text, however much it looks like tags. */
const TEXT_ELEMENT = /^<(script|style|textarea|xmp)(?=[\s>])/i;

/** Room for `xmlns:`, a prefix and white space. */
const LONGEST_DECLARATION = 200;

const CODE_FENCE = /^ {0,3}(```|~~~)[^]*?^ {0,3}\1/gm;

/**
 * Whether the pattern matches in a tag, a doctype or a processing instruction. Markup that is only quoted does not count: in text,
 * a comment, a CDATA section, an attribute value, an HTML script or text area, or a Markdown code block.
 */
export function hasMarkup( source: string, pattern: RegExp ): boolean {
	return findMarkup( source, pattern ) >= 0;
}

/** The offset of the first construct that `hasMarkup()` would count, or -1. */
export function findMarkup( source: string, pattern: RegExp ): number {
	if ( !pattern.test( source ) ) {
		return -1;
	}

	const isXml = /^\s*<\?xml\s/.test( source );
	const text = /^\s*</.test( source ) ? source : source.replace( CODE_FENCE, block => ' '.repeat( block.length ) );

	CONSTRUCT.lastIndex = 0;

	for ( let match = CONSTRUCT.exec( text ); match; match = CONSTRUCT.exec( text ) ) {
		const [ construct, literal ] = match;

		if ( !literal && pattern.test( construct.startsWith( '<?' ) ? construct : construct.replace( QUOTED_VALUE, maskValue ) ) ) {
			return match.index;
		}

		const name = isXml || construct.endsWith( '/>' ) ? undefined : TEXT_ELEMENT.exec( construct )?.[ 1 ];

		if ( name ) {
			const endTag = Object.assign( new RegExp( `</${ name }`, 'gi' ), { lastIndex: CONSTRUCT.lastIndex } );

			CONSTRUCT.lastIndex = endTag.exec( text )?.index ?? text.length;
		}
	}

	return -1;
}

/** A pattern for the usual prefix of a namespace and for the one that the source first declares for it, with the colon. */
export function prefixPattern( source: string, usual: string, uris: ReadonlyArray<string> ): string {
	const declared = uris.flatMap( uri => {
		const end = source.indexOf( uri );
		const match = end > 0 && /\sxmlns(?::([\w.-]+))?\s*=\s*["']$/.exec( source.slice( Math.max( end - LONGEST_DECLARATION, 0 ), end ) );

		return match ? match[ 1 ]?.replaceAll( '.', '\\.' ).concat( ':' ) ?? '' : [];
	} );

	return `(?:${ [ `${ usual }:`, ...declared ].join( '|' ) })`;
}

function maskValue( _match: string, equals: string, value: string ): string {
	return equals + value.replace( /[<>=]/g, '_' );
}
