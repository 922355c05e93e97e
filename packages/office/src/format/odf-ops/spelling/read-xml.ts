import {
	RedlineError, createLocator, isBlank, isElement, localOf, nameSet, parse, textOf, type ElementNode, type Node
} from '@ckeditor5-redline/document';
import { CHARACTER, PARAGRAPH, readProperties } from '../odf-properties.js';
import {
	refuse, toCount, type Action, type Formatting, type Image, type OperationList, type Origin, type Path, type Properties
} from '../operation.js';
import { ListBuilder } from './list-builder.js';

const OPERATIONS = nameSet( 'add del split merge' );
const FAMILIES = nameSet( 'text paragraph' );
const OWN_ATTRIBUTES = nameSet( 'type s e name style-name parent-style-name family change author time date kind order accepted' );

/** What a mail program made of an image's address in the specification. */
const MANGLED_URL = /url=""\s+class="moz-txt-link-[\w-]+"\s+href=("[^"<]*")>"[^"<]*"/g;
const PATH_ATTRIBUTE = /\s([^\s=]+)\s*=\s*(?:"([^"]*)"|'([^']*)')/g;

export function readXmlOperations( source: string ): OperationList {
	const locate = createLocator( source );
	const nodes = parse( source.replace( MANGLED_URL, ( all, url ) => `url=${ url }`.padEnd( all.length ) ), 'xml' );

	// The specification names no root element, so there may be any, or none.
	const [ first, second ] = nodes.filter( isElement );
	const root = first && !second && !OPERATIONS.has( localOf( first.name ) ) ? first : undefined;
	const entries = ( root?.children ?? nodes ).filter( node => !isBlank( node ) && !( node.type === 'text' && !node.value.trim() ) );
	const builder = new ListBuilder();

	// A style may be defined after its first use.
	const families = new Map( entries.filter( isElement ).filter( node => node.attributes.type === 'style' ).map( fieldsOf )
		.filter( ( { family = 'text' } ) => FAMILIES.has( family ) ).map( ( { name, family } ) => [ name, family ] ) );

	entries.forEach( ( node, index ) => {
		if ( !isElement( node ) ) {
			throw new RedlineError( 'bad-operation', `The text "${ textOf( [ node ] ).trim().slice( 0, 40 ) }" is outside any operation.` );
		}

		const origin = { number: index + 1, label: node.source!.open.replace( /\s+/g, ' ' ).slice( 0, 100 ), ...locate( node.source!.offset ) };
		const action = new OperationReader( node, origin, builder, families ).read();

		if ( action ) {
			builder.add( action, fieldsOf( node ), origin );
		}
	} );

	return builder.toList( 'xml', root?.attributes.standalone === 'true' );
}

function fieldsOf( { attributes }: ElementNode ): Readonly<Record<string, string | undefined>> {
	return Object.fromEntries( Object.entries( attributes ).map( ( [ name, value ] ) => [ localOf( name ), value ] ) );
}

class OperationReader {
	private readonly fields: ReturnType<typeof fieldsOf>;
	private readonly groups: ReadonlyArray<ElementNode>;

	constructor(
		private readonly node: ElementNode,
		private readonly origin: Origin,
		private readonly builder: ListBuilder,
		private readonly families: ReadonlyMap<unknown, unknown>
	) {
		this.fields = fieldsOf( node );
		this.groups = node.children.filter( isElement ).filter( child => localOf( child.name ) === 'properties' );
	}

	public read(): Action | undefined {
		const { fields, origin } = this;
		const verb = localOf( this.node.name );
		const count = ( name: string, least = 1 ): number => toCount( fields[ name ], least, origin );

		if ( verb === 'add' && fields.type === 'style' ) {
			return this.readStyle();
		}

		const start = this.toPath( fields.s );
		const end = this.end();

		switch ( verb === 'add' ? `add ${ fields.type }` : verb ) {
			case 'del':
				return fields.type === 'column' ?
						{ type: 'delete-columns', start, first: count( 'column' ) - 1, last: count( fields.last ? 'last' : 'column' ) - 1 } :
						{ type: 'delete', start, end };
			case 'split':
			case 'merge':
				return { type: verb as 'split' | 'merge', start };
			case 'add paragraph':
				return { type: 'paragraph', start, ...this.formatting( 'paragraph' ) };
			case 'add text':
				return { type: 'text', start, text: this.text(), ...this.formatting( 'character' ) };
			case 'add property':
				return { type: 'format', start, end, ...this.formatting( this.familyOfProperty( start ) ) };
			case 'add image':
				return { type: 'image', start, image: this.image() };
			case 'add table':
				return { type: 'table', start };
			case 'add row':
				return { type: 'rows', start, count: count( 'count' ) };
			case 'add cell':
				return { type: 'cells', start, count: count( 'count' ), span: count( 'span' ) };
			case 'add column':
				return { type: 'add-column', start, column: count( 'column' ) - 1 };
			default:
				return refuse( 'bad-operation', origin, 'there is no such operation' );
		}
	}

