import { ButtonView, IconChevronDown, IconChevronUp, View, type Editor } from 'ckeditor5';
import type { DifferenceNavigator, DifferencePosition } from '../difference-navigator.js';

/** The keys of the diff views of most code editors. */
export const KEYSTROKES = { goToNextDifference: 'F7', goToPreviousDifference: 'Shift+F7' } as const;

export function addToolbarItems( editor: Editor, navigator: DifferenceNavigator ): void {
	const { t } = editor;

	const addButton = ( name: keyof typeof KEYSTROKES, label: string, icon: string ): void => editor.ui.componentFactory.add( name, locale => {
		const button = new ButtonView( locale );

		button.set( { label, icon, keystroke: KEYSTROKES[ name ], tooltip: true } );
		button.bind( 'isEnabled' ).to( editor.commands.get( name )! );
		button.on( 'execute', () => {
			editor.execute( name );
			editor.editing.view.focus();
		} );

		return button;
	} );

	addButton( 'goToPreviousDifference', t( 'Previous difference' ), IconChevronUp );
	addButton( 'goToNextDifference', t( 'Next difference' ), IconChevronDown );

	editor.ui.componentFactory.add( 'differenceCounter', locale => {
		const counter = new View( locale ) as View & { text: string };

		counter.bind( 'text' ).to( navigator, 'position', position => describePosition( editor, position ) );
		counter.setTemplate( {
			tag: 'span',
			attributes: { class: [ 'ck', 'ck-redline-difference-counter' ] },
			children: [ { text: counter.bindTemplate.to( 'text' ) } ]
		} );

		return counter;
	} );
}

export function describePosition( { t }: Editor, { index, count }: DifferencePosition ): string {
	if ( index ) {
		return t( '%0 of %1', [ index, count ] );
	}

	return count ? t( { string: '%0 difference', plural: '%0 differences' }, count ) : t( 'No differences' );
}
