import { ViewUpcastWriter, type Editor, type ModelDocumentFragment, type ModelElement, type Title } from 'ckeditor5';
import type { DataSaver } from '../data/data-saver.js';

/**
 * Makes `getTitle()` and `getBody()` give their parts of what `getData()` gives, with the same options. They are no events, and
 * `getBody()` goes round the data controller, so they are replaced. With no change pending, the feature's own ones answer.
 */
export function setUpTitle( editor: Editor, saver: DataSaver ): void {
	if ( !editor.plugins.has( 'Title' ) ) {
		return;
	}

	const { data } = editor;
	const title = editor.plugins.get( 'Title' ) as Title;
	const [ getTitle, getBody ] = [ title.getTitle.bind( title ), title.getBody.bind( title ) ];

	const titledContent = ( options: Record<string, unknown> ): ModelElement | ModelDocumentFragment | undefined => {
		const content = saver.contentToSave( options );

		return content?.getChild( 0 )?.is( 'element', 'title' ) ? content : undefined;
	};

	title.getTitle = ( options = {} ) => {
		const text = ( titledContent( options )?.getChild( 0 ) as ModelElement | undefined )?.getChild( 0 );

		return text ? data.stringify( text as ModelElement, options ) : getTitle( options );
	};

	title.getBody = ( options = {} ) => {
		const content = titledContent( options );

		if ( !content ) {
			return getBody( options );
		}

		const view = data.toView( content, options );

		new ViewUpcastWriter( view.document ).removeChildren( 0, 1, view );

		return data.processor.toData( view );
	};
}
