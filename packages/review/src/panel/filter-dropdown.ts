import { Redline, type Change } from '@ckeditor5-redline/core';
import { Collection, UIModel, addListToDropdown, createDropdown, type DropdownView, type Editor, type ListDropdownItemDefinition } from 'ckeditor5';
import { ReviewCursor, type ReviewFilter } from '../changes/review-cursor.js';

/** Picks one field of the filter. It lists the values that the pending changes have, with their counts. */
export function createFilterDropdown(
	editor: Editor, field: keyof ReviewFilter, names: { label: string; all: string; of: ( value: string ) => string }
): DropdownView {
	const cursor = editor.plugins.get( ReviewCursor );
	const dropdown = createDropdown( editor.locale );
	const items = new Collection<ListDropdownItemDefinition>();
	const valueOf = ( change: Change ): string => change[ field ] ?? '';

	const itemFor = ( value: string | undefined, label: string ): ListDropdownItemDefinition => ( {
		type: 'button',
		model: new UIModel( { label, filterValue: value, withText: true, role: 'menuitemradio', isOn: cursor.filter[ field ] === value } )
	} );

	dropdown.class = `ck-redline-panel__${ field }-filter`;
	dropdown.panelPosition = ( field === 'author' ) === ( editor.locale.uiLanguageDirection === 'ltr' ) ? 'se' : 'sw';
	dropdown.buttonView.set( { withText: true, tooltip: names.label, ariaLabelledBy: undefined, tabindex: 0 } );
	dropdown.buttonView.bind( 'label' ).to( cursor, 'filter', filter => filter[ field ] === undefined ? names.all : names.of( filter[ field ] ) );
	dropdown.buttonView.bind( 'ariaLabel' ).to( dropdown.buttonView, 'label', label => `${ label }, ${ names.label }` );

	dropdown.on( 'change:isOpen', () => {
		const counts = new Map<string, number>();

		if ( dropdown.isOpen ) {
			for ( const change of editor.plugins.get( Redline ).changes ) {
				counts.set( valueOf( change ), ( counts.get( valueOf( change ) ) ?? 0 ) + 1 );
			}

			items.clear();

			items.addMany( [ itemFor( undefined, names.all ), ...[ ...counts ]
				.sort( ( [ a ], [ b ] ) => names.of( a ).localeCompare( names.of( b ) ) )
				.map( ( [ value, count ] ) => itemFor( value, `${ names.of( value ) } (${ count })` ) ) ] );
		}
	}, { priority: 'highest' } );

	dropdown.on( 'execute', event => {
		cursor.filter = { ...cursor.filter, [ field ]: ( event.source as { filterValue?: string } ).filterValue };
	} );

	addListToDropdown( dropdown, items, { role: 'menu', ariaLabel: names.label } );

	return dropdown;
}
