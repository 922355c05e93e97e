import type { Editor } from 'ckeditor5';

/** An error in a converter or a view post-fixer leaves the view believing that it is still being changed, and it never renders again. */
export function unlockView( { editing: { view } }: Editor ): void {
	Object.assign( view, { _ongoingChange: false, _postFixersInProgress: false, isRenderingInProgress: false } );
}

/** Converts the whole document anew, for when the view holds a part of an edit that was taken back. Call it in a change block. */
export function rebuildView( { model, editing }: Editor ): void {
	const { view, mapper, downcastDispatcher } = editing;

	for ( const root of model.document.getRoots() ) {
		const markers = [ ...model.markers ].filter( marker => marker.getStart().root === root );

		view.change( writer => {
			const removed = writer.remove( writer.createRangeIn( mapper.toViewElement( root )! ) );

			[ ...writer.createRangeIn( removed ).getItems() ].forEach( item => item.is( 'element' ) && mapper.unbindViewElement( item ) );
			downcastDispatcher.convert( model.createRangeIn( root ), new Map( markers.map( marker => [ marker.name, marker.getRange() ] ) ), writer );
		} );

		// So that whatever follows the document by its changes looks at all of it again.
		[ ...root.getChildren() ].forEach( child => editing.reconvertItem( child ) );
	}
}
