import {
	element, findElement, isElement, localOf, serialize, walk, withoutAttributes, type ElementNode, type Node
} from '@ckeditor5-redline/document';
import { CHARACTER, PARAGRAPH, readProperties, writeProperties, type OdfProperty } from '../odf-properties.js';
import { setProperties, type Properties, type Style } from '../operation.js';
import { replaceElement, type OdfNames } from './odf-names.js';

type Family = Style[ 'family' ];

const GROUPS = {
	character: { family: 'text', element: 'text-properties', table: CHARACTER },
	paragraph: { family: 'paragraph', element: 'paragraph-properties', table: PARAGRAPH }
} as const;

/** A document's styles. ODF keeps direct formatting in automatic ones, which are made here as they are needed. */
export class OdfStyles {
	private readonly named = new Map<string, ElementNode>();
	private readonly automatic = new Map<string, ElementNode>();
	private readonly added = { named: [] as Array<ElementNode>, automatic: new Map<string, ElementNode>() };

	constructor( content: ReadonlyArray<Node>, private readonly names: OdfNames, definitions: ReadonlyArray<Style> ) {
		walk( content, node => {
			const local = isElement( node ) ? localOf( node.name ) : '';

			for ( const style of local === 'styles' || local === 'automatic-styles' ? ( node as ElementNode ).children.filter( isElement ) : [] ) {
				( local === 'styles' ? this.named : this.automatic ).set( this.keyOf( style ), style );
			}

			// The automatic styles of headers and footers may have the same names as those of the body.
			if ( local === 'document-styles' ) {
				findElement( [ node ], inner => localOf( inner.name ) === 'styles' )?.children.filter( isElement )
					.forEach( style => this.named.set( this.keyOf( style ), style ) );
			}

			return local !== 'body' && local !== 'document-styles';
		} );

		definitions.forEach( style => this.define( style ) );
	}

	/** The direct formatting that a style name stands for, with the named style behind it as `style`. */
	public propertiesOf( family: Family, name: string | undefined ): Properties {
		const style = this.automatic.get( keyOf( family, name ) );

		return setProperties( style ?
				{ ...this.read( style, family ), style: this.field( style, 'parent-style-name' ) ?? null } :
				{ style: name ?? null } );
	}

	/** The name of a style that is like the given one but for `properties`. Gives nothing when no formatting is left. */
	public derive( family: Family, name: string | undefined, properties: Properties ): string | undefined {
		const old = this.automatic.get( keyOf( family, name ) );
		const parent = ( 'style' in properties ? properties.style : this.propertiesOf( family, name ).style ) as string | null | undefined;
		const children = this.withProperties( old?.children.filter( isElement ) ?? [], family, properties );
		const others = old ? withoutAttributes( old, key => /^(?:name|family|parent-style-name)$/.test( localOf( key ) ) ).attributes : {};

		if ( !children.length && !Object.keys( others ).length ) {
			return parent ?? undefined;
		}

		const spelling = JSON.stringify( [ family, parent, others, serialize( children, 'xml' ) ] );

		if ( !this.added.automatic.has( spelling ) ) {
			const fresh = this.freshName( family );
			const style = this.newStyle( family, fresh, parent, children );

			this.added.automatic.set( spelling, { ...style, attributes: { ...style.attributes, ...others } } );
			this.automatic.set( keyOf( family, fresh ), this.added.automatic.get( spelling )! );
		}

		return this.field( this.added.automatic.get( spelling )!, 'name' );
	}

	public stylesNamed( wanted: Iterable<string> ): Array<Style> {
		const names = new Set( wanted );
		const styles: Array<Style> = [];

		for ( const name of names ) {
			for ( const family of [ 'character', 'paragraph' ] as const ) {
				const style = this.named.get( keyOf( family, name ) );
				const parent = style && this.field( style, 'parent-style-name' );

				if ( style ) {
					styles.push( { family, name, parent, character: this.read( style, 'character' ), paragraph: this.read( style, 'paragraph' ) } );
					names.add( parent ?? name );
				}
			}
		}

		return styles;
	}

