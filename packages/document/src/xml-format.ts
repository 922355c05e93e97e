import type { Format } from './format.js';
import { isBlock } from './html-structure.js';
import { parse } from './markup/parse.js';
import { endOfProlog } from './markup/prolog.js';
import { serialize } from './markup/serialize.js';
import { HTML_INLINE, nameSet } from './markup/syntax.js';
import { element, isBlank } from './nodes.js';
import { RedlineError } from './problems.js';
import { TrackedDocument } from './tracked-document.js';

/** Names that HTML shares with the roots of DITA and DocBook. */
const SHARED_ROOTS = nameSet( 'article section table map' );

/** XML with no change markup. It has no `detect`, since an editor must pass such data to its own processor. */
export const xmlFormat: Format = {
	name: 'xml',
	read: ( { text } ) => readXml( text ),

	write( { content, changes, syntax } ) {
		if ( changes.length || syntax !== 'xml' ) {
			throw new RedlineError( 'unsupported-format', 'The format "xml" holds only an XML document with no pending changes.' );
		}

		return serialize( content, 'xml' );
	}
};

function readXml( text: string ): TrackedDocument {
	return new TrackedDocument( { format: 'xml', syntax: 'xml', content: parse( text, 'xml' ) } );
}

/** Reads text that has no change markup, unless it could be HTML. What says that it is XML must be well-formed. */
export function readPlainXml( text: string ): TrackedDocument | undefined {
	const start = endOfProlog( text );
	const [ , doctype, root, attributes = '' ] = /^<(?:!DOCTYPE\s+([^\s>[]+)|([\p{L}_][^\s/>]*)([^>]*))/u.exec( text.slice( start ) ) ?? [];
	const name = ( doctype ?? root ?? 'html' ).toLowerCase();
	const saysXml = !!doctype || /^\s*<\?xml\s+version/.test( text ) || /\sxmlns(?::[^\s=]+)?\s*=\s*["'](?![^"']*(?:xhtml|microsoft))/.test( attributes );
	const isHtmlName = HTML_INLINE.has( name ) || isBlock( element( name ) );

	if ( saysXml ) {
		return !isHtmlName || SHARED_ROOTS.has( name ) ? readXml( text ) : undefined;
	}

	try {
		// With a hyphen it is a custom element, and with a prefix it may be what Word leaves in HTML.
		const document = isHtmlName || /^[^:]*-|^[ovw]:/.test( name ) ? undefined : readXml( text );

		return document?.content.filter( node => !isBlank( node ) ).length === 1 ? document : undefined;
	} catch ( error ) {
		if ( ( error as RedlineError ).code !== 'malformed-xml' ) {
			throw error;
		}
	}
}
