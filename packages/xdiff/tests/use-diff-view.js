import { createEditor } from '../../../tests/support/editors.js';

/** Gives a function that opens an active diff view, which is destroyed after the test. */
export function useDiffView() {
	const editors = [];

	afterEach( () => Promise.all( editors.splice( 0 ).map( editor => editor.destroy() ) ) );

	return async ( data, config = {} ) => {
		const editor = await createEditor( { root: { initialData: data }, ...config, differencing: { active: true, ...config.differencing } } );

		editors.push( editor );

		return editor;
	};
}

export const find = ( editor, selector ) => [ ...editor.editing.view.getDomRoot().querySelectorAll( selector ) ];
export const codesOf = editor => editor.plugins.get( 'Redline' ).warnings.map( warning => warning.code );
