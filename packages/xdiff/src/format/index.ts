import { findMarkup, hasMarkup, type Format } from '@ckeditor5-redline/document';
import { readXdiff } from './read-xdiff.js';
import { writeXdiff } from './write-xdiff.js';

/** Each matches only inside a tag, so that a page which quotes the markup is left alone. */
const DECLARATION = /<[a-z][^<>]*?\sxmlns(?::[\w.-]+)?\s*=\s*["']?http:\/\/www\.coremedia\.com\/2015\/xdiff/i;
const CHANGES = [
	/<xdiff:(?:span|br)[\s/>]/i,
	/<span(?=\s)[^<>]*?\sclass\s*=\s*(?:["'](?:[\w\s-]{0,200}\s)?)?diff-html-(?:added|removed|changed|conflict)["'\s/>]/i,
	/<img(?=\s)[^<>]*?\s(?:xdiff:)?changetype\s*=\s*["']?diff-(?:added|removed|changed|conflict)-image/i
];

/** CoreMedia's server-side differences, and the markup of DaisyDiff, which computes them. */
export const xdiffFormat: Format = {
	name: 'xdiff',
	writesHtml: true,
	detect: ( { text } ) => /xdiff|diff-/i.test( text ) && [ DECLARATION, ...CHANGES ].some( pattern => hasMarkup( text, pattern ) ),
	findChange: text => /xdiff|diff-/i.test( text ) ? CHANGES.map( pattern => findMarkup( text, pattern ) ).find( offset => offset >= 0 ) ?? -1 : -1,
	read: ( { text } ) => readXdiff( text.replace( /^\uFEFF/, '' ) ),
	write: writeXdiff
};
