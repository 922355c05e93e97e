import { ButtonView, Plugin } from 'ckeditor5';
import { ICONS } from './icons.js';

/** The toolbar buttons. */
export class RedlineReviewUI extends Plugin {
	public static get pluginName(): 'RedlineReviewUI' {
		return 'RedlineReviewUI';
	}

	public init(): void {
		const { t } = this.editor;

		this.addButton( 'acceptChange', t( 'Accept change' ) );
		this.addButton( 'rejectChange', t( 'Reject change' ) );
		this.addButton( 'acceptAllChanges', t( 'Accept all changes' ) );
		this.addButton( 'rejectAllChanges', t( 'Reject all changes' ) );
	}

	private addButton( name: keyof typeof ICONS, label: string ): void {
		const { editor } = this;

		editor.ui.componentFactory.add( name, locale => {
			const command = editor.commands.get( name )!;
			const button = new ButtonView( locale );

			button.set( { label, icon: ICONS[ name ], tooltip: true } );
			button.bind( 'isEnabled' ).to(
				command,
				'isEnabled',
				command,
				'value',
				( isEnabled, changes ) => isEnabled && ( !Array.isArray( changes ) || changes.length > 0 )
			);

			this.listenTo( button, 'execute', () => {
				editor.execute( name );
				editor.editing.view.focus();
			} );

			return button;
		} );
	}
}
