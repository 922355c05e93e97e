import { hasMark, isBreakMark, isContentMark, mergeMarks } from '@ckeditor5-redline/document';
import {
	priorities, type Editor, type ModelElement, type ModelItem, type ModelRange, type UpcastConversionApi, type UpcastElementEvent,
	type ViewElement
} from 'ckeditor5';
import { isContainer, isTextBlock } from '../model/blocks.js';
import { KEY, marksOf, setMarks, type ModelMark } from '../model/model-marks.js';

/** Marks on their way from the data processor to the model. Markup cannot forge these: they are not attributes. */
export interface IncomingMarks {
	readonly marks: ReadonlyArray<ModelMark>;

	/** A `run` only carries marks for the text in it. An `object` is an inline element. */
	readonly role: 'run' | 'object' | 'block';
}

export const incomingMarks = new WeakMap<ViewElement, IncomingMarks>();

/** Puts marks on whatever the editor's own converters made of an element, so no feature needs to know of them. */
export function setUpUpcast( editor: Editor ): void {
	const dispatcher = editor.data.upcastDispatcher;

	dispatcher.on<UpcastElementEvent>( 'element:span', ( _event, data, { consumable, convertChildren } ) => {
		if ( incomingMarks.get( data.viewItem )?.role === 'run' && consumable.consume( data.viewItem, { name: true } ) ) {
			Object.assign( data, convertChildren( data.viewItem, data.modelCursor ) );
		}
	}, { priority: priorities.highest + 1 } );

	dispatcher.on<UpcastElementEvent>( 'element', ( _event, data, conversionApi ) => {
		const incoming = incomingMarks.get( data.viewItem );
		const key = data.viewItem.getCustomProperty( KEY );
		const element = key ? data.modelRange?.start.nodeAfter : undefined;

		if ( isContainer( conversionApi.schema, element ) ) {
			conversionApi.writer.setAttribute( KEY, key, element! );
		}

		if ( incoming && data.modelRange ) {
			applyMarks( conversionApi, data.modelRange, incoming );
		}
	}, { priority: priorities.lowest - 1 } );
}

function applyMarks( { schema, writer }: UpcastConversionApi, converted: ModelRange, { marks, role }: IncomingMarks ): void {
	const isRun = role === 'run' || role === 'object' && [ ...converted.getItems() ].every( item => !schema.isObject( item ) );
	const parent = converted.start.parent as ModelElement;

	// The only paragraph of a list item is converted into the block that was made for the item.
	const fillsParent = role === 'block' && isTextBlock( schema, parent ) && converted.isEqual( writer.createRangeIn( parent ) );
	const range = fillsParent ? writer.createRangeOn( parent ) : converted;

	// The range of bare text begins before the paragraph that was made for it.
	const items = [ ...range.getItems() ].filter( item => !isRun || item.is( '$textProxy' ) || schema.isInline( item ) );
	const own = marks.filter( mark => !isContentMark( mark ) && !isBreakMark( mark ) );
	const blocks = ( marks.some( isBreakMark ) ? items as Array<ModelElement> : [] ).filter( item => isTextBlock( schema, item ) );

	// Where a block was split for one inside it, the empty parts are about to be removed.
	const lastBlock = blocks.findLast( block => !block.isEmpty ) ?? blocks.at( -1 );

	// The title is two elements, of which the inner one has the properties.
	const level = items[ 0 ]?.is( 'element', 'title' ) ? items[ 0 ] : items[ 0 ]?.parent;

	const targets = items.map( ( item ): [ModelItem | ModelRange, ReadonlyArray<ModelMark>] => {
		const existing = marksOf( item );
		const isOutermost = isRun || item.parent === level;
		const added = [ ...isOutermost ? own : [], ...item === lastBlock ? marks.filter( isBreakMark ) : [] ];
		const all = mergeMarks( marks.filter( isContentMark ), [ ...existing, ...added.filter( mark => !hasMark( existing, mark ) ) ] );

		return [ item.is( 'element' ) ? item : writer.createRangeOn( item ), all ];
	} );

	for ( const [ target, all ] of targets ) {
		if ( all.length ) {
			setMarks( writer, target, all );
		}
	}
}
