import { decodeHTML, decodeHTMLAttribute, decodeXML } from 'entities/decode';
import { Parser, type Handler } from 'htmlparser2';
import { currentLimits, limitError } from '../limits.js';
import { NO_MARKS, type Attributes, type ElementNode, type Node, type RawNode } from '../nodes.js';
import { RedlineError, createLocator } from '../problems.js';
import { RAW_TEXT_ELEMENTS, type Syntax } from './syntax.js';

/** A doctype with an internal subset, which the tokenizer would cut at its first `>`. */
const DOCTYPE_WITH_SUBSET = /<!DOCTYPE(?:[^[>"']|"[^"]*"|'[^']*')*\[(?:<!--[^]*?-->|<(?!!--)|[^\]"'<]|"[^"]*"|'[^']*')*\]\s*>/y;
const PROLOG_ITEM = /\s+|<\?[^]*?\?>|<!--[^]*?-->/y;

export interface ParseOptions {

	/** HTML only: elements that never have content, even when written `<name>`. What they seem to hold follows them. */
	readonly emptyElements?: ReadonlySet<string>;
}

/**
 * Parses a document or a fragment, keeping the source's spelling on the nodes.
 *
 * HTML is read leniently and its names are lower-cased. Unlike a browser, the parser honours `<name/>` and leaves
 * unknown elements inside tables where they are. XML must nest properly, but may have several roots and undeclared
 * prefixes. Entities that a doctype declares are not expanded.
 */
export function parse( source: string, syntax: Syntax, options: ParseOptions = {} ): Array<Node> {
	return new TreeBuilder( source, syntax, options ).build();
}

interface OpenElement {
	readonly name: string;
	readonly attributes: Attributes;
	readonly children: Array<Node>;
	readonly open: string;
	readonly offset: number;
}

class TreeBuilder implements Partial<Handler> {
	private readonly root: Array<Node> = [];
	private readonly stack: Array<OpenElement> = [];
	private readonly parser: Parser;
	private readonly isXml: boolean;
	private readonly maxDepth = currentLimits().depth;
	private children = this.root;

	/** The end of the last construct that was read. */
	private cursor = 0;
	private inCdata = false;

	constructor( private readonly source: string, syntax: Syntax, options: ParseOptions ) {
		this.isXml = syntax === 'xml';
		this.parser = new MarkerAwareParser( this, this.isXml, options.emptyElements );
	}

	public build(): Array<Node> {
		this.parser.end( this.isXml ? maskInternalSubset( this.source ) : this.source );
		this.expectNoGapBefore( this.source.length );

		return this.root;
	}

	public onopentag( name: string, attributes: Record<string, string>, isImplied: boolean ): void {
		const offset = Math.max( this.parser.startIndex, this.cursor );
		const open = isImplied ? '' : this.take();

		if ( this.stack.length >= this.maxDepth ) {
			throw limitError( 'depth', this.maxDepth, createLocator( this.source )( offset ) );
		}

		if ( /[&\t\n\r]/.test( open ) ) {
			for ( const key of Object.keys( attributes ) ) {
				attributes[ key ] = this.isXml ?
						decodeXML( attributes[ key ].replace( /\r\n|[\t\n\r]/g, ' ' ) ) :
						decodeHTMLAttribute( attributes[ key ] );
			}
		}

		this.children = [];
		this.stack.push( { name, attributes, children: this.children, open, offset } );
	}

	public onclosetag( _name: string, isImplied: boolean ): void {
		// A tag that the end of the input cuts off is closed without having been opened.
		if ( this.stack.at( -1 )?.name !== _name ) {
			return;
		}

		const { name, attributes, children, open, offset } = this.stack.pop()!;

		if ( this.isXml && isImplied && !open.endsWith( '/>' ) ) {
			this.fail( 'malformed-xml', `The element <${ name }> is not closed.`, offset );
		}

		const source = { name, attributes, open, close: isImplied || !open ? '' : this.take(), offset };
		const node: ElementNode = { type: 'element', name, attributes, children, marks: NO_MARKS, source };

		this.children = this.stack.at( -1 )?.children ?? this.root;
		this.children.push( node );
	}

	public ontext( data: string ): void {
		const raw = this.inCdata ? this.take() : data;
		const isLiteral = this.inCdata || !this.isXml && RAW_TEXT_ELEMENTS.has( this.stack.at( -1 )?.name ?? '' );
		const value = isLiteral || !data.includes( '&' ) ? data : ( this.isXml ? decodeXML : decodeHTML )( data );
		const last = this.children.at( -1 );

		if ( !this.inCdata ) {
			this.expectNoGapBefore( this.parser.endIndex + 1 - data.length );
			this.cursor = this.parser.endIndex + 1;
		}

		if ( last?.type === 'text' ) {
			this.children[ this.children.length - 1 ] = { ...last, value: last.value + value, raw: last.raw + raw };
		} else {
			this.children.push( { type: 'text', value, raw, marks: NO_MARKS } );
		}
	}

	public oncdatastart(): void {
		this.inCdata = true;
	}

	public oncdataend(): void {
		this.inCdata = false;
	}

	public oncomment(): void {
		this.addRaw( 'comment' );
	}

	public onprocessinginstruction( name: string ): void {
		this.addRaw( name.startsWith( '?' ) ? 'instruction' : 'declaration' );
	}

	private addRaw( type: RawNode[ 'type' ] ): void {
		const raw = this.take();

		this.children.push( { type, raw, offset: this.cursor - raw.length, marks: NO_MARKS } );
	}

	/** The source of the construct that the parser has just read, from its `<` to its `>`. */
	private take(): string {
		const start = this.source.indexOf( '<', Math.max( this.parser.startIndex, this.cursor ) );
		const end = this.source.indexOf( '>', this.parser.endIndex ) + 1 || this.source.length;

		this.expectNoGapBefore( start );
		this.cursor = end;

		return this.source.slice( start, end );
	}

	/** The parser passes over stray end tags and unfinished tags without a word. */
	private expectNoGapBefore( offset: number ): void {
		if ( this.isXml && offset > this.cursor ) {
			this.fail( 'malformed-xml', `Unexpected markup "${ this.source.slice( this.cursor, offset ).slice( 0, 40 ) }".`, this.cursor );
		}
	}

	private fail( code: string, message: string, offset: number ): never {
		throw new RedlineError( code, message, createLocator( this.source )( offset ) );
	}
}

class MarkerAwareParser extends Parser {
	constructor( handler: Partial<Handler>, xmlMode: boolean, private readonly emptyElements?: ReadonlySet<string> ) {
		super( handler, { xmlMode, decodeEntities: false, recognizeSelfClosing: true } );
	}

	protected override isVoidElement( name: string ): boolean {
		return super.isVoidElement( name ) || !!this.emptyElements?.has( name );
	}
}

/** Where the doctype or the root begins. */
export function endOfProlog( source: string ): number {
	let offset = 0;

	for ( PROLOG_ITEM.lastIndex = 0; PROLOG_ITEM.test( source ); ) {
		offset = PROLOG_ITEM.lastIndex;
	}

	return offset;
}

/** Blanks the inside of a doctype for the tokenizer. Offsets stay, so the node still gets the real source. */
function maskInternalSubset( source: string ): string {
	const offset = endOfProlog( source );

	DOCTYPE_WITH_SUBSET.lastIndex = offset;

	const length = DOCTYPE_WITH_SUBSET.exec( source )?.[ 0 ].length;

	return length ? source.slice( 0, offset ) + '<!DOCTYPE'.padEnd( length - 1 ) + source.slice( offset + length - 1 ) : source;
}
