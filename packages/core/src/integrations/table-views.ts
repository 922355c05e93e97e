import type { Editor, ModelDocumentChangeEvent } from 'ckeditor5';

/**
 * A row, a cell or a block can leave a table and come back within one change block: when it is set aside for a gesture, and when
 * that is undone. The editor builds a table's view from the views that its parts still have, and would miss what changed in them.
 */
export function refreshReturnedParts( { model, editing }: Editor ): void {
	model.document.on<ModelDocumentChangeEvent>( 'change', () => {
		for ( const entry of model.document.differ.getChanges() ) {
			const part = entry.type === 'insert' && /^table(?:Row|Cell|ColumnGroup)?$/.test( entry.position.parent.name! ) && entry.position.nodeAfter;

			if ( part && part.is( 'element' ) && editing.mapper.toViewElement( part ) ) {
				editing.reconvertItem( part );
			}
		}
	}, { priority: 'high' } );
}
