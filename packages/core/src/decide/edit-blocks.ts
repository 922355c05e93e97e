import { hasMark, isContentMark } from '@ckeditor5-redline/document';
import type { Editor, ModelDocumentFragment, ModelElement, ModelNode, ModelWriter } from 'ckeditor5';
import { noteLostFormatting } from '../integrations/code-block.js';
import { releaseCaption } from '../integrations/layout-table.js';
import { listAttributeNames } from '../integrations/list.js';
import { adjustHeadings, isEmptyGrid } from '../integrations/table.js';
import { containersOf, isContainer, isInlineNode } from '../model/blocks.js';
import { marksOf, setMarks } from '../model/model-marks.js';
import { NAME, PLACE, asContainer, isAlike, type Place, type Properties } from '../model/properties.js';

/** Removes an element, and then what it leaves empty. A root or cell keeps an empty paragraph. */
export function removeElement( writer: ModelWriter, element: ModelElement ): void {
	const parent = element.parent!;
	const isInline = isInlineNode( writer.model.schema, element );

	adjustHeadings( writer, element );
	writer.remove( element );

	if ( !isInline ) {
		closeGap( writer, parent );
	}
}

function closeGap( writer: ModelWriter, parent: ModelElement | ModelDocumentFragment ): void {
	const { schema } = writer.model;

	if ( !parent.is( 'element' ) ) {
		return;
	}

	if ( isEmptyGrid( parent ) || parent.isEmpty && isContainer( schema, parent ) ) {
		removeElement( writer, parent );
	} else if ( parent.isEmpty && schema.checkChild( parent, 'paragraph' ) ) {
		const paragraph = writer.createElement( 'paragraph' );

		setMarks( writer, paragraph, marksOf( parent ).filter( isContentMark ) );
		writer.append( paragraph, parent );
	}
}

/**
 * Moves the content of `second` to the end of `first`, wherever the two stand.
 *
 * @param keepsFormats The text keeps formatting that `first` does not allow, since it is only passing through.
 */
export function joinBlocks( writer: ModelWriter, first: ModelElement, second: ModelElement, keepsFormats: boolean = false ): void {
	const parent = second.parent!;
	const wasInside = containersOf( writer.model.schema, second );

	if ( first.nextSibling !== second ) {
		writer.move( writer.createRangeOn( second ), first, 'after' );
	}

	writer.merge( writer.createPositionAfter( first ) );

	if ( !keepsFormats ) {
		noteLostFormatting( writer, first );
		writer.model.schema.removeDisallowedAttributes( [ first ], writer );
	}

	closeGap( writer, parent );

	// The block that went may have been all that kept two parts of a quote apart.
	for ( let node = first; !node.nextSibling && isContainer( writer.model.schema, node.parent ); ) {
		node = node.parent as ModelElement;

		const wasApart = !wasInside.includes( node ) && !wasInside.includes( node.nextSibling as ModelElement );

		if ( wasApart && node.name === 'blockQuote' && isAlike( node.nextSibling, asContainer( node ) ) ) {
			mergeWithNext( writer, node );
		}
	}
}

/** Takes off a block's content what the block does not allow. The schema's own method misses text that merges while it works. */
export function dropDisallowedFormats( writer: ModelWriter, block: ModelElement ): void {
	const found = [ ...block.getChildren() ].map( node => ( {
		range: writer.createRangeOn( node ), keys: [ ...node.getAttributeKeys() ].filter( key => !writer.model.schema.checkAttribute( node, key ) )
	} ) );

	found.forEach( ( { range, keys } ) => keys.forEach( key => writer.removeAttribute( key, range ) ) );
}

/** A container that takes in other content comes and goes only with what that does too. Its blocks keep the marks that it loses. */
function admit( writer: ModelWriter, container: ModelElement, arrival: ModelNode ): void {
	setMarks( writer, container, marksOf( container ).filter( mark => !isContentMark( mark ) || hasMark( marksOf( arrival ), mark ) ) );
}

function mergeWithNext( writer: ModelWriter, container: ModelElement ): void {
	admit( writer, container, container.nextSibling! );
	writer.merge( writer.createPositionAfter( container ) );
}

/** Moves the content of `first` to the start of `second`, wherever the two stand. */
export function joinInto( writer: ModelWriter, first: ModelElement, second: ModelElement ): void {
	containersOf( writer.model.schema, second ).forEach( container => admit( writer, container, first ) );
	writer.move( writer.createRangeIn( first ), second, 0 );
	dropDisallowedFormats( writer, second );
	removeElement( writer, first );
}

/** Sets properties of an element, its name and place included. */
export function restoreElement( editor: Editor, writer: ModelWriter, element: ModelElement, properties: Properties ): void {
	const { [ NAME ]: name, [ PLACE ]: place, ...attributes } = properties;

	if ( name && name !== element.name ) {
		writer.rename( element, name as string );
	}

	if ( attributes.tableType === 'layout' && element.getAttribute( 'tableType' ) !== 'layout' ) {
		releaseCaption( editor, writer, element );
	}

	writer.setAttributes( attributes, element );

	if ( place ) {
		const { list, containers } = place as Place;

		moveInto( writer, element, containers );
		listAttributeNames( editor ).forEach( key => writer.setAttribute( key, list[ key ] ?? null, element ) );
	}
}

function moveInto( writer: ModelWriter, block: ModelElement, target: Place[ 'containers' ] ): void {
	const current = containersOf( writer.model.schema, block );
	const differs = current.findIndex( ( container, depth ) => !isAlike( container, target[ depth ] ) );
	const shared = differs < 0 ? current.length : differs;

	for ( let depth = current.length; depth > shared; depth-- ) {
		if ( block.nextSibling ) {
			writer.split( writer.createPositionAfter( block ) );
		}

		if ( block.previousSibling ) {
			writer.split( writer.createPositionBefore( block ) );
		}

		writer.unwrap( block.parent as ModelElement );
	}

	for ( const wanted of target.slice( shared ) ) {
		writer.wrap( writer.createRangeOn( block ), writer.createElement( wanted.name, wanted.attributes ) );

		if ( isAlike( ( block.parent as ModelElement ).nextSibling, wanted ) ) {
			mergeWithNext( writer, block.parent as ModelElement );
		}

		if ( isAlike( ( block.parent as ModelElement ).previousSibling, wanted ) ) {
			mergeWithNext( writer, block.parent!.previousSibling as ModelElement );
		}
	}
}
