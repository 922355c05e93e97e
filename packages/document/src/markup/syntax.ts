/** How a tree is spelled. It also selects the rules of structure: XML has none, HTML has those of `html-structure.ts`. */
export type Syntax = 'html' | 'xml';

export function nameSet( names: string ): ReadonlySet<string> {
	return new Set( names.trim().split( /\s+/ ) );
}

export const VOID_ELEMENTS = nameSet( 'area base basefont br col command embed frame hr img input isindex keygen link meta param ' +
	'source track wbr' );

/** HTML elements whose text is neither escaped nor decoded. */
export const RAW_TEXT_ELEMENTS = nameSet( 'script style xmp iframe noembed noframes plaintext' );

/** A browser skips a line feed that comes first in these. In a tree it is not part of their text. */
export const SKIPS_LINE_FEED = nameSet( 'pre textarea listing' );

/** HTML's elements that are not blocks. */
export const HTML_INLINE = nameSet( `a abbr acronym area audio b bdi bdo big br button canvas cite code data datalist del dfn em embed font
	frameset i iframe img input ins kbd label map mark math meter nobr noscript object option output picture progress q ruby s samp script
	search select small source span strike strong sub sup svg template textarea time tt u var video wbr` );
