import { element, findElement, isElement, localOf, nameSet, text, textOf, type ElementNode, type Node, type Tag } from '@ckeditor5-redline/document';
import { toLength } from '../odf-properties.js';
import type { Image, Properties, Style } from '../operation.js';
import type { Kind } from '../surface.js';
import type { BlockRole, Dialect, InlineRole } from './dialect.js';
import { OdfNames } from './odf-names.js';
import { OdfStyles } from './odf-styles.js';

const FLOW_GROUPS = nameSet( `list list-item list-header numbered-paragraph section index-body index-title table-of-content
	illustration-index table-index object-index user-index alphabetical-index bibliography` );

const ROW_GROUPS = nameSet( 'table-header-rows table-rows table-row-group' );
const NO_CONTENT = /^(?:number|soft-page-break|annotation(?:-end)?|(?:bookmark|change|.*mark)(?:-start|-end)?)$/;

/** `text:c` is the only count that is spelled out as components. */
const MAX_SPACES = 10_000;

export class OdfDialect implements Dialect {
	public readonly syntax = 'xml';
	public readonly body: ElementNode | undefined;
	public readonly spanAttribute: string;
	public readonly rowSpanAttribute: string;
	public readonly grid: Dialect[ 'grid' ];

	private readonly names: OdfNames;
	private readonly styles: OdfStyles;
	private readonly styleName: string;

	constructor( content: ReadonlyArray<Node>, definitions: ReadonlyArray<Style> = [] ) {
		const names = this.names = new OdfNames( content );

		this.styles = new OdfStyles( content, names, definitions );
		this.body = findElement( content, node => node.name === names.of( 'office', 'text' ) );
		this.styleName = names.of( 'text', 'style-name' );
		this.spanAttribute = names.of( 'table', 'number-columns-spanned' );
		this.rowSpanAttribute = names.of( 'table', 'number-rows-spanned' );
		this.grid = {
			covered: names.of( 'table', 'covered-table-cell' ),
			column: names.of( 'table', 'table-column' ),
			repeated: names.of( 'table', 'number-columns-repeated' )
		};
	}

	/** Whether the content is an ODF text, or a fragment of one. */
	public static fits( content: ReadonlyArray<Node> ): boolean {
		const names = new OdfNames( content );
		const wanted = new Set( [ names.of( 'office', 'text' ), names.of( 'text', 'p' ), names.of( 'text', 'h' ) ] );

		return !!findElement( content, node => wanted.has( node.name ) );
	}

	public blockRole( node: Node, parent: Kind ): BlockRole {
		const local = isElement( node ) ? localOf( node.name ) : '';

		if ( parent !== 'flow' ) {
			return ROW_GROUPS.has( local ) ? 'group' : local === 'table-row' ? 'row' : local === 'table-cell' ? 'flow' : 'none';
		}

		if ( local === 'p' || local === 'h' ) {
			return 'paragraph';
		}

		return local === 'table' ? 'table' : FLOW_GROUPS.has( local ) ? 'group' : local === 'frame' ? 'other' : 'none';
	}

	public inlineRole( node: ElementNode ): InlineRole {
		const local = localOf( node.name );

		if ( local === 's' ) {
			const count = parseInt( node.attributes[ this.names.of( 'text', 'c' ) ] ) || 1;

			return { characters: ' '.repeat( Math.min( Math.max( count, 1 ), MAX_SPACES ) ) };
		}

		if ( local === 'tab' || local === 'line-break' ) {
			return { characters: local === 'tab' ? '\t' : '\n' };
		}

		if ( local === 'span' || local === 'a' || local === 'meta' ) {
			return node.children.length ? 'formatting' : 'none';
		}

		return NO_CONTENT.test( local ) && local !== 'bibliography-mark' ? 'none' : 'object';
	}

	public isList( node: ElementNode ): boolean {
		return localOf( node.name ) === 'list';
	}

	public newBlock( kind: Exclude<Kind, 'other'> ): ElementNode {
		return element( kind === 'paragraph' ?
				this.names.use( 'text', 'p' ) :
				this.names.use( 'table', { table: 'table', row: 'table-row', flow: 'table-cell' }[ kind ] ) );
	}

