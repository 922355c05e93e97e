import type { Change, Verdict } from '@ckeditor5-redline/core';
import {
	ButtonView, Collection, MenuBarMenuListItemButtonView, UIModel, addListToDropdown, createDropdown,
	type DropdownView, type Editor, type ListDropdownItemDefinition, type Locale
} from 'ckeditor5';
import { DISPLAY_MODES, type DisplayMode } from '../display/change-display-command.js';
import { ICONS } from './icons.js';
import { KEYSTROKES } from './keystrokes.js';
import { ReviewSession } from './review-session.js';

/** One thing to do. Its model's properties are those of a button, so toolbar, dropdown and menu bar all bind to it. */
interface Action {
	readonly model: UIModel;
	run(): void;
}

export function displayNames( { t }: Locale ): Record<DisplayMode, string> {
	return { all: t( 'All markup' ), final: t( 'Final' ), original: t( 'Original' ) };
}

/** Registers the toolbar items and the menu bar's "Review" menu. */
export function addControls( editor: Editor ): void {
	const { t, ui } = editor;
	const groups = createActions( editor );
	const display = editor.commands.get( 'changeDisplay' )!;

	for ( const [ name, action ] of groups.flatMap( group => Object.entries( group ) ) ) {
		if ( name in ICONS ) {
			ui.componentFactory.add( name, locale => setUpButton( editor, new ButtonView( locale ), action, { tooltip: true } ) );
		}

		ui.componentFactory.add( `menuBar:${ name }`, locale => setUpButton( editor, new MenuBarMenuListItemButtonView( locale ), action, {} ) );
	}

	ui.componentFactory.add( 'changeDisplay', () => {
		const dropdown = createMenu( editor, groups.slice( -1 ), t( 'Show changes as' ) );

		dropdown.buttonView.set( { withText: true, ariaLabelledBy: undefined } );
		dropdown.buttonView.bind( 'label' ).to( display, 'value', value => displayNames( editor.locale )[ value ] );
		dropdown.buttonView.bind( 'ariaLabel' ).to( dropdown.buttonView, 'label', label => `${ label }, ${ t( 'Show changes as' ) }` );

		return dropdown;
	} );

	ui.componentFactory.add( 'reviewChanges', () => {
		const dropdown = createMenu( editor, groups, t( 'Review changes' ) );

		dropdown.buttonView.set( { label: t( 'Review changes' ), icon: ICONS.reviewChanges } );

		return dropdown;
	} );

	ui.extendMenuBar( {
		// A host's own menu bar may have no help menu.
		position: editor.config.get( 'menuBar.items' ) ? 'end' : 'before:help',
		menu: {
			menuId: 'redline',
			label: t( 'Review' ),
			groups: groups.map( ( group, index ) => (
				{ groupId: `redline${ index + 1 }`, items: Object.keys( group ).map( name => `menuBar:${ name }` ) }
			) )
		}
	} );
}

function createActions( editor: Editor ): Array<Record<string, Action>> {
	const { commands, t } = editor;
	const session = editor.plugins.get( ReviewSession );

	const action = ( name: string, label: string, run: () => void, isUsable = ( _value: never ): boolean => true ): Record<string, Action> => {
		const command = commands.get( name )!;
		const model = new UIModel( { label, icon: ICONS[ name as keyof typeof ICONS ], keystroke: KEYSTROKES[ name as keyof typeof KEYSTROKES ] } );

		model.bind( 'isEnabled' ).to( command, 'isEnabled', command, 'value', ( isEnabled, value ) => isEnabled && isUsable( value as never ) );

		return { [ name ]: { model, run } };
	};

	const decideOne = ( verdict: Verdict, label: string ): Record<string, Action> => action(
		`${ verdict }Change`,
		label,
		() => session.decideAndMoveOn( verdict ),
		( changes: ReadonlyArray<Change> ) => changes.some( change => session.canDecide( change, verdict ) )
	);

	const show = ( value: DisplayMode ): [string, Action] => {
		const model = new UIModel( { label: displayNames( editor.locale )[ value ], role: 'menuitemradio', isToggleable: true, isEnabled: true } );

		model.bind( 'isOn' ).to( commands.get( 'changeDisplay' )!, 'value', current => current === value );

		return [ `changeDisplay:${ value }`, { model, run: () => editor.execute( 'changeDisplay', { value } ) } ];
	};

	const record = (): Record<string, Action> => {
		const { recordChanges } = action( 'recordChanges', t( 'Record changes' ), () => editor.execute( 'recordChanges' ) );

		recordChanges.model.set( { role: 'menuitemcheckbox', isToggleable: true } );
		recordChanges.model.bind( 'isOn' ).to( commands.get( 'recordChanges' )!, 'value', value => !!value );

		return { 'redline:record': recordChanges };
	};

	return [
		...commands.get( 'recordChanges' ) ? [ record() ] : [],
		{
			...action( 'goToPreviousChange', t( 'Previous change' ), () => editor.execute( 'goToPreviousChange' ) ),
			...action( 'goToNextChange', t( 'Next change' ), () => editor.execute( 'goToNextChange' ) )
		},
		{ ...decideOne( 'accept', t( 'Accept change' ) ), ...decideOne( 'reject', t( 'Reject change' ) ) },
		{
			...action( 'acceptAllChanges', t( 'Accept all changes' ), () => session.decideAll( 'accept' ) ),
			...action( 'rejectAllChanges', t( 'Reject all changes' ), () => session.decideAll( 'reject' ) )
		},
		Object.fromEntries( DISPLAY_MODES.map( show ) )
	];
}

function setUpButton( editor: Editor, button: ButtonView, action: Action, properties: Partial<ButtonView> ): ButtonView {
	const { model } = action;

	button.set( properties );

	for ( const name of [ 'label', 'icon', 'keystroke', 'role', 'isToggleable', 'isEnabled', 'isOn' ] as const ) {
		if ( model[ name ] !== undefined ) {
			button.bind( name ).to( model, name as never );
		}
	}

	button.on( 'execute', () => perform( editor, action ) );

	return button;
}

function createMenu( editor: Editor, groups: ReadonlyArray<Record<string, Action>>, label: string ): DropdownView {
	const dropdown = createDropdown( editor.locale );
	const items = new Collection<ListDropdownItemDefinition>();

	for ( const group of groups ) {
		if ( items.length ) {
			items.add( { type: 'separator' } );
		}

		for ( const action of Object.values( group ) ) {
			const { label, icon, role = 'menuitem', isToggleable = false } = action.model;
			const model = new UIModel( { label, icon, role, isToggleable, withText: true, action } );

			model.bind( 'isEnabled' ).to( action.model, 'isEnabled' as never );

			if ( isToggleable ) {
				model.bind( 'isOn' ).to( action.model, 'isOn' as never );
			}

			items.add( { type: 'button', model } );
		}
	}

	addListToDropdown( dropdown, items, { role: 'menu', ariaLabel: label } );

	// CKEditor leaves them list items, which a menu may not hold.
	dropdown.once( 'change:isOpen', () => {
		dropdown.listView!.element!.querySelectorAll( '.ck-list__separator' ).forEach( element => element.setAttribute( 'role', 'separator' ) );
	} );

	dropdown.class = 'ck-redline-menu';
	dropdown.buttonView.tooltip = label;
	dropdown.on( 'execute', event => perform( editor, ( event.source as { action: Action } ).action ) );

	return dropdown;
}

function perform( editor: Editor, action: Action ): void {
	action.run();
	editor.editing.view.focus();
}
