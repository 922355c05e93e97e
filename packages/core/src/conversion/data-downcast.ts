import { HTML_NAMES } from '@ckeditor5-redline/document';
import {
	ViewDowncastWriter, type DowncastAttributeEvent, type Editor, type ModelElement, type ModelNode, type ViewAttributeElement,
	type ViewDocumentFragment
} from 'ckeditor5';
import { COMMENTS, marksAround } from '../integrations/html-comments.js';
import { isFirstBlockOfItem, isSoleBlockOfItem, listAttributeNames } from '../integrations/list.js';
import { KEY, type ModelMark } from '../model/model-marks.js';
import { plainAttributes } from '../model/properties.js';
import { RUN_PRIORITY, renderMarks, runName } from './downcast.js';

/** On an element on its way through the host's data processor: the index of its marks in a list beside the data. */
export const REFERENCE = 'data-redline-ref';

/** The same for the key of a container. */
export const KEY_ATTRIBUTE = HTML_NAMES.key;

/** Marks on their way from the model to the data processor. */
export interface OutgoingMarks {
	readonly marks: ReadonlyArray<ModelMark>;
	readonly node: ModelNode;

	/**
	 * - `run`: the element only carries the marks of what is in it.
	 * - `line`: a paragraph that would have no tags if it had no marks, as in `<li>text</li>`.
	 */
	readonly role: 'run' | 'line' | 'block';
}

export const outgoingMarks = new WeakMap<ViewDocumentFragment, ReadonlyArray<OutgoingMarks>>();

export function setUpDataDowncast( editor: Editor ): void {
	let list: Array<OutgoingMarks> = [];

	const refer = ( entry: OutgoingMarks ): string => `${ list.push( entry ) - 1 }`;

	editor.data.on( 'toView', () => ( list = [] ), { priority: 'highest' } );
	editor.data.on( 'toView', event => outgoingMarks.set( event.return as ViewDocumentFragment, list ), { priority: 'low' } );

	editor.data.downcastDispatcher.on<DowncastAttributeEvent<ModelElement>>( `attribute:${ KEY }`, ( _event, data, { mapper, writer } ) => {
		const view = mapper.toViewElement( data.item );

		if ( view ) {
			writer.setCustomProperty( KEY, data.attributeNewValue, view );
		}
	} );

	const createRun = ( marks: ReadonlyArray<ModelMark>, node: ModelNode, writer: ViewDowncastWriter ): ViewAttributeElement =>
		writer.createAttributeElement( runName( marks ), { [ REFERENCE ]: refer( { marks, node, role: 'run' } ) }, { priority: RUN_PRIORITY } );

	// The converter of comments stops its event, so they get their marks once the view is whole.
	editor.data.on( 'toView', ( event, [ content ] ) => {
		const writer = new ViewDowncastWriter( ( event.return as ViewDocumentFragment ).document );

		for ( const marker of content.root.document ? editor.model.markers.getMarkersGroup( COMMENTS ) : [] ) {
			const [ comment ] = editor.data.mapper.markerNameToElements( marker.name ) ?? [];
			const marks = comment ? marksAround( editor.model.schema, marker.getStart() ) : [];

			if ( marks.length ) {
				writer.wrap( writer.createRangeOn( comment ), createRun( marks, marker.getStart().parent as ModelElement, writer ) );
			}
		}
	}, { priority: 'low' } );

	renderMarks( editor.data.downcastDispatcher, {
		createRun: ( marks, item, { writer } ) => createRun( marks, item.is( '$textProxy' ) ? item.textNode : item as ModelNode, writer ),

		markBlock( view, marks, _oldMarks, node, { writer } ) {
			writer.setAttribute( REFERENCE, refer( { marks, node, role: isBare( editor, node ) ? 'line' : 'block' } ), view );
		}
	} );
}

/** Lists and tables write `<p>` for a paragraph with any attribute that they do not know, and a mark is one. */
function isBare( editor: Editor, block: ModelElement ): boolean {
	if ( block.name !== 'paragraph' && block.name !== 'listItem' ) {
		return false;
	}

	const keys = Object.keys( plainAttributes( block ) ).filter( key => key !== 'htmlEmptyBlock' );

	if ( !keys.length ) {
		return !!block.parent?.is( 'element', 'tableCell' ) && block.parent.childCount === 1;
	}

	// The first paragraph of a to-do item stands in its label, whatever follows it.
	const hasNoTags = block.getAttribute( 'listType' ) === 'todo' ? isFirstBlockOfItem : isSoleBlockOfItem;

	return keys.every( key => listAttributeNames( editor ).includes( key ) ) && hasNoTags( block );
}
