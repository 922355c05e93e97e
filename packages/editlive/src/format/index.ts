import { hasMarkup, type Format } from '@ckeditor5-redline/document';
import { readEditLive } from './read/read-editlive.js';
import { writeEditLive } from './write/write-editlive.js';

/** The hidden block or an anchor. A fragment of a page may have only a removal's record, which must not pass as text. */
const MARKUP = /<(?:trackchanges|removedcontent)[\s/>]|<(?:change|remove)\s[^<>]*?\btype\s*=\s*["']?(?:start|end|both|range)\b/i;

/** EditLive! change tags. */
export const editLiveFormat: Format = {
	name: 'editlive',
	writesHtml: true,

	// It reads native marks too, while the native format would take the hidden block for text.
	priority: 1,
	covers: other => other === 'html',
	detect: ( { text } ) => hasMarkup( text, MARKUP ),
	read: ( { text } ) => readEditLive( text ),
	write: ( document, options ) => writeEditLive( document, options )
};

/** An editor keeps an empty block open with a no-break space, so the page that it saves must too. */
export const editLiveEditorFormat: Format = {
	...editLiveFormat,
	write: ( document, options ) => writeEditLive( document, options, true )
};
