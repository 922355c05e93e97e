import type { Editor, Model, ModelDocumentFragment, ModelElement, ModelItem, ModelSelection } from 'ckeditor5';
import type { EditWatcher } from '../observe/edit-watcher.js';
import type { AcceptedText } from './accepted-text.js';
import { selectsOnlyStruck, type Selection } from './live-selection.js';
import { isStruck, liesInStruck } from './struck-content.js';
import { isOwnSelection } from './wrap-commands.js';

/** Pasting, cutting and dropping use no command. They come through these methods of the model, as many scripts do. */
export function wrapModel( editor: Editor, acceptedText: AcceptedText, watcher: EditWatcher ): void {
	const { model } = editor;
	const own = model.document.selection;
	const [ deleteContent, insertContent, insertObject ] =
		[ model.deleteContent.bind( model ), model.insertContent.bind( model ), model.insertObject.bind( model ) ];

	const holdsStruck = ( selection: Selection ): boolean =>
		[ ...selection.getRanges() ].some( range => [ ...range.getItems() ].some( isStruck ) );

	// Set while content goes in. Where it replaces only struck content, the selection still has to become a place for it.
	let isInserting = false;

	const insert = <T>( isAtSelection: boolean, content: ModelItem | ModelDocumentFragment, gesture: () => T ): T => {
		const outer = isInserting;
		const nodes: Array<ModelItem> = content.is( 'documentFragment' ) ? [ ...content.getChildren() ] : [ content as ModelItem ];
		const hasTable = nodes.some( node => node.is( 'element', 'table' ) );
		const run = (): T => acceptedText.run( isAtSelection ? acceptedText.find( { hasTable } ) : undefined, gesture );

		// A table would be spread over deleted cells and be deleted with them, and a caption takes no widget.
		const needsRoom = hasTable || own.focus?.parent.name === 'caption' && nodes.some( node => model.schema.isObject( node ) );
		const deleted = isAtSelection && needsRoom && deletedWidgetAround( model, own );

		isInserting = true;

		try {
			return !deleted ? run() : model.change( writer => {
				writer.setSelection( deleted, 'after' );

				return run();
			} );
		} finally {
			isInserting = outer;
		}
	};

	model.deleteContent = ( selection, options ) => {
		if ( selection.isCollapsed || !acceptedText.hasChanges || !watcher.mayEdit || !selection.anchor!.root.document ) {
			return deleteContent( selection, options );
		}

		if ( !isInserting && selectsOnlyStruck( model, selection ) ) {
			return;
		}

		const clearing = isOwnSelection( editor, selection ) ? acceptedText.find() : undefined;

		model.change( () => acceptedText.run( clearing, () => {
			if ( clearing && selection !== own ) {
				( selection as ModelSelection ).setTo( own );
			} else if ( !watcher.isRecording && holdsStruck( selection ) ) {
				watcher.keepStruck();
			}

			deleteContent( selection, options );
		} ) );
	};

	model.insertContent = ( content, target, ...rest ) => insert(
		( !target || target === own ) && !( content.is( '$text' ) && own.isCollapsed ), content, () => insertContent( content, target, ...rest )
	);

	model.insertObject = ( object, target, ...rest ) => insert(
		!target || target === own, object, () => insertObject( object, target, ...rest )
	);
}

/** The outermost deleted table or image that holds the whole selection. */
function deletedWidgetAround( { schema }: Model, selection: Selection ): ModelElement | undefined {
	return selection.getFirstPosition()!.getAncestors().find( ( node ): node is ModelElement =>
		node.is( 'element' ) && schema.isObject( node ) && liesInStruck( node ) && selection.getLastPosition()!.getAncestors().includes( node ) );
}
