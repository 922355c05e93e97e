import { parse, textOf, type Node, type Tag } from '@ckeditor5-redline/document';
import type { MappingContext } from './vocabulary.js';

const REFERENCE = /&([\p{L}_:][\p{L}\p{N}_:.-]*);/gu;

/** Comments are matched too, to pass over the declarations in them. */
const DECLARATION = /<!--[^]*?(?:-->|$)|<!ENTITY\s+([^\s%"'<>]+)\s+(?:"([^"]*)"|'([^']*)')/g;
const CDATA = /(<!\[CDATA\[[^]*?\]\]>)/;
const PREDEFINED = /^(?:amp|lt|gt|quot|apos)$/;

/** Entities that refer to each other can grow without bound. These are far above what names and boilerplate need. */
const MAX_CHARACTERS = 5_000_000;
const MAX_DEPTH = 16;

/**
 * The parser leaves entity references as they are spelled, so that XML is written back with them. This gives the text that
 * they stand for: from the doctype's internal subset, else from HTML's names, which XHTML and DocBook share. No file is ever fetched.
 */
export class Entities {
	private readonly declared = new Map<string, string>();
	private readonly expanded = new Map<string, string | undefined>();
	private budget = MAX_CHARACTERS;
	private depth = 0;

	constructor( content: ReadonlyArray<Node>, private readonly context: MappingContext ) {
		const doctype = content.map( node => node.type === 'declaration' ? node.raw : '' ).join( '' );

		for ( const [ , name, double, single ] of doctype.matchAll( DECLARATION ) ) {
			if ( name && !this.declared.has( name ) ) {
				this.declared.set( name, double ?? single );
			}
		}
	}

	/** @param raw The text's spelling. Only that tells a reference from `&amp;name;`. */
	public resolve( value: string, raw: string | undefined ): string {
		if ( !raw || !value.includes( '&' ) ) {
			return value;
		}

		return raw.split( CDATA ).map( ( part, index ) => index % 2 ? part.slice( '<![CDATA['.length, -']]>'.length ) :
				part.replace( /&[^\s&;]+;/g, reference => this.resolveReference( reference ) ) ).join( '' );
	}

	public resolveTag( tag: Tag, spelling: string | undefined ): Tag {
		const used = new Set( spelling?.includes( '&' ) ? spelling.match( REFERENCE ) : [] );

		return !used.size ? tag : { ...tag, attributes: Object.fromEntries( Object.entries( tag.attributes ).map( ( [ name, value ] ) => [
			name,
			value.replace( REFERENCE, ( found, entity ) => used.has( found ) && !PREDEFINED.test( entity ) ? this.resolveReference( found ) : found )
		] ) ) };
	}

	private resolveReference( reference: string ): string {
		const name = reference.slice( 1, -1 );

		if ( name.startsWith( '#' ) || PREDEFINED.test( name ) ) {
			return textOf( parse( reference, 'xml' ) );
		}

		if ( !this.expanded.has( name ) ) {
			// An entity that refers to itself finds this.
			this.expanded.set( name, undefined );
			this.expanded.set( name, this.expand( name ) );
		}

		const value = this.expanded.get( name );

		if ( value !== undefined && value.length <= this.budget ) {
			this.budget -= value.length > reference.length ? value.length : 0;

			return value;
		}

		this.context.warn( {
			code: 'unresolved-entity',
			message: `The entity ${ reference } ${ this.declared.has( name ) ? 'expands too far' : 'is not defined here' }. It is shown by name.`
		} );

		return reference;
	}

	private expand( name: string ): string | undefined {
		const declared = this.declared.get( name );

		if ( declared === undefined ) {
			const decoded = textOf( parse( `&${ name };`, 'html' ) );

			// HTML also decodes the start of a longer name, and leaves the rest.
			return decoded.length > 1 && decoded.endsWith( ';' ) ? undefined : decoded;
		}

		if ( this.depth >= MAX_DEPTH ) {
			return undefined;
		}

		this.depth++;

		// Character references are replaced once when an entity is declared, so `&#38;#60;` is the way to spell `<`.
		const spelled = declared.replace( /<[^<>]*>/g, '' ).replace( /&#(?:38|x26);/g, '&' );
		const value = this.resolve( spelled, spelled );

		this.depth--;

		return value;
	}
}
