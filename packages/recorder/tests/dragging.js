import * as CK from 'ckeditor5';

function fire( editor, name, data ) {
	editor.editing.view.document.fire( name, { preventDefault() {}, stopPropagation() {}, domEvent: { clientX: 0, clientY: 0 }, ...data } );
}

/** A clipboard. Unlike one that a script makes, it keeps the effects of a drag. */
export function createClipboard( content = {} ) {
	return new CK.ViewDataTransfer( {
		files: [],
		items: [],
		get types() {
			return Object.keys( content );
		},
		getData: type => content[ type ] ?? '',
		setData: ( type, value ) => ( content[ type ] = value ),
		setDragImage() {}
	} );
}

const clipboards = new WeakMap();

export const clipboardOf = editor => clipboards.get( editor );

const output = name => editor => {
	clipboards.set( editor, createClipboard() );
	fire( editor, name, { dataTransfer: clipboardOf( editor ) } );
};

export const cutOut = output( 'cut' );
export const copy = output( 'copy' );
export const pasteFrom = dataTransfer => editor => fire( editor, 'paste', { dataTransfer } );
export const pasteBack = editor => pasteFrom( clipboardOf( editor ) )( editor );

/** Drops at a path. Only the search for the place under the mouse is left out. */
export const dropFrom = ( dataTransfer, path ) => editor => {
	const { model, editing: { view }, plugins } = editor;
	const target = plugins.get( 'DragDropTarget' );

	target.getFinalDropRange = () => model.createRange( model.createPositionFromPath( model.document.getRoot(), path ) );
	fire( editor, 'drop', { dataTransfer, target: view.document.getRoot() } );
	delete target.getFinalDropRange;
};

/** Drags the selection to a path. */
export const dragTo = ( ...path ) => editor => {
	const dataTransfer = createClipboard();

	fire( editor, 'dragstart', { dataTransfer, domTarget: editor.editing.view.getDomRoot() } );
	dropFrom( dataTransfer, path )( editor );
	fire( editor, 'dragend', { dataTransfer } );
};
