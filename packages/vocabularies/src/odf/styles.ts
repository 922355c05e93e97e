import {
	Archive, Namespaces, PART, RedlineError, isElement, type ElementNode, type Node, type Tag, type TrackedDocument
} from '@ckeditor5-redline/document';
import { countOf, type MappingContext } from '../vocabulary.js';
import { ODF } from './namespaces.js';

/** By local name, which is unique among the properties that are used here. */
type Properties = Readonly<Record<string, string | undefined>>;

interface Style {
	readonly parent?: string;
	readonly properties: Properties;
}

/** The tags for the text properties that HTML has an element for. */
const PROPERTY_TAGS: ReadonlyArray<[property: string, value: RegExp, tag: string]> = [
	[ 'font-weight', /^(bold|[6-9]00)$/, 'strong' ],
	[ 'font-style', /^(italic|oblique)$/, 'i' ],
	[ 'text-underline-style', /^(?!none)/, 'u' ],
	[ 'text-line-through-style', /^(?!none)/, 's' ],
	[ 'text-position', /^(super|\+?0*[1-9])/, 'sup' ],
	[ 'text-position', /^(sub|-0*[1-9])/, 'sub' ]
];

const ALIGNMENTS = new Map( [ [ 'center', 'center' ], [ 'end', 'right' ], [ 'right', 'right' ], [ 'justify', 'justify' ] ] );

/** What the usual named styles mean, for a `content.xml` that comes without its `styles.xml`. */
const WELL_KNOWN: ReadonlyArray<[string, Style]> = [
	[ 'text Strong_20_Emphasis', { properties: { 'font-weight': 'bold' } } ],
	[ 'text Emphasis', { properties: { 'font-style': 'italic' } } ]
];

/** Far above real chains of parents. It also ends a chain that is a loop. */
const MAX_PARENTS = 32;

/** The automatic and named styles of a document. */
export class Styles {
	private readonly styles = new Map( WELL_KNOWN );
	private readonly resolved = new Map<string, Properties>();

	/** For each list style, the levels that are numbered. */
	private readonly numberedLevels = new Map<string | undefined, Set<number>>();

	constructor( { content, envelope }: TrackedDocument, context: MappingContext ) {
		const isStyleFile = ( node: Node ): boolean => isElement( node ) && node.name === PART && node.attributes.path === 'styles.xml';
		const named = content.find( isStyleFile ) ?? readStyleFile( envelope, context );

		// The body's automatic styles come last: those of headers and footers may have the same names.
		for ( const node of [ named, ...content.filter( other => other !== named ) ].filter( isElement ) ) {
			this.collect( node, new Namespaces( ODF ) );
		}
	}

	public formatting( family: 'text' | 'paragraph', name: string | undefined ): Array<Tag> {
		const properties = this.propertiesOf( family, name );
		const tags: Array<Tag> = PROPERTY_TAGS
			.filter( ( [ property, value ] ) => value.test( properties[ property ] ?? 'none' ) )
			.map( ( [ , , tag ] ) => ( { name: tag, attributes: {} } ) );

		// Black on white is what word processors write for no colour.
		for ( const [ property, plain ] of [ [ 'color', '#000000' ], [ 'background-color', '#ffffff' ] ] ) {
			const color = properties[ property ]?.toLowerCase() ?? plain;

			if ( color !== plain && /^#[\da-f]{6}$/.test( color ) ) {
				tags.unshift( { name: 'span', attributes: { style: `${ property }:${ color };` } } );
			}
		}

		return tags;
	}

	/** The `style` attribute of a paragraph or heading. */
	public alignment( name: string | undefined ): string | undefined {
		const alignment = ALIGNMENTS.get( this.propertiesOf( 'paragraph', name )[ 'text-align' ] ?? '' );

		return alignment && `text-align:${ alignment };`;
	}

	public listStyleOf( paragraphStyle: string | undefined ): string | undefined {
		return this.propertiesOf( 'paragraph', paragraphStyle )[ 'list-style-name' ];
	}

	public isNumbered( listStyle: string | undefined, level: number ): boolean {
		return !!this.numberedLevels.get( listStyle )?.has( level );
	}

	private propertiesOf( family: string, name: string | undefined ): Properties {
		const key = `${ family } ${ name ?? '' }`;

		if ( !this.resolved.has( key ) ) {
			let properties: Properties = {};

			for ( let style = this.styles.get( key ), count = 0; style && count < MAX_PARENTS; count++ ) {
				properties = { ...style.properties, ...properties };
				style = style.parent === undefined ? undefined : this.styles.get( `${ family } ${ style.parent }` );
			}

			this.resolved.set( key, properties );
		}

		return this.resolved.get( key )!;
	}

	private collect( node: ElementNode, outer: Namespaces ): void {
		const namespaces = outer.enter( node );
		const { uri, local } = namespaces.ofElement( node.name );
		const own = ( name: string ): string | undefined => namespaces.attribute( node, ODF.style, name );
		const children = node.children.filter( isElement );
		const named = ( name: string ): Array<ElementNode> => children.filter( child => namespaces.ofElement( child.name ).local === name );

		const valuesOf = ( name: string ): Properties => Object.fromEntries( named( name ).flatMap( child => Object.entries( child.attributes ) )
			.map( ( [ key, value ] ) => [ namespaces.ofAttribute( key ).local, value ] ) );

		if ( uri === ODF.style && local === 'style' ) {
			const more = Object.entries( {
				'text-align': valuesOf( 'paragraph-properties' )[ 'text-align' ],
				'list-style-name': own( 'list-style-name' )
			} );

			this.styles.set( `${ own( 'family' ) ?? 'text' } ${ own( 'name' ) }`, {
				parent: own( 'parent-style-name' ),
				properties: { ...valuesOf( 'text-properties' ), ...Object.fromEntries( more.filter( ( [ , value ] ) => value !== undefined ) ) }
			} );
		} else if ( uri === ODF.text && local === 'list-style' ) {
			this.numberedLevels.set( own( 'name' ), new Set(
				named( 'list-level-style-number' ).map( level => countOf( namespaces.attribute( level, ODF.text, 'level' ), 10 ) )
			) );
		} else if ( uri !== ODF.office || local !== 'body' ) {
			children.forEach( child => this.collect( child, namespaces ) );
		}
	}
}

/** Damaged styles are no reason to withhold the text. */
function readStyleFile( envelope: unknown, context: MappingContext ): ElementNode | undefined {
	try {
		return envelope instanceof Archive && envelope.files.has( 'styles.xml' ) ? envelope.part( 'styles.xml' ) : undefined;
	} catch ( error ) {
		if ( !( error instanceof RedlineError ) ) {
			throw error;
		}

		context.warn( { code: 'content-not-shown', message: `Named styles are not shown. ${ error.message }` } );
	}
}
