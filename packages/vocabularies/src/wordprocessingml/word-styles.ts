import { findElement, type ElementNode, type Node, type Tag } from '@ckeditor5-redline/document';
import type { ListLevel } from '../nest-lists.js';
import type { Prefixes } from '../prefixes.js';
import { as } from '../vocabulary.js';

const ALIGNMENTS = new Map( [ [ 'center', 'center' ], [ 'right', 'right' ], [ 'end', 'right' ], [ 'both', 'justify' ] ] );
const TOGGLES = [ [ 'w:b', 'strong' ], [ 'w:i', 'i' ], [ 'w:u', 'u' ], [ 'w:strike', 's' ] ] as const;

/** Styles can be based on each other in a circle. */
const MAX_STYLE_DEPTH = 20;

/** Says what the properties of paragraphs and runs mean in HTML, given the document's styles and numbering. */
export class WordStyles {
	private readonly styles: ReadonlyMap<string | undefined, ElementNode>;
	private readonly lists: ReadonlyMap<string | undefined, ElementNode>;
	private readonly abstractLists: ReadonlyMap<string | undefined, ElementNode>;

	constructor( nodes: ReadonlyArray<Node>, private readonly names: Prefixes ) {
		const index = ( root: string, name: string, id: string ): Map<string | undefined, ElementNode> => new Map(
			names.children( findElement( nodes, node => names.of( node ) === root ), name ).map( node => [ names.attribute( node, id ) ?? '', node ] )
		);

		this.styles = index( 'w:styles', 'w:style', 'w:styleId' );
		this.lists = index( 'w:numbering', 'w:num', 'w:numId' );
		this.abstractLists = index( 'w:numbering', 'w:abstractNum', 'w:abstractNumId' );
	}

	public blockOf( properties: ElementNode | undefined ): Tag {
		const level = this.headingLevel( properties );
		const alignment = ALIGNMENTS.get( this.inherited( properties, 'w:pStyle', 'w:jc' ) ?? '' );

		return as( level ? `h${ Math.min( level, 6 ) }` : 'p', { style: alignment && `text-align:${ alignment };` } ).tags[ 0 ];
	}

	/** A numbered heading is a heading, not a list item. */
	public listLevelOf( properties: ElementNode | undefined ): ListLevel | undefined {
		const id = this.inherited( properties, 'w:pStyle', 'w:numPr', 'w:numId' );
		const level = parseInt( this.inherited( properties, 'w:pStyle', 'w:numPr', 'w:ilvl' ) ?? '' ) || 0;

		if ( !id || id === '0' || this.headingLevel( properties ) ) {
			return undefined;
		}

		const format = this.numberFormat( id, level ) ?? 'bullet';

		return format === 'none' ? undefined : { level: Math.min( Math.max( level, 0 ), 8 ), name: format === 'bullet' ? 'ul' : 'ol' };
	}

	public formattingOf( properties: ElementNode | undefined ): Array<Tag> {
		// A link looks like one anyway.
		const reference = this.value( properties, 'w:rStyle' ) === 'Hyperlink' ? '' : 'w:rStyle';
		const value = ( name: string ): string | undefined => this.inherited( properties, reference, name );
		const isOn = ( name: string ): boolean => !/^(?:0|false|off|none)$/.test( value( name ) ?? 'off' );
		const color = /^[\da-f]{6}$/i.exec( value( 'w:color' ) ?? '' );
		const highlight = /^(?!none|darkYellow)[a-z]+$/i.exec( value( 'w:highlight' ) ?? '' );
		const position = /^su[bp]/.exec( value( 'w:vertAlign' ) ?? '' );

		return [
			...color ? as( 'span', { style: `color:#${ color[ 0 ] };` } ).tags : [],
			...highlight ? as( 'span', { style: `background-color:${ highlight[ 0 ].toLowerCase() };` } ).tags : [],
			...TOGGLES.flatMap( ( [ name, tag ] ) => isOn( name ) || tag === 's' && isOn( 'w:dstrike' ) ? as( tag ).tags : [] ),
			...position ? as( position[ 0 ] ).tags : []
		];
	}

	/** The names of built-in styles are English in every language. Their ids are not, and serve only where styles are missing. */
	private headingLevel( properties: ElementNode | undefined ): number {
		const id = this.value( properties, 'w:pStyle' );
		const [ title, level ] = /^(?:title|heading ?([1-9]))$/i.exec( this.value( this.styles.get( id ), 'w:name' ) ?? id ?? '' ) ?? [];
		const outline = this.inherited( properties, 'w:pStyle', 'w:outlineLvl' ) ?? '';

		return title ? Number( level ?? 1 ) : /^[0-8]$/.test( outline ) ? Number( outline ) + 1 : 0;
	}

	private numberFormat( id: string, level: number, followsLink: boolean = true ): string | undefined {
		const { names } = this;
		const list = this.lists.get( id );
		const abstract = this.abstractLists.get( this.value( list, 'w:abstractNumId' ) );
		const atLevel = ( parent: ElementNode | undefined, name: string ): ElementNode | undefined =>
			names.children( parent, name ).find( node => names.attribute( node, 'w:ilvl' ) === `${ level }` );

		const linked = this.value( this.styles.get( this.value( abstract, 'w:numStyleLink' ) ), 'w:pPr', 'w:numPr', 'w:numId' );

		return this.value( atLevel( list, 'w:lvlOverride' ), 'w:lvl', 'w:numFmt' ) ?? this.value( atLevel( abstract, 'w:lvl' ), 'w:numFmt' ) ??
			( linked && followsLink ? this.numberFormat( linked, level, false ) : undefined );
	}

	/** A property's value, or else that in the style which the element named `reference` gives. */
	private inherited( properties: ElementNode | undefined, reference: string, ...path: Array<string> ): string | undefined {
		let value = this.value( properties, ...path );
		let style = reference ? this.styles.get( this.value( properties, reference ) ) : undefined;

		for ( let depth = 0; style && value === undefined && depth < MAX_STYLE_DEPTH; depth++ ) {
			value = this.value( style, this.names.of( properties ), ...path );
			style = this.styles.get( this.value( style, 'w:basedOn' ) );
		}

		return value;
	}

	/** Empty for an element with no value, which switches a property on. */
	private value( parent: ElementNode | undefined, ...path: Array<string> ): string | undefined {
		const node = this.names.child( parent, ...path );

		return node && ( this.names.attribute( node, 'w:val' ) ?? '' );
	}
}
