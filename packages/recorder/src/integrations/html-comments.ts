import type { Editor, MarkerOperation, ModelRootElement, Operation } from 'ckeditor5';

/** The comment feature removes its markers just before the content around them, so an edit can begin with that. */
export function removesComment( operation: Operation ): boolean {
	const { name, newRange } = operation as MarkerOperation;

	return name.startsWith( '$comment:' ) && !newRange;
}

/** A comment's text is an attribute of the root, which goes with its marker. When the marker comes back, so does the text. */
export function setUpHtmlComments( editor: Editor ): void {
	const { model } = editor;
	const texts = new Map<string, { root: ModelRootElement; text: unknown }>();

	if ( !editor.plugins.has( 'HtmlComment' ) ) {
		return;
	}

	model.on( 'applyOperation', ( _event, [ { type, key, root, oldValue } ] ) => {
		if ( type === 'removeRootAttribute' && key.startsWith( '$comment:' ) ) {
			texts.set( key, { root, text: oldValue } );
		}
	} );

	model.document.registerPostFixer( writer => {
		const lost = [ ...texts ]
			.filter( ( [ name, { root } ] ) => model.markers.get( name )?.getStart().root === root && !root.hasAttribute( name ) );

		lost.forEach( ( [ name, { root, text } ] ) => writer.setAttribute( name, text, root ) );

		return lost.length > 0;
	} );

	model.document.on( 'change', () => texts.clear() );
}
