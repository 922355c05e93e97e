import type { ButtonView, Command, Editor, SourceEditing } from 'ckeditor5';

/** Source editing replaces the whole document, which would leave no record, so it is off while recording. */
export function setUpSourceEditing( editor: Editor, recordChanges: Command, onRefused: ( reason: string ) => void ): void {
	if ( !editor.plugins.has( 'SourceEditing' ) ) {
		return;
	}

	const plugin: SourceEditing = editor.plugins.get( 'SourceEditing' );
	const reason = editor.t( 'Source editing is not available while changes are recorded' );
	const factory = editor.ui.componentFactory;
	const create = factory.create.bind( factory );

	recordChanges.on( 'change:value', () => plugin[ recordChanges.value ? 'forceDisabled' : 'clearForceDisabled' ]( 'RedlineRecorder' ) );

	plugin.on( 'set:isSourceEditingMode', ( event, _name, isOn ) => {
		if ( isOn && recordChanges.value && !plugin.isSourceEditingMode ) {
			event.return = false;
			onRefused( reason );
		}
	} );

	factory.create = name => {
		const view = create( name );

		if ( name.toLowerCase() === 'sourceediting' ) {
			const { tooltip } = view as ButtonView;

			( view as ButtonView ).bind( 'tooltip' ).to( recordChanges, 'value', isRecording => isRecording ? reason : tooltip );
		}

		return view;
	};
}
