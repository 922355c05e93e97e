import type { Editor, ModelElement } from 'ckeditor5';
import type { ChangeIndex } from '../model/change-index.js';
import { isMarkedAs } from '../model/model-marks.js';

/** Word count counts the accepted text. The feature has no hook for this, so its source of text is replaced. */
export function setUpWordCount( editor: Editor, index: ChangeIndex ): void {
	if ( !editor.plugins.has( 'WordCount' ) ) {
		return;
	}

	const wordCount = editor.plugins.get( 'WordCount' ) as unknown as { _getText(): string };
	const getText = wordCount._getText.bind( wordCount );

	wordCount._getText = () => index.size ? editor.model.document.getRoots().map( acceptedText ).join( '\n' ) : getText();
}

/** It runs while people type, so it reads the marks in place and does not decide a copy. */
function acceptedText( parent: ModelElement ): string {
	let text = '';

	for ( const child of parent.getChildren() ) {
		if ( isMarkedAs( child, 'delete' ) ) {
			continue;
		}

		if ( child.is( '$text' ) ) {
			text += child.data;
		} else {
			const inner = acceptedText( child as ModelElement );
			const last = ( child as ModelElement ).getChild( ( child as ModelElement ).childCount - 1 );

			// A block that holds blocks has ended with the break of its last one.
			text += isMarkedAs( child, 'join' ) || last?.is( 'element' ) && isMarkedAs( last, 'join' ) ? inner : `${ inner }\n`;
		}
	}

	return text;
}
