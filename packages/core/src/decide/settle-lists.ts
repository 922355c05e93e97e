import { uid, type Editor, type ModelElement, type ModelNode, type ModelWriter } from 'ckeditor5';
import { handOverItemParts } from '../integrations/list-item-parts.js';
import { deriveMarkerFormats } from '../integrations/list-markers.js';
import { liftNewOrphans } from '../integrations/list-orphans.js';
import { marksOf } from '../model/model-marks.js';
import { PLACE, type Place } from '../model/properties.js';

/** Prepares the lists of a document for their post-fixer, after a decision has put blocks back in them. */
export function settleLists( editor: Editor, writer: ModelWriter, returned: ReadonlyArray<ModelElement> ): void {
	const types = new Map( returned.map( block => [ block.getAttribute( 'listItemId' ), block.getAttribute( 'listType' ) ] ) );

	liftNewOrphans( writer );

	for ( const parent of new Set( returned.map( block => block.parent! ) ) ) {
		const newIds = new Map<unknown, string>();

		// One item cannot be in lists of two types, so the post-fixer would give a part of it another id, for good. A part whose type is
		// a pending change can spare the id: rejecting that change brings it back.
		for ( const block of parent.getChildren() ) {
			const id = block.getAttribute( 'listItemId' );

			if ( types.has( id ) && types.get( id ) !== block.getAttribute( 'listType' ) && wasInItem( block, id ) ) {
				writer.setAttribute( 'listItemId', newIds.get( id ) ?? newIds.set( id, uid() ).get( id ), block );
			}
		}

		handOverItemParts( editor, writer, parent.getChildren() );

		// The list feature does this when text changes, but not when a block goes to another item.
		deriveMarkerFormats( editor, writer, parent.getChildren() );
	}
}

function wasInItem( block: ModelNode, id: unknown ): boolean {
	return marksOf( block ).some( mark => mark.type === 'format' && ( mark.before[ PLACE ] as Place | undefined )?.list.listItemId === id );
}
