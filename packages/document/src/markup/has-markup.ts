/** No branch can fail once it has begun, so the scan is linear. */
const CONSTRUCT = /(<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$))|<\?[^>]*>?|<[^\s<>](?:[^<>=]+|=\s*"[^"]*"|=\s*'[^']*'|=)*>?/g;
const QUOTED_VALUE = /(=\s*)("[^"]*"|'[^']*')/g;

/** HTML's elements that hold text, however much it looks like tags. */
const TEXT_ELEMENT = /^<(script|style|textarea|xmp)(?=[\s>])/i;

const CODE_FENCE = /^ {0,3}(```|~~~)[^]*?^ {0,3}\1/gm;

/**
 * Whether the pattern matches in a tag, a doctype or a processing instruction. Markup that is only quoted does not count: in text,
 * a comment, a CDATA section, an attribute value, an HTML script or text area, or a Markdown code block.
 */
export function hasMarkup( source: string, pattern: RegExp ): boolean {
	if ( !pattern.test( source ) ) {
		return false;
	}

	const isXml = /^\s*<\?xml\s/.test( source );
	const text = /^\s*</.test( source ) ? source : source.replace( CODE_FENCE, '' );

	CONSTRUCT.lastIndex = 0;

	for ( let match = CONSTRUCT.exec( text ); match; match = CONSTRUCT.exec( text ) ) {
		const [ construct, literal ] = match;

		if ( !literal && pattern.test( construct.startsWith( '<?' ) ? construct : construct.replace( QUOTED_VALUE, maskValue ) ) ) {
			return true;
		}

		const name = isXml || construct.endsWith( '/>' ) ? undefined : TEXT_ELEMENT.exec( construct )?.[ 1 ];

		if ( name ) {
			const endTag = Object.assign( new RegExp( `</${ name }`, 'gi' ), { lastIndex: CONSTRUCT.lastIndex } );

			CONSTRUCT.lastIndex = endTag.exec( text )?.index ?? text.length;
		}
	}

	return false;
}

function maskValue( _match: string, equals: string, value: string ): string {
	return equals + value.replace( /[<>=]/g, '_' );
}
