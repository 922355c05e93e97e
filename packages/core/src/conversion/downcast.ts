import type {
	DowncastAttributeEvent, DowncastConversionApi, DowncastDispatcher, ModelElement, ModelItem, ViewAttributeElement, ViewElement
} from 'ckeditor5';
import { ATTRIBUTE, decodeMarks, type ModelMark } from '../model/model-marks.js';

/** Above every formatting element and links, so that a mark is innermost and cuts none of them. */
export const RUN_PRIORITY = 100;

export interface MarkRenderer {

	/** The element to wrap text or an inline element in. For equal marks it must be equal, so that it can be taken off again. */
	createRun( marks: ReadonlyArray<ModelMark>, item: ModelItem, conversionApi: DowncastConversionApi ): ViewAttributeElement;

	markBlock(
		view: ViewElement, marks: ReadonlyArray<ModelMark>, oldMarks: ReadonlyArray<ModelMark>, block: ModelElement,
		conversionApi: DowncastConversionApi
	): void;
}

export function renderMarks( dispatcher: DowncastDispatcher, renderer: MarkRenderer ): void {
	dispatcher.on<DowncastAttributeEvent>( `attribute:${ ATTRIBUTE }`, ( event, data, conversionApi ) => {
		const { consumable, mapper, schema, writer } = conversionApi;
		const item = data.item as ModelItem;
		const [ marks, oldMarks ] = [ decodeMarks( data.attributeNewValue ), decodeMarks( data.attributeOldValue ) ];

		// The caret takes on the attributes of the text beside it, but what is typed there has no mark.
		if ( data.item.is( 'selection' ) || !consumable.consume( item, event.name ) ) {
			return;
		}

		if ( item.is( 'element' ) && !schema.isInline( item ) ) {
			const view = mapper.toViewElement( item );

			// A code block is mapped to the `<code>` in its `<pre>`.
			const outer = view?.parent?.is( 'element', 'pre' ) && !mapper.toModelElement( view.parent ) ? view.parent : view;

			return outer && renderer.markBlock( outer, marks, oldMarks, item, conversionApi );
		}

		let range = mapper.toViewRange( data.range );

		if ( oldMarks.length ) {
			range = writer.unwrap( range, renderer.createRun( oldMarks, item, conversionApi ) );
		}

		if ( marks.length ) {
			writer.wrap( range, renderer.createRun( marks, item, conversionApi ) );
		}
	}, { priority: 'low' } );
}

export function runName( marks: ReadonlyArray<ModelMark> ): 'del' | 'ins' | 'span' {
	if ( marks.some( mark => mark.type === 'delete' ) ) {
		return 'del';
	}

	return marks.some( mark => mark.type === 'insert' ) ? 'ins' : 'span';
}
