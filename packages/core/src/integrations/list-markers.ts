import { withoutAttributes, type ElementNode } from '@ckeditor5-redline/document';
import type { Editor, ModelElement, ModelNode, ModelWriter } from 'ckeditor5';
import { listAttributeNames } from './list.js';

/*
 * The list feature formats a bullet or number like the text of its item. That formatting is derived, and can differ from
 * version to version, so it is never part of a change.
 */

/** Each attribute of a list marker, with the text attribute that it follows. */
export const MARKER_FORMATS: ReadonlyMap<string, string> = new Map( [
	[ 'listItemBold', 'bold' ],
	[ 'listItemItalic', 'italic' ],
	[ 'listItemFontColor', 'fontColor' ],
	[ 'listItemFontFamily', 'fontFamily' ],
	[ 'listItemFontSize', 'fontSize' ]
] );

/** Does for a detached copy what the list feature's post-fixer does for a document. */
export function deriveMarkerFormats( editor: Editor, writer: ModelWriter, siblings: Iterable<ModelNode> ): void {
	const formats = [ ...MARKER_FORMATS ].filter( ( [ marker ] ) => listAttributeNames( editor ).includes( marker ) );
	const firstBlocks = new Map<unknown, ModelElement>();

	for ( const block of siblings ) {
		const id = block.getAttribute( 'listItemId' );
		const first = firstBlocks.get( id ) ?? block as ModelElement;
		const isFormatted = id && first.getAttribute( 'listType' ) !== 'todo' && !writer.model.schema.isLimit( first );

		firstBlocks.set( id, first );

		for ( const [ marker, key ] of isFormatted ? formats : [] ) {
			const values = new Set( [ ...first.getChildren() ]
				.filter( child => writer.model.schema.checkAttribute( child, key ) )
				.map( child => child.getAttribute( key ) ) );

			const value = first.isEmpty ? first.getAttribute( `selection:${ key }` ) : values.size === 1 && [ ...values ][ 0 ];

			writer.setAttribute( marker, value || null, block );
		}
	}
}

/** A saved `<li>` without its marker formatting. Loading derives it again. */
export function withoutMarkerFormats( item: ElementNode ): ElementNode {
	if ( !item.attributes.class?.includes( 'ck-list-marker-' ) ) {
		return item;
	}

	const attributes: Record<string, string> = {
		...item.attributes,
		class: item.attributes.class.replace( /(?:^|\s)ck-list-marker-\S+/g, '' ).trim(),
		style: item.attributes.style?.replace( /--ck-content-list-marker-[^;]*;?/g, '' ) ?? ''
	};

	return withoutAttributes( { ...item, attributes }, name => ( name === 'class' || name === 'style' ) && !attributes[ name ] );
}
