import {
	LINE, attributeOf, element, findElement, isElement, isFormatting, isList, nameSet, roleOf, text, type ElementNode, type Node, type Tag
} from '@ckeditor5-redline/document';
import { toColor, toLength, toPixels, toPoints } from '../odf-properties.js';
import type { Properties } from '../operation.js';
import type { BlockRole, Dialect } from './dialect.js';

const TAGS: ReadonlyArray<[names: ReadonlyArray<string>, property: string, value: string | boolean]> = [
	[ [ 'strong', 'b' ], 'bold', true ],
	[ [ 'i', 'em' ], 'italic', true ],
	[ [ 'u' ], 'underline', true ],
	[ [ 's', 'strike' ], 'strike', true ],
	[ [ 'sub' ], 'vertAlign', 'sub' ],
	[ [ 'sup' ], 'vertAlign', 'super' ]
];

const CSS = new Map<string, [declaration: string, read: ( value: string ) => Properties[ string ] | undefined]>( [
	[ 'color', [ 'color', toColor ] ],
	[ 'fillColor', [ 'background-color', toColor ] ],
	[ 'fontName', [ 'font-family', String ] ],
	[ 'fontSize', [ 'font-size', toPoints ] ],
	[ 'alignment', [ 'text-align', value => /^(?:left|right|center|justify)$/.test( value ) ? value : undefined ] ]
] );

const ROW_GROUPS = nameSet( 'thead tbody tfoot' );
const UNSEEN = nameSet( 'head style script template link meta title' );

export function htmlDialect( content: ReadonlyArray<Node> ): Dialect {
	return {
		syntax: 'html',
		body: findElement( content, node => node.name === 'body' ),
		spanAttribute: 'colspan',
		rowSpanAttribute: 'rowspan',

		blockRole,
		inlineRole: node => node.name === 'br' ? { characters: '\n' } :
				!isFormatting( node ) ? 'object' : node.children.length ? 'formatting' : 'none',
		isList,
		newBlock: kind => element( { paragraph: 'p', table: 'table', row: 'tr', flow: 'td' }[ kind ] ),
		newCharacters: ( character, count ) => character === '\n' ? element( 'br' ) :
				text( ( character === ' ' ? '\u00A0' : '\u2003' ).repeat( count ) ),

		newImage: ( { url, width, height, description } ) => element( 'img', {
			src: url,
			...description && { alt: description },
			...width && { width: `${ toPixels( width ) }` },
			...height && { height: `${ toPixels( height ) }` }
		} ),

		imageOf( node ) {
			const { src, alt, width, height } = findElement( [ node ], inner => inner.name === 'img' )?.attributes ?? {};

			return src ? { url: src, width: toLength( `${ width }px` ), height: toLength( `${ height }px` ), description: alt } : undefined;
		},

		textProperties,

		textTags: properties => [
			...properties.url ? [ { name: 'a', attributes: { href: `${ properties.url }` } } ] : [],
			...[ restyled( { name: 'span', attributes: {} }, properties ) ].filter( span => span.attributes.style ),
			...TAGS.filter( ( [ , name, value ] ) => properties[ name ] === value ).map( ( [ [ name ] ] ) => ( { name, attributes: {} } ) )
		],

		textTagWithout( tag, names ) {
			const rest = restyled( tag, Object.fromEntries( names.map( name => [ name, null ] ) ) );
			const isNeeded = names.every( name => !( name in textProperties( rest ) ) );
			const { style } = rest.attributes;
			const kept: Tag = isNeeded ? rest : { name: 'span', attributes: style ? { style } : {} };

			return kept.name === 'span' && !Object.keys( kept.attributes ).length ? undefined : kept;
		},

		paragraphProperties: tag => ( { .../^h\d$/.test( tag.name ) && { outlineLevel: Number( tag.name[ 1 ] ) }, ...styleOf( tag, true ) } ),

		paragraphTag( tag, properties ) {
			const { outlineLevel: level } = properties;
			const { attributes } = restyled( tag, properties );
			const isPlain = level !== undefined && /^h\d$/.test( tag.name ) || tag.name === LINE && !!attributes.style;

			return { name: level ? `h${ Math.min( level as number, 6 ) }` : isPlain ? 'p' : tag.name, attributes };
		},

		stylesNamed: () => [],
		finish: edited => edited
	};
}

function blockRole( node: Node, parent: Parameters<Dialect[ 'blockRole' ]>[ 1 ] ): BlockRole {
	if ( !isElement( node ) || UNSEEN.has( node.name ) ) {
		return 'none';
	}

	if ( parent !== 'flow' ) {
		return ROW_GROUPS.has( node.name ) ? 'group' : node.name === 'tr' ? 'row' : /^t[dh]$/.test( node.name ) ? 'flow' : 'none';
	}

	if ( roleOf( node ) === 'container' || node.name === 'figure' && node.children.some( child => ( child as ElementNode ).name === 'table' ) ) {
		return 'group';
	}

	return roleOf( node ) === 'text' ? 'paragraph' : node.name === 'table' ? 'table' : 'other';
}

function textProperties( tag: Tag ): Properties {
	const [ , name, value ] = TAGS.find( ( [ names ] ) => names.includes( tag.name ) ) ?? [];
	const url = tag.name === 'a' && attributeOf( tag, 'href' );

	return { ...name && { [ name ]: value! }, ...url && { url }, ...styleOf( tag, false ) };
}

function declarationsOf( tag: Tag ): Array<[string, string]> {
	return ( attributeOf( tag, 'style' ) ?? '' ).split( ';' ).filter( part => part.includes( ':' ) )
		.map( part => [ part.slice( 0, part.indexOf( ':' ) ).trim().toLowerCase(), part.slice( part.indexOf( ':' ) + 1 ).trim() ] );
}

function styleOf( tag: Tag, isBlock: boolean ): Properties {
	const declarations = new Map( declarationsOf( tag ) );

	return Object.fromEntries( [ ...CSS ].flatMap( ( [ name, [ declaration, read ] ] ) => {
		const applies = name === 'fillColor' || ( name === 'alignment' ) === isBlock;
		const value = applies && declarations.has( declaration ) && read( declarations.get( declaration )! );

		return value ? [ [ name, value ] ] : [];
	} ) );
}

function restyled( tag: Tag, properties: Properties ): Tag {
	const declarations = new Map( declarationsOf( tag ) );
	const named = [ ...CSS ].filter( ( [ name ] ) => name in properties );

	for ( const [ name, [ declaration ] ] of named ) {
		// A value must not start another declaration.
		const value = properties[ name ] && `${ properties[ name ] }${ name === 'fontSize' ? 'pt' : '' }`.replace( /[;:(){}\\]/g, '' );

		declarations[ value ? 'set' : 'delete' ]( declaration, value as string );
	}

	const { style: _style, ...attributes } = tag.attributes;
	const style = [ ...declarations ].map( ( [ name, value ] ) => `${ name }:${ value };` ).join( '' );

	return { name: tag.name, attributes: !named.length ? tag.attributes : style ? { ...attributes, style } : attributes };
}
