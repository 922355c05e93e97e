import { isBlank, nameSet, type ElementNode, type Node, type Structure } from '@ckeditor5-redline/document';
import { Prefixes } from '@ckeditor5-redline/vocabularies';

const BASE = 'urn:oasis:names:tc:opendocument:xmlns:';

export const NAMESPACES = {
	office: `${ BASE }office:1.0`,
	text: `${ BASE }text:1.0`,
	table: `${ BASE }table:1.0`,
	style: `${ BASE }style:1.0`,
	dc: 'http://purl.org/dc/elements/1.1/',
	loext: 'urn:org:documentfoundation:names:experimental:office:xmlns:loext:1.0'
};

export const CHANGE_MARKERS = nameSet( 'text:change text:change-start text:change-end' );

/** Places in the text. Other parts of the document refer to them, and they may be one end of a pair. */
export const ANCHORS = nameSet( `text:bookmark text:bookmark-start text:bookmark-end text:reference-mark text:reference-mark-start
	text:reference-mark-end office:annotation-end text:soft-page-break` );

/** Inline elements that stand around text. */
export const SPANS = nameSet( 'text:span text:a text:meta' );

const CONTAINERS = nameSet( 'text:list text:list-item text:list-header text:numbered-paragraph text:section' );
const DECLARATIONS = nameSet( 'text:tracked-changes text:number text:section-source' );
const ROW_GROUPS = nameSet( 'table:table table:table-header-rows table:table-rows table:table-row-group' );

export function odfNames( nodes: ReadonlyArray<Node> ): Prefixes {
	return new Prefixes( nodes, NAMESPACES );
}

export function odfStructure( names: Prefixes ): Structure {
	const roleOf: Structure[ 'roleOf' ] = node => {
		const name = names.of( node );

		if ( name === 'text:p' || name === 'text:h' ) {
			return 'text';
		}

		if ( CONTAINERS.has( name ) ) {
			return 'container';
		}

		return DECLARATIONS.has( name ) ? 'properties' : ANCHORS.has( name ) || CHANGE_MARKERS.has( name ) ? 'marker' : 'box';
	};

	const isRow = ( node: Node ): boolean => names.of( node ) === 'table:table-row' || ROW_GROUPS.has( names.of( node ) );

	return {
		roleOf,

		isSpent( node: ElementNode ) {
			const name = names.of( node );

			if ( CONTAINERS.has( name ) ) {
				return node.children.every( child => isBlank( child ) || DECLARATIONS.has( names.of( child ) ) ||
					names.of( child ) === 'text:soft-page-break' );
			}

			return SPANS.has( name ) ? !node.children.length : ROW_GROUPS.has( name ) && !node.children.some( isRow );
		}
	};
}