	public newCharacters( character: string, count: number ): Node {
		const name = this.names.use( 'text', character === ' ' ? 's' : character === '\t' ? 'tab' : 'line-break' );

		return element( name, count > 1 ? { [ this.names.use( 'text', 'c' ) ]: `${ count }` } : {} );
	}

	public newImage( { url, width, height, description }: Image ): ElementNode {
		const { names } = this;

		return element( names.use( 'draw', 'frame' ), {
			[ names.use( 'text', 'anchor-type' ) ]: 'as-char',
			...width !== undefined && { [ names.use( 'svg', 'width' ) ]: `${ width / 1000 }cm` },
			...height !== undefined && { [ names.use( 'svg', 'height' ) ]: `${ height / 1000 }cm` }
		}, [
			element( names.use( 'draw', 'image' ), this.link( url ) ),
			...description ? [ element( names.use( 'svg', 'desc' ), {}, [ text( description ) ] ) ] : []
		] );
	}

	public imageOf( node: ElementNode ): Image | undefined {
		const child = ( pattern: RegExp ): ElementNode | undefined =>
			node.children.filter( isElement ).find( inner => pattern.test( localOf( inner.name ) ) );

		const url = child( /^image$/ )?.attributes[ this.names.of( 'xlink', 'href' ) ];
		const label = child( /^(?:desc|title)$/ );
		const size = ( name: string ): number | undefined => toLength( node.attributes[ this.names.of( 'svg', name ) ] );

		return url ? { url, width: size( 'width' ), height: size( 'height' ), description: label && textOf( [ label ] ) } : undefined;
	}

	public textProperties( tag: Tag ): Properties {
		const url = tag.attributes[ this.names.of( 'xlink', 'href' ) ];

		return localOf( tag.name ) === 'span' ? this.styles.propertiesOf( 'character', tag.attributes[ this.styleName ] ) : url ? { url } : {};
	}

	public textTags( { url, style, ...direct }: Properties ): Array<Tag> {
		return [
			...url ? [ { name: this.names.use( 'text', 'a' ), attributes: this.link( `${ url }` ) } ] : [],
			...[ style, this.styles.derive( 'character', undefined, direct ) ].flatMap( name => this.span( name ) ?? [] )
		];
	}

	public textTagWithout( tag: Tag, names: ReadonlyArray<string> ): Tag | undefined {
		const removed = Object.fromEntries( names.map( name => [ name, null ] ) );

		return localOf( tag.name ) === 'span' ? this.span( this.styles.derive( 'character', tag.attributes[ this.styleName ], removed ) ) : undefined;
	}

	public paragraphProperties( tag: Tag ): Properties {
		const outlineLevel = parseInt( tag.attributes[ this.names.of( 'text', 'outline-level' ) ] ) || 1;

		return { ...this.styles.propertiesOf( 'paragraph', tag.attributes[ this.styleName ] ), ...localOf( tag.name ) === 'h' && { outlineLevel } };
	}

	public paragraphTag( tag: Tag, { outlineLevel: level, ...properties }: Properties ): Tag {
		const { [ this.styleName ]: old, ...others } = tag.attributes;
		const style = Object.keys( properties ).length ? this.styles.derive( 'paragraph', old, properties ) : old;
		const attributes = { ...style && { [ this.styleName ]: style }, ...others };

		if ( level === undefined ) {
			return { name: tag.name, attributes };
		}

		const { [ this.names.of( 'text', 'outline-level' ) ]: _level, ...plain } = attributes;

		return level ?
				{ name: this.names.use( 'text', 'h' ), attributes: { ...plain, [ this.names.use( 'text', 'outline-level' ) ]: `${ level }` } } :
				{ name: this.names.use( 'text', 'p' ), attributes: plain };
	}

	public stylesNamed( names: Iterable<string> ): Array<Style> {
		return this.styles.stylesNamed( names );
	}

	public finish( content: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		return this.names.declare( this.styles.addTo( content ) );
	}

	private span( style: unknown ): Tag | undefined {
		return style ? { name: this.names.use( 'text', 'span' ), attributes: { [ this.styleName ]: `${ style }` } } : undefined;
	}

	private link( url: string ): Record<string, string> {
		return { [ this.names.use( 'xlink', 'href' ) ]: url, [ this.names.use( 'xlink', 'type' ) ]: 'simple' };
	}
}
