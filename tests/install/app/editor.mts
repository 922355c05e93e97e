import { ClassicEditor, type EditorConfig } from 'ckeditor5';
import { Differencing, RedlineRecorder, RedlineReview, type Change } from 'ckeditor5-redline';
import german from 'ckeditor5-redline/translations/de.js';

const editor = await ClassicEditor.create( {
	attachTo: document.body,
	plugins: [ Differencing, RedlineRecorder, RedlineReview ],
	translations: [ german ],
	redline: { author: 'Ana', panel: { container: document.body }, canDecide: change => change.kind !== 'move' },
	differencing: { active: true }
} );

export const changes: ReadonlyArray<Change> = editor.plugins.get( 'Redline' ).changes;

editor.plugins.get( 'Differencing' ).activateDifferencing();
editor.execute( 'acceptChange', { id: changes[ 0 ].id } );

// @ts-expect-error The configuration is typed.
export const config: EditorConfig = { redline: { format: 'pdf' } };
