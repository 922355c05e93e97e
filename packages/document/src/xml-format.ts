import type { Format } from './format.js';
import { isBlock } from './html-structure.js';
import { endOfProlog, parse } from './markup/parse.js';
import { serialize } from './markup/serialize.js';
import { nameSet } from './markup/syntax.js';
import { element, isBlank } from './nodes.js';
import { RedlineError } from './problems.js';
import { TrackedDocument } from './tracked-document.js';

/** HTML's elements that are not blocks. */
const HTML_INLINE = nameSet( `a abbr acronym area audio b bdi bdo big br button canvas cite code data datalist del dfn em embed font frameset
	i iframe img input ins kbd label map mark math meter nobr noscript object option output picture progress q ruby s samp script search select
	small source span strike strong sub sup svg template textarea time tt u var video wbr` );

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
