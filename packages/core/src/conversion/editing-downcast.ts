import type { Editor } from 'ckeditor5';
import type { Ledger } from '../model/ledger.js';
import { MARKED_BREAK, type ModelMark } from '../model/model-marks.js';
import { RUN_PRIORITY, renderMarks, runName } from './downcast.js';

const CLASSES: Readonly<Record<ModelMark[ 'type' ], string>> = {
	insert: 'ck-redline-insertion',
	delete: 'ck-redline-deletion',
	split: 'ck-redline-split',
	join: 'ck-redline-join',
	format: 'ck-redline-format',
	note: 'ck-redline-format'
};

/** Shows marks in the editing view as classes: on a wrapper for text and inline elements, and on a block's own element. */
export function setUpEditingDowncast( editor: Editor, ledger: Ledger ): void {
	const classesOf = ( marks: ReadonlyArray<ModelMark> ): Array<string> => !marks.length ? [] : [ 'ck-redline', ...new Set(
		marks.map( mark => ledger.get( mark.change ).kind === 'conflict' ? 'ck-redline-conflict' : CLASSES[ mark.type ] )
	) ];

	const keysOf = ( marks: ReadonlyArray<ModelMark> ): string =>
		[ ...new Set( marks.map( mark => encodeURIComponent( mark.change ) ) ) ].join( ' ' );

	renderMarks( editor.editing.downcastDispatcher, {
		createRun( marks, item, { writer } ) {
			const classes = [ ...classesOf( marks ), ...item.is( 'element', MARKED_BREAK ) ? [ 'ck-redline-line-break' ] : [] ];
			const attributes = { class: classes.join( ' ' ), 'data-redline-changes': keysOf( marks ) };

			return writer.createAttributeElement( runName( marks ), attributes, { priority: RUN_PRIORITY } );
		},

		markBlock( view, marks, oldMarks, _block, { writer } ) {
			writer.removeClass( [ 'ck-redline-block', ...classesOf( oldMarks ) ], view );
			writer.removeAttribute( 'data-redline-changes', view );

			if ( marks.length ) {
				writer.addClass( [ 'ck-redline-block', ...classesOf( marks ) ], view );
				writer.setAttribute( 'data-redline-changes', keysOf( marks ), view );
			}
		}
	} );
}
