import { isBlank, nameSet, type ElementNode, type Node, type Structure } from '@ckeditor5-redline/document';
import { EXTENDED_ODF, Prefixes } from '@ckeditor5-redline/vocabularies';

export const CHANGE_MARKERS = nameSet( 'text:change text:change-start text:change-end' );

/** Places in the text. Other parts of the document refer to them, and they may be one end of a pair. */
export const ANCHORS = nameSet( `text:bookmark text:bookmark-start text:bookmark-end text:reference-mark text:reference-mark-start
	text:reference-mark-end office:annotation-end text:soft-page-break text:toc-mark-start text:toc-mark-end
	text:alphabetical-index-mark-start text:alphabetical-index-mark-end text:user-index-mark-start text:user-index-mark-end` );

/** Inline elements that are more than formatting. A deletion that is stored from inside one does not repeat it. */
export const HOLDERS = nameSet( 'text:meta text:meta-field text:ruby text:ruby-base loext:content-control' );

/** Inline elements that stand around text. */
export const SPANS: ReadonlySet<string> = new Set( [ 'text:span', 'text:a', ...HOLDERS ] );

const CONTAINERS = nameSet( 'text:list text:list-item text:list-header text:numbered-paragraph text:section' );
const DECLARATIONS = nameSet( 'text:tracked-changes text:number text:section-source' );
const ROW_GROUPS = nameSet( 'table:table table:table-header-rows table:table-rows table:table-row-group' );

export function odfNames( nodes: ReadonlyArray<Node> ): Prefixes {
	return new Prefixes( nodes, EXTENDED_ODF );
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

			if ( name === 'text:ruby' ) {
				return !names.child( node, 'text:ruby-base' );
			}

			return SPANS.has( name ) ? !node.children.length : ROW_GROUPS.has( name ) && !node.children.some( isRow );
		}
	};
}
