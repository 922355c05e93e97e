import { LINE, attributeOf, type ElementNode, type Node, type SourceTag, type TextNode } from '../nodes.js';
import { RAW_TEXT_ELEMENTS, SKIPS_LINE_FEED, VOID_ELEMENTS, type Syntax } from './syntax.js';

const ESCAPES: Record<string, string> = {
	'&': '&amp;',
	'<': '&lt;',
	'>': '&gt;',
	'"': '&quot;',
	'\u00A0': '&nbsp;',
	'\t': '&#9;',
	'\n': '&#10;',
	'\r': '&#13;'
};

const SPELLED_ATTRIBUTE = /[\s/]*([^\s/>][^\s/>=]*)(?:\s*=\s*(?:"[^"]*"|'[^']*'|[^\s>]*))?/gy;

/** `&CounterClockwiseContourIntegral` */
const LONGEST_REFERENCE = 32;

/** What cannot end a tag or start another attribute. */
const SAFE_NAME = /^[^\s"'<>/=]+$/;

export function escapeText( value: string, syntax: Syntax ): string {
	return value.replace( syntax === 'xml' ? /[&<>]/g : /[&<>\u00A0]/g, character => ESCAPES[ character ] );
}

export function escapeAttribute( value: string, syntax: Syntax ): string {
	return value.replace( syntax === 'xml' ? /[&<>"\t\n\r]/g : /[&<>"\u00A0]/g, character => ESCAPES[ character ] );
}

/** Writes nodes as markup and ignores their marks. What has not changed since parsing keeps its spelling. */
export function serialize( nodes: ReadonlyArray<Node>, syntax: Syntax ): string {
	let output = '';

	for ( const node of nodes ) {
		if ( node.type === 'element' ) {
			output += serializeElement( node, syntax );
		} else if ( node.type === 'text' ) {
			output += node.raw === undefined ? escapeText( node.value, syntax ) : withoutLooseBracket( node.raw );
		} else {
			output += node.raw;
		}
	}

	return output;
}

/** A `<` that was text where it stood could open a tag once other text follows it. */
function withoutLooseBracket( raw: string ): string {
	return raw.endsWith( '<' ) ? `${ raw.slice( 0, -1 ) }&lt;` : raw;
}

/** Two texts that are about to meet, spelled so that they form no character reference, nor XML's `]]>`. */
export function spelledApart( left: TextNode, right: TextNode, syntax: Syntax ): [ TextNode, TextNode ] {
	if ( syntax === 'html' ) {
		return [ /&[#\w]*$/.test( left.raw?.slice( -LONGEST_REFERENCE ) ?? '' ) ? { ...left, raw: undefined } : left, right ];
	}

	return [ left, left.value.endsWith( ']' ) && right.raw ? { ...right, raw: right.raw.replace( /^(\]?)>/, '$1&gt;' ) } : right ];
}

function serializeElement( node: ElementNode, syntax: Syntax ): string {
	const { name, children, source } = node;

	if ( name === LINE ) {
		return serialize( children, syntax );
	}

	const isVoid = syntax === 'html' && VOID_ELEMENTS.has( name );
	const content = syntax === 'html' ? serializeHtmlContent( node ) : serialize( children, syntax );

	if ( !source?.open ) {
		const open = `<${ name }${ spellAttributes( Object.entries( node.attributes ), syntax ) }`;

		if ( isVoid ) {
			return `${ open }>${ content }`;
		}

		return syntax === 'xml' && !content ? `${ open }/>` : `${ open }>${ content }</${ name }>`;
	}

	const isRenamed = source.name !== name;
	const open = !isRenamed && source.attributes === node.attributes ? source.open : respell( node, source, syntax );
	const isSelfClosed = !source.close && open.endsWith( '/>' );

	if ( isVoid || isSelfClosed && !content ) {
		return open + content;
	}

	const close = !isRenamed && source.close || `</${ name }>`;

	return ( isSelfClosed ? open.replace( /\s*\/>$/, '>' ) : open ) + content + close;
}

function serializeHtmlContent( { name, children, source }: ElementNode ): string {
	if ( RAW_TEXT_ELEMENTS.has( name ) ) {
		return children.map( child => child.type === 'text' ? child.value : serialize( [ child ], 'html' ) ).join( '' );
	}

	const content = serialize( children, 'html' );

	// A line feed of the text's own needs one before it for the browser to skip, unless the tag was spelled with that.
	return SKIPS_LINE_FEED.has( name ) && /^[\r\n]/.test( content ) && !source?.open.endsWith( '\n' ) ? `\n${ content }` : content;
}

/** Rewrites a start tag, leaving the attributes that did not change as they were spelled. */
function respell( node: ElementNode, source: SourceTag, syntax: Syntax ): string {
	const nameEnd = source.open.search( /[\s/>]/ );
	const pending = new Map( Object.entries( node.attributes ) );
	let output = node.name === source.name ? source.open.slice( 0, nameEnd ) : `<${ node.name }`;
	let end = nameEnd;

	for ( const [ spelling, spelledName ] of source.open.slice( nameEnd ).matchAll( SPELLED_ATTRIBUTE ) ) {
		const name = syntax === 'html' ? spelledName.toLowerCase() : spelledName;
		const value = pending.get( name );

		if ( value !== undefined ) {
			output += value === attributeOf( source, name ) ? spelling : spellAttributes( [ [ name, value ] ], syntax );
		}

		pending.delete( name );
		end += spelling.length;
	}

	return output + spellAttributes( [ ...pending ], syntax ) + source.open.slice( end );
}

function spellAttributes( entries: Array<[string, string]>, syntax: Syntax ): string {
	return entries
		.filter( ( [ name ] ) => isSafeName( name ) )
		.map( ( [ name, value ] ) => ` ${ name }="${ escapeAttribute( value, syntax ) }"` )
		.join( '' );
}

/** Whether a name can be written in a tag. Readers check the names that they take from attribute values. */
export function isSafeName( name: string ): boolean {
	return SAFE_NAME.test( name );
}
