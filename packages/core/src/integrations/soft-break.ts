import type { DowncastInsertEvent, Editor, ModelElement } from 'ckeditor5';
import { MARKED_BREAK } from '../model/model-marks.js';

/** Makes a marked line break look and save like any other. */
export function setUpMarkedBreaks( editor: Editor ): void {
	if ( !editor.model.schema.isRegistered( 'softBreak' ) ) {
		return;
	}

	editor.model.schema.register( MARKED_BREAK, { inheritAllFrom: 'softBreak' } );
	editor.conversion.for( 'downcast' ).elementToElement( { model: MARKED_BREAK, view: ( _, { writer } ) => writer.createEmptyElement( 'br' ) } );

	editor.data.downcastDispatcher.on<DowncastInsertEvent<ModelElement>>( `insert:${ MARKED_BREAK }`, ( _event, data, conversionApi ) => {
		const { consumable, mapper, writer } = conversionApi;

		if ( data.item.parent?.is( 'element', 'codeBlock' ) && consumable.consume( data.item, 'insert' ) ) {
			writer.insert( mapper.toViewPosition( data.range.start ), writer.createText( '\n' ) );
		}
	}, { priority: 'high' } );
}
