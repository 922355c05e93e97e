import { decodeHTML, decodeHTMLAttribute, decodeXML } from 'entities/decode';
import { Tokenizer, type TokenizerCallbacks } from 'htmlparser2';
import { NO_MARKS, type Node, type RawNode } from '../nodes.js';
import { createLocator, type Problem } from '../problems.js';
import { HtmlTreeBuilder } from './html-tree-builder.js';
import { maskDoctype } from './prolog.js';
import type { Syntax } from './syntax.js';
import { XmlTreeBuilder } from './tree-builder.js';

export interface ParseOptions {

	/** HTML only: elements that never have content, even when written `<name>`. What they seem to hold follows them. */
	readonly emptyElements?: ReadonlySet<string>;

	/** HTML only: gets a warning where a tag or a comment has no end, and so swallows the rest of the source. */
	readonly warnings?: Array<Problem>;
}

/**
 * Parses a document or a fragment, keeping the source's spelling on the nodes.
 *
 * HTML is read leniently and its names are lower-cased. Unlike a browser, the parser honours `<name/>` and leaves
 * unknown elements inside tables where they are. XML must nest properly, but may have several roots and undeclared
 * prefixes. Entities that a doctype declares are not expanded.
 */
export function parse( source: string, syntax: Syntax, options: ParseOptions = {} ): Array<Node> {
	const tree = syntax === 'xml' ? new XmlTreeBuilder( source ) : new HtmlTreeBuilder( source, options.emptyElements );
	const reader = new TokenReader( source, tree, options.warnings );
	const tokenizer = new Tokenizer( { xmlMode: syntax === 'xml', decodeEntities: false, recognizeSelfClosing: true }, reader );

	tokenizer.write( syntax === 'xml' ? maskDoctype( source ) : source );
	tokenizer.end();

	return tree.finish();
}

/**
 * Turns the tokenizer's offsets into tags, text and raw nodes. htmlparser2's own `Parser` is not used: it supplies an end tag only for
 * the innermost element, so it would read `<li><p>a<li>b` as one item inside the other.
 */
class TokenReader implements TokenizerCallbacks {
	private readonly html?: HtmlTreeBuilder;

	/** The end of the last construct that was read. */
	private cursor = 0;

	// The start tag that is being read.
	private tagStart = 0;
	private name = '';
	private attributes: Record<string, string> = {};
	private attributeName = '';
	private attributeValue = '';

	constructor(
		private readonly source: string,
		private readonly tree: XmlTreeBuilder | HtmlTreeBuilder,
		private readonly warnings?: Array<Problem>
	) {
		this.html = tree instanceof HtmlTreeBuilder ? tree : undefined;
	}

	public isInForeignContext(): boolean {
		return !!this.html?.isInForeignContent;
	}

	public onopentagname( start: number, end: number ): void {
		this.tagStart = start - 1;
		this.name = this.nameAt( start, end );
		this.attributes = {};
	}

	public onattribname( start: number, end: number ): void {
		this.attributeName = this.nameAt( start, end );
		this.attributeValue = '';
	}

	public onattribdata( start: number, end: number ): void {
		this.attributeValue += this.source.slice( start, end );
	}

	public onattribend(): void {
		const value = this.attributeValue;

		if ( !Object.hasOwn( this.attributes, this.attributeName ) ) {
			this.attributes[ this.attributeName ] = !/[&\t\n\r]/.test( value ) ? value :
				this.html ? decodeHTMLAttribute( value ) : decodeXML( value.replace( /\r\n|[\t\n\r]/g, ' ' ) );
		}
	}

	public onopentagend( end: number, isSelfClosed = false ): void {
		const { name, attributes, tagStart: offset } = this;

		this.tree.startTag( { name, attributes, open: this.take( offset, end + 1 ), close: '', offset }, isSelfClosed );
	}

	public onselfclosingtag( end: number ): void {
		// The tokenizer also takes `<name / >` for one.
		this.onopentagend( end, this.source[ end - 1 ] === '/' );
	}

	public onclosetag( start: number, end: number ): void {
		const [ first, last ] = [ this.bracketBefore( start ), this.source.indexOf( '>', end ) ];

		if ( last >= 0 ) {
			this.tree.endTag( this.nameAt( start, end ), this.take( first, last + 1 ), first );
		}
	}

	public ontext( start: number, end: number ): void {
		// Where the source ends inside a tag, the tokenizer may offer a part of it as text.
		if ( start !== this.cursor && ( start < this.cursor || this.source[ start - 1 ] !== '>' ) ) {
			return;
		}

		const raw = this.take( start, end );

		this.tree.addText( !raw.includes( '&' ) || this.html?.isInRawText ? raw : ( this.html ? decodeHTML : decodeXML )( raw ), raw );
	}

	public oncdata( start: number, end: number, delimiter: number ): void {
		if ( this.html && !this.html.isInForeignContent ) {
			this.oncomment( start, end );
		} else {
			const raw = this.take( this.bracketBefore( start ), end + 1 );

			this.tree.addText( this.html?.isInRawText ? raw : this.source.slice( start, end - delimiter ), raw );
		}
	}

	public oncomment( start: number, end: number ): void {
		if ( end < this.source.length ) {
			this.addRaw( 'comment', start, end + 1 );
		} else if ( this.html ) {
			// Left open, it would swallow the end tags that are written after it.
			this.warn( 'comment', this.bracketBefore( start ), 'is part of it' );
			this.addRaw( 'comment', start, end, this.source.startsWith( '<![CDATA[', this.bracketBefore( start ) ) ? ']]>' : '-->' );
		} else {
			this.addRaw( 'comment', start, end );
		}
	}

	public ondeclaration( start: number, end: number ): void {
		this.addRaw( 'declaration', start, end + 1 );
	}

	public onprocessinginstruction( start: number, end: number ): void {
		this.addRaw( 'instruction', start, end + '?>'.length );
	}

	public onend(): void {
		if ( this.html && this.source.slice( this.cursor ).replaceAll( '</>', '' ) ) {
			this.warn( 'tag', this.cursor, 'was left out' );
		}

		this.take( this.source.length, this.source.length );
	}

	// Entities are decoded here, since the nodes keep their spelling too.
	public onattribentity(): void {}
	public ontextentity(): void {}

	private addRaw( type: RawNode[ 'type' ], start: number, end: number, missing = '' ): void {
		const offset = this.bracketBefore( start );

		this.tree.add( { type, raw: this.take( offset, end ) + missing, offset, marks: NO_MARKS } );
	}

	private nameAt( start: number, end: number ): string {
		return this.html ? this.source.slice( start, end ).toLowerCase() : this.source.slice( start, end );
	}

	private bracketBefore( offset: number ): number {
		return this.source.lastIndexOf( '<', offset - 1 );
	}

	/** The tokenizer passes over unfinished tags without a word, so each construct must begin where the last one ended. */
	private take( start: number, end: number ): string {
		if ( start > this.cursor && this.tree instanceof XmlTreeBuilder ) {
			throw this.tree.unexpected( this.cursor, start );
		}

		this.cursor = end;

		return this.source.slice( start, end );
	}

	private warn( construct: string, offset: number, fate: string ): void {
		this.warnings?.push( {
			code: 'damaged-markup',
			message: `The ${ construct } "${ this.source.slice( offset, offset + 40 ) }" has no end. All that follows ${ fate }.`,
			...createLocator( this.source )( offset )
		} );
	}
}
