/** How a tree is spelled. It also selects the rules of structure: XML has none, HTML has those of `html-structure.ts`. */
export type Syntax = 'html' | 'xml';

export function nameSet( names: string ): ReadonlySet<string> {
	return new Set( names.trim().split( /\s+/ ) );
}

export const VOID_ELEMENTS = nameSet( 'area base basefont br col command embed frame hr img input isindex keygen link meta param ' +
	'source track wbr' );

/** HTML elements whose text is neither escaped nor decoded. */
export const RAW_TEXT_ELEMENTS = nameSet( 'script style xmp iframe noembed noframes plaintext' );
