import { isBlank, nameSet, type ElementNode, type Structure } from '@ckeditor5-redline/document';
import { isWordProperties, type Prefixes } from '@ckeditor5-redline/vocabularies';
import { CONTENT_REVISIONS, RANGE_MARKER } from './revisions.js';

const CONTAINERS = nameSet( 'w:sdt w:sdtContent w:customXml' );

/** Places in the text. They may stand between blocks, and are not in the way of a join. */
const MARKERS = nameSet( 'w:bookmarkStart w:bookmarkEnd w:commentRangeStart w:commentRangeEnd w:permStart w:permEnd w:proofErr' );

/** Inline elements that mean nothing without runs. A content control is not one: emptied, it is a field to fill in. */
export const RUN_GROUPS = nameSet( 'w:hyperlink w:fldSimple w:smartTag w:dir w:bdo m:r m:oMath m:oMathPara' );

/** The elements whose children are paragraphs and tables. */
export const FLOWS = nameSet( 'w:body w:tc w:hdr w:ftr w:footnote w:endnote w:comment w:txbxContent w:docPartBody' );

/** @param blockControls The source tags of the containers that stand around blocks, rows or cells. */
export function wordStructure( names: Prefixes, blockControls: WeakSet<object> ): Structure {
	const roleOf: Structure[ 'roleOf' ] = node => {
		const name = names.of( node );

		if ( name === 'w:p' ) {
			return 'text';
		}

		if ( isWordProperties( name ) || /^m:\w+Pr$/.test( name ) ) {
			return 'properties';
		}

		if ( MARKERS.has( name ) || RANGE_MARKER.test( name ) ) {
			return 'marker';
		}

		return CONTAINERS.has( name ) ? 'container' : 'box';
	};

	const holdsOnly = ( node: ElementNode, roles: RegExp ): boolean =>
		node.children.every( child => isBlank( child ) || child.type === 'element' && roles.test( roleOf( child ) ) );

	return {
		roleOf,

		isSpent( node ) {
			const name = names.of( node );

			if ( name === 'w:tbl' || name === 'w:tr' ) {
				return holdsOnly( node, /properties|marker/ );
			}

			return ( RUN_GROUPS.has( name ) || CONTENT_REVISIONS.has( name ) || blockControls.has( node.source ?? node ) ) &&
				holdsOnly( node, /properties/ );
		}
	};
}
