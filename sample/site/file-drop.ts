/** Takes a file that is dropped anywhere on the page, the editor included. Dragged text is left to the editor. */
export function onFileDrop( open: ( file: File ) => void ): void {
	const listen = ( type: 'dragover' | 'dragleave' | 'drop', handle: ( event: DragEvent ) => void ): void => {
		window.addEventListener( type, event => {
			if ( event.dataTransfer?.types.includes( 'Files' ) && !event.dataTransfer.types.includes( 'text/html' ) ) {
				event.preventDefault();
				event.stopPropagation();
				document.body.classList.toggle( 'is-drop-target', type === 'dragover' );
				handle( event );
			}
		}, { capture: true } );
	};

	listen( 'dragover', event => ( event.dataTransfer!.dropEffect = 'copy' ) );
	listen( 'dragleave', () => {} );
	listen( 'drop', event => [ ...event.dataTransfer!.files ].slice( 0, 1 ).forEach( open ) );
}
