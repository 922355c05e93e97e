import { MARKED_BREAK, isMarkedAs, marksOf, setMarks } from '@ckeditor5-redline/core';
import { priorities, type Editor, type ModelElement, type ViewDocumentEnterEvent } from 'ckeditor5';
import { repeatKey } from '../accepted-text/repeat-key.js';

/**
 * Enter leaves a code block after empty lines, and the command makes a paragraph of each line. The feature finds lines by
 * the name of their breaks, so marked ones get that name while it looks.
 */
export function setUpCodeBlocks( editor: Editor, isRecording: () => boolean ): void {
	const { model, editing: { view } } = editor;
	const priority = priorities.highest + 1;
	let isRepeating = false;

	const repeatWithPlainBreaks = ( repeat: () => void ): void => {
		const breaks = isRepeating || !isRecording() ? [] : [ ...model.document.selection.getSelectedBlocks() ]
			.flatMap( block => block.name === 'codeBlock' ? [ ...block.getChildren() ] as Array<ModelElement> : [] )
			.filter( node => node.name === MARKED_BREAK && !isMarkedAs( node, 'delete' ) );

		if ( !breaks.length ) {
			return;
		}

		isRepeating = true;

		try {
			model.change( writer => {
				breaks.forEach( node => writer.rename( node, 'softBreak' ) );
				repeat();
				breaks.filter( node => node.root.rootName !== '$graveyard' ).forEach( node => setMarks( writer, node, marksOf( node ) ) );
			} );
		} finally {
			isRepeating = false;
		}
	};

	view.document.on<ViewDocumentEnterEvent>( 'enter', ( event, data ) => {
		repeatWithPlainBreaks( () => repeatKey( view, event, data ) );
	}, { context: '$capture', priority } );

	editor.commands.get( 'codeBlock' )?.on( 'execute', ( event, [ options ] ) => {
		repeatWithPlainBreaks( () => {
			event.stop();
			editor.execute( 'codeBlock', options );
		} );
	}, { priority } );
}
