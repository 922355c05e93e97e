import { Archive, textOf, type ElementNode } from '@ckeditor5-redline/document';
import { toBase64, toDataUrl } from '../pictures.js';
import { unescapePath } from '../unescape-path.js';
import { BLOCKS, DROP, UNWRAP, as, childrenNamed, localName, type MappedElement, type Mapping, type MappingContext } from '../vocabulary.js';
import { ODF } from './namespaces.js';

const PIXELS = new Map( [ [ 'in', 96 ], [ 'cm', 96 / 2.54 ], [ 'mm', 96 / 25.4 ], [ 'pt', 96 / 72 ], [ 'pc', 16 ], [ 'px', 1 ] ] );

/** Frames, pictures and shapes. A shape is shown by its text. */
export class Drawings {
	private readonly sources = new Map<string, string | undefined>();

	constructor( private readonly envelope: unknown, private readonly context: MappingContext ) {}

	public map( element: MappedElement ): Mapping {
		const { local, node, tag, namespaces } = element;

		switch ( local ) {
			case 'frame':
				return this.mapFrame( element );
			case 'image':
				return this.mapImage( element, node );
			case 'a':
				return as( 'a', { href: namespaces.attribute( tag, ODF.xlink, 'href' ) } );
			case 'text-box':
				return BLOCKS;
			case 'g':
				return UNWRAP;
			default:
				this.warn( `Drawings and objects (<${ tag.name }>) are shown only by their text.` );

				return textOf( node.children ).trim() && !local.startsWith( 'object' ) ?
						{ ...BLOCKS, children: node.children.filter( child => child.type === 'element' && textOf( [ child ] ).trim() ) } :
					DROP;
		}
	}

	/** The children of a frame are alternatives, best first. The frame stands for its picture, since the size is the frame's. */
	private mapFrame( frame: MappedElement ): Mapping {
		const images = childrenNamed( frame.node, 'image' );
		const others = frame.node.children.filter( child => child.type === 'element' && !/^(image|title|desc|contour-\w+)$/.test( localName( child ) ) );

		// Where one picture replaced another, both are versions and not alternatives.
		if ( !images.length || images.some( image => image.marks.length ) || childrenNamed( frame.node, 'text-box', 'table' ).length ) {
			return { tags: [], children: [ ...others, ...images.filter( image => image.marks.length ) ] };
		}

		return this.mapImage( frame, images.find( image => this.sourceOf( frame, image ) ) ?? images[ 0 ] );
	}

	private mapImage( element: MappedElement, image: ElementNode ): Mapping {
		const isFrame = image !== element.node;
		const frame = isFrame ? element.node : element.ancestors.at( -1 );
		const src = this.sourceOf( element, isFrame ? image : { ...image, ...element.tag } );
		const alt = textOf( childrenNamed( frame, 'title', 'desc' ).slice( 0, 1 ) ).trim() || undefined;

		const size = ( name: string ): string | undefined => {
			const value = frame && element.namespaces.attribute( isFrame ? element.tag : frame, ODF.svg, name ) || '';
			const pixels = Math.round( parseFloat( value ) * ( PIXELS.get( value.slice( -2 ) ) ?? 0 ) );

			return pixels > 0 ? `${ pixels }` : undefined;
		};

		if ( !src && !this.context.isPlainText ) {
			const name = element.namespaces.attribute( image, ODF.xlink, 'href' ) ?? alt ?? '';

			this.warn( `The picture "${ name }" is missing, or of a type that browsers do not show.` );
		}

		if ( textOf( childrenNamed( image, 'p', 'list' ) ).trim() ) {
			this.warn( `Text on a picture (<${ image.name }>) is not shown in HTML.` );
		}

		return { ...as( 'img', { src, alt, width: size( 'width' ), height: size( 'height' ) } ), content: [] };
	}

	private sourceOf( { namespaces }: MappedElement, image: ElementNode ): string | undefined {
		const href = namespaces.enter( image ).attribute( image, ODF.xlink, 'href' );

		if ( this.context.isPlainText ) {
			return undefined;
		}

		if ( !href ) {
			return toDataUrl( textOf( childrenNamed( image, 'binary-data' ) ).replace( /\s/g, '' ) );
		}

		if ( !( this.envelope instanceof Archive ) || /^[a-z][a-z\d+.-]*:/i.test( href ) ) {
			return href;
		}

		if ( !this.sources.has( href ) ) {
			const path = href.replace( /^\.\//, '' );
			const bytes = this.envelope.files.get( path ) ?? this.envelope.files.get( unescapePath( path ) );

			this.sources.set( href, bytes && toDataUrl( toBase64( bytes ) ) );
		}

		return this.sources.get( href );
	}

	private warn( message: string ): void {
		this.context.warn( { code: 'content-not-shown', message } );
	}
}