	private readStyle(): undefined {
		const { family = 'text', name, 'parent-style-name': parent } = this.fields;

		if ( !name ) {
			refuse( 'bad-operation', this.origin, 'the style has no name' );
		}

		if ( FAMILIES.has( family ) ) {
			const style = { family: family === 'text' ? 'character' : 'paragraph', name, parent, ...this.formatting( undefined ) } as const;

			this.builder.addStyle( style, this.origin );
		} else {
			this.builder.ignore( `${ family } styles`, this.origin );
		}
	}

	/** A style that no operation defines is of the kind that its target takes. Paragraphs lie at depth 1, and 3 more for each table. */
	private familyOfProperty( start: Path ): keyof Formatting {
		const family = this.fields.family ?? this.families.get( this.fields.name ?? this.fields[ 'style-name' ] );

		return family === undefined ? start.length % 3 === 1 ? 'paragraph' : 'character' : family === 'text' ? 'character' : 'paragraph';
	}

	/** @param family The group that the operation's style name belongs to. */
	private formatting( family: keyof Formatting | undefined ): Formatting {
		const found: Record<keyof Formatting, Properties> = { character: {}, paragraph: {} };
		const style = this.fields.name ?? this.fields[ 'style-name' ];

		for ( const node of [ this.node, ...this.groups ] ) {
			const type = node === this.node ? family === 'paragraph' ? 'paragraph' : 'text' : node.attributes.type ?? 'text';
			const group = type === 'paragraph' ? 'paragraph' : 'character';
			const { href, 'outline-level': level, ...fields } = fieldsOf( node );
			const others = Object.entries( fields as Record<string, string> ).filter( ( [ name ] ) => !OWN_ATTRIBUTES.has( name ) );
			const ignore = ( name: string ): void => this.builder.ignore( `${ type }.${ name }`, this.origin );

			if ( type !== 'text' && type !== 'paragraph' ) {
				others.forEach( ( [ name ] ) => ignore( name ) );
				continue;
			}

			const read = readProperties( group === 'paragraph' ? PARAGRAPH : CHARACTER, Object.fromEntries( others ), ignore );

			found[ group ] = { ...found[ group ], ...read };
			Object.assign( found.character, href !== undefined && { url: href || null } );
			Object.assign( found.paragraph, level !== undefined && { outlineLevel: toCount( level || 0, 0, this.origin ) || null } );
			Object.assign( found[ group ], node !== this.node && fields.name !== undefined && { style: fields.name || null } );
		}

		return family && style !== undefined ? { ...found, [ family ]: { ...found[ family ], style: style || null } } : found;
	}

	private text(): string {
		const spell = ( node: Node ): string => {
			if ( !isElement( node ) ) {
				return textOf( [ node ] );
			}

			const local = localOf( node.name );

			if ( local === 's' ) {
				return ' '.repeat( toCount( fieldsOf( node ).c, 1, this.origin ) );
			}

			return local === 'tab' ? '\t' : local === 'line-break' ? '\n' : node.children.map( spell ).join( '' );
		};

		return this.node.children.filter( child => !this.groups.includes( child as ElementNode ) ).map( spell ).join( '' );
	}

	private image(): Image {
		const fields = Object.assign( {}, this.fields, ...this.groups.map( fieldsOf ) );

		return this.builder.toImage( fields.url || fields.href, fields, this.origin );
	}

	/** One example gives `s` twice, where the second means `e`. */
	private end(): Path | undefined {
		const starts = [ ...this.node.source!.open.matchAll( PATH_ATTRIBUTE ) ].filter( ( [ , name ] ) => name === 's' );
		const end = this.fields.e ?? starts[ 1 ]?.[ 2 ] ?? starts[ 1 ]?.[ 3 ];

		return end === undefined ? undefined : this.toPath( end );
	}

	private toPath( value: string | undefined ): Path {
		const steps = value?.trim().replace( /^\/|\/$/g, '' ).split( '/' );

		return steps?.every( step => /^\d+$/.test( step ) ) ?
				steps.map( Number ) :
				refuse( 'bad-path', this.origin, value === undefined ? 'it has no path' : `"${ value }" is not a path` );
	}
}
