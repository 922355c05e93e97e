import type { Editor, ModelDocumentFragment, ModelItem, ModelSelection } from 'ckeditor5';
import type { EditWatcher } from '../observe/edit-watcher.js';
import type { AcceptedText } from './accepted-text.js';
import { selectsOnlyStruck, type Selection } from './live-selection.js';
import { isStruck } from './struck-content.js';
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
		const hasTable = [ content, ...content.is( 'documentFragment' ) ? content.getChildren() : [] ].some( node => node.is( 'element', 'table' ) );

		isInserting = true;

		try {
			return acceptedText.run( isAtSelection ? acceptedText.find( { hasTable } ) : undefined, gesture );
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
