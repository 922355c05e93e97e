import { element, findElement, type ElementNode } from '@ckeditor5-redline/document';
import { as } from '../vocabulary.js';
import type { WordSource } from './word-source.js';

const EMUS_PER_PIXEL = 9525;

/**
 * What can be shown of a drawing or a group of them: an `<img>` for each picture, and the text boxes as they are.
 *
 * @param path That of the part which the drawing is in.
 */
export function partsOfDrawing( drawing: ElementNode, source: WordSource, path: string ): Array<ElementNode> {
	const { names } = source;
	const isBox = ( node: ElementNode ): boolean => names.of( node ) === 'w:txbxContent';
	const pictureIdOf = ( node: ElementNode ): string | undefined => /^(?:a:blip|v:imagedata)$/.test( names.of( node ) ) ?
			[ 'r:embed', 'r:link', 'r:id' ].map( name => names.attribute( node, name ) ).find( value => value ) :
		undefined;

	const collect = ( node: ElementNode ): Array<ElementNode> =>
		isBox( node ) || pictureIdOf( node ) ? [ node ] : source.contentOf( node ).flatMap( collect );

	const found = collect( drawing );

	if ( source.context.isPlainText ) {
		return found.filter( isBox );
	}

	const attributesOf = ( name: string ): ElementNode[ 'attributes' ] =>
		findElement( drawing.children, node => names.of( node ) === name )?.attributes ?? {};

	const { descr, title, name = drawing.name } = attributesOf( 'wp:docPr' );

	// The size of a group is not that of its pictures.
	const [ width, height ] = [ 'cx', 'cy' ].map( side => Math.round( Number( attributesOf( 'wp:extent' )[ side ] ) / EMUS_PER_PIXEL ) )
		.map( pixels => pixels > 0 && found.length === 1 ? `${ pixels }` : undefined );

	const parts = found.flatMap( node => {
		const src = !isBox( node ) && source.pictureOf( path, pictureIdOf( node ) );

		return src ? element( 'img', as( 'img', { src, alt: descr || title, width, height } ).tags[ 0 ].attributes ) : isBox( node ) ? node : [];
	} );

	if ( parts.length < Math.max( found.length, 1 ) ) {
		source.notShown( `The drawing "${ name }" is missing, or is not a picture that browsers show.` );
	}

	return parts;
}