	/** Puts the new styles into the document. */
	public addTo( content: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		const find = ( nodes: ReadonlyArray<Node>, local: string ): ElementNode | undefined =>
			findElement( nodes, node => node.name === this.names.of( 'office', local ) );

		const append = ( nodes: ReadonlyArray<Node>, holder: ElementNode, styles: Array<ElementNode> ): ReadonlyArray<Node> =>
			styles.length ? replaceElement( nodes, holder, { ...holder, children: [ ...holder.children, ...styles ] } ) : nodes;

		const common = find( content, 'styles' );
		const result = common ? append( content, common, this.added.named ) : content;
		const styles = [ ...common ? [] : this.added.named, ...this.added.automatic.values() ];
		const body = find( result, 'body' );
		const siblings = body && findElement( result, node => node.children.includes( body ) )?.children || result;
		const holder = find( siblings.filter( node => node !== body ), 'automatic-styles' );

		if ( holder || !styles.length ) {
			return holder ? append( result, holder, styles ) : result;
		}

		const created = element( this.names.use( 'office', 'automatic-styles' ), {}, styles );

		return body ? replaceElement( result, body, created, body ) : [ created, ...result ];
	}

	/** A style that the document has already stays as it is, since redefining it would alter text with no change to reject. */
	private define( style: Style ): void {
		const key = keyOf( style.family, style.name );

		if ( !this.named.has( key ) && !this.automatic.has( key ) ) {
			const ofBlock = this.withProperties( [], 'paragraph', style.family === 'paragraph' && style.paragraph || {} );
			const node = this.newStyle( style.family, style.name, style.parent, this.withProperties( ofBlock, 'character', style.character ?? {} ) );

			this.named.set( key, node );
			this.added.named.push( node );
		}
	}

	private newStyle( family: Family, name: string, parent: string | null | undefined, children: ReadonlyArray<Node> ): ElementNode {
		const own = ( local: string ): string => this.names.use( 'style', local );

		return element( own( 'style' ), {
			[ own( 'name' ) ]: name,
			[ own( 'family' ) ]: GROUPS[ family ].family,
			...parent && { [ own( 'parent-style-name' ) ]: parent }
		}, children );
	}

	private withProperties( groups: ReadonlyArray<ElementNode>, family: Family, properties: Properties ): Array<ElementNode> {
		const { element: local, table } = GROUPS[ family ];
		const old = groups.find( group => localOf( group.name ) === local );
		const nameOf = ( { prefix, attribute }: OdfProperty ): string => this.names.use( prefix, attribute );
		const entries = Object.entries( { ...old?.attributes, ...writeProperties( table, properties, nameOf ) } ).filter( ( [ , value ] ) => value );
		const others = groups.filter( group => group !== old );

		if ( !entries.length && !old?.children.length ) {
			return others;
		}

		const group = element( this.names.use( 'style', local ), Object.fromEntries( entries ), old?.children );

		return family === 'paragraph' ? [ group, ...others ] : [ ...others, group ];
	}

	private read( style: ElementNode, family: Family ): Properties {
		const { element: local, table } = GROUPS[ family ];

		return readProperties( table, style.children.filter( isElement ).find( group => localOf( group.name ) === local )?.attributes ?? {} );
	}

	private freshName( family: Family ): string {
		for ( let number = this.automatic.size + 1; ; number++ ) {
			const name = `${ family === 'paragraph' ? 'P' : 'T' }${ number }`;

			if ( !this.automatic.has( keyOf( family, name ) ) && !this.named.has( keyOf( family, name ) ) ) {
				return name;
			}
		}
	}

	private keyOf( style: ElementNode ): string {
		return `${ this.field( style, 'family' ) } ${ this.field( style, 'name' ) }`;
	}

	private field( style: ElementNode, local: string ): string | undefined {
		return style.attributes[ this.names.of( 'style', local ) ];
	}
}

function keyOf( family: Family, name: string | undefined ): string {
	return `${ GROUPS[ family ].family } ${ name ?? '' }`;
}
