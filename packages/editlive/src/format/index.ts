import type { Format } from '@ckeditor5-redline/document';
import { readEditLive } from './read-editlive.js';

/** EditLive! change tags. */
export const editLiveFormat: Format = {
	name: 'editlive',
	detect: ( { text } ) => /<trackchanges[\s/>]|<change\s[^<>]*\btype\s*=\s*["']?(?:start|end|both)\b/i.test( text ),
	read: ( { text } ) => readEditLive( text )
};
