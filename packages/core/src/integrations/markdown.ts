import { hasMarkup, isBlank, isElement, nameSet, parse } from '@ckeditor5-redline/document';
import type { DataProcessor, Editor } from 'ckeditor5';
import { HELD_SPACE } from '../data/protect-spaces.js';

/** A space just inside a mark's tags. The editor would drop it beside another, which may be in the other version. */
const EDGE_SPACE = /(?<=<(?:ins|del|span)\s[^<>]*>) | (?=<\/(?:ins|del|span)>)/gi;

const INLINE = nameSet( 'ins del span a b i u s em strong code' );

/** Known by a method of its own, since importing the class would bring its parser into every bundle. */
export function isMarkdown( processor: DataProcessor ): boolean {
	return 'keepHtml' in processor;
}

/** Whether data is HTML or XML from end to end, as it is saved while changes are pending. */
function isWholeMarkup( data: string ): boolean {
	return /^\s*<\?xml\s/.test( data ) || parse( data, 'html' ).every( node => isElement( node ) ? !INLINE.has( node.name ) : isBlank( node ) );
}

/**
 * Markdown as HTML, made by the host's processor. So tags in code or after a backslash are text, and the others are still tags.
 * Processing instructions would not survive that, so data that has any stays as it is.
 */
export function markdownToHtml( editor: Editor, host: DataProcessor, data: string ): string {
	if ( isWholeMarkup( data ) ) {
		return data;
	}

	const html = editor.data.htmlProcessor.toData( host.toView( data.replace( EDGE_SPACE, HELD_SPACE ) ) ).replaceAll( HELD_SPACE, ' ' );

	return hasMarkup( data, /<\?/ ) && data.split( '<?' ).length > html.split( '&lt;?' ).length ? data : html;
}
