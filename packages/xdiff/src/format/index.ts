import type { Format } from '@ckeditor5-redline/document';
import { readXdiff } from './read-xdiff.js';

const MARKUP = /\sxmlns:[\w.-]+\s*=\s*["']http:\/\/www\.coremedia\.com\/2015\/xdiff|<xdiff:(?:span|br)[\s/>]/i;

/** CoreMedia's server-side differences. */
export const xdiffFormat: Format = {
	name: 'xdiff',
	detect: ( { text } ) => MARKUP.test( text ),
	read: ( { text } ) => readXdiff( text )
};
