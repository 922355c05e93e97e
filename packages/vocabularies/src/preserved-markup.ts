import { text } from '@ckeditor5-redline/document';
import { DROP, UNWRAP, type Vocabulary } from './vocabulary.js';

const BASE = 'http://www.deltaxml.com/ns/';

/** DeltaXML compares only elements and text, so its deltas hold comments, instructions, entity references and the like as elements. */
export const preservedMarkup: Vocabulary = {
	name: 'preserved-markup',

	createMapper: () => ( { uri, local, node } ) => {
		switch ( uri ) {
			case `${ BASE }processing-instructions`:
				return DROP;
			case `${ BASE }entity-references`:
				return node.children.length ? UNWRAP : { tags: [], content: [ text( `&${ local };` ) ] };
			case `${ BASE }preserve`:
				return local === 'cdata' || local === 'ignorable' ? UNWRAP : DROP;
		}
	}
};
