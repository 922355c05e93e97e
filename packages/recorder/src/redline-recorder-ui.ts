import { ButtonView, MenuBarMenuListItemButtonView, Plugin } from 'ckeditor5';

const ICON = '<svg viewBox="0 0 20 20" xmlns="http://www.w3.org/2000/svg">' +
	'<path d="M2 3h14v1.5H2zM2 7h9v1.5H2zM2 11h5.5v1.5H2zM2 15h5.5v1.5H2z"/><circle cx="14" cy="13.5" r="4"/></svg>';

/** The toolbar button and the menu bar entry. */
export class RedlineRecorderUI extends Plugin {
	public static get pluginName(): 'RedlineRecorderUI' {
		return 'RedlineRecorderUI';
	}

	public init(): void {
		const { componentFactory } = this.editor.ui;

		componentFactory.add( 'recordChanges', locale => this.setUp( new ButtonView( locale ), { tooltip: true } ) );
		componentFactory.add( 'menuBar:recordChanges', locale => this.setUp(
			new MenuBarMenuListItemButtonView( locale ), { role: 'menuitemcheckbox' }
		) );
	}

	private setUp( button: ButtonView, settings: Partial<Pick<ButtonView, 'tooltip' | 'role'>> ): ButtonView {
		const { editor } = this;
		const { t } = editor;

		button.set( { label: t( 'Record changes' ), icon: ICON, isToggleable: true, ...settings } );
		button.bind( 'isOn', 'isEnabled' ).to( editor.commands.get( 'recordChanges' )!, 'value', 'isEnabled' );

		this.listenTo( button, 'execute', () => {
			editor.execute( 'recordChanges' );
			editor.editing.view.focus();
		} );

		return button;
	}
}
