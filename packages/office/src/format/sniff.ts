import { hasMarkup } from '@ckeditor5-redline/document';

const PROLOG_ITEM = /\s+|<\?[^]*?\?>|<!--[^]*?-->|<!DOCTYPE[^>]*>/y;
const START_TAG = /<(?:([\w.-]+):)?([\w.-]+)(?=[\s/>])[^>]*/y;

/** Change markup that other tools put into any XML. A document that has it, and no revisions, belongs to their formats. */
const FOREIGN_MARKUP = /xmlns:[\w.-]+\s*=\s*["']http:\/\/www\.(?:deltaxml|arbortext)\.com\/|<\/?(?:delta|deltaxml|atict):|\s(?:delta|deltaxml|ac):[\w-]+\s*=\s*["']|<\?(?:oxy_|xm-|Pub |delta)/;

export function hasForeignMarkup( xml: string ): boolean {
	return hasMarkup( xml, FOREIGN_MARKUP );
}

/** The local name of the root element, when it declares one of `uris` for its prefix, or has the usual prefix. */
export function rootName( xml: string, usualPrefix: string, uris: ReadonlyArray<string> ): string | undefined {
	START_TAG.lastIndex = 0;

	for ( PROLOG_ITEM.lastIndex = 0; PROLOG_ITEM.test( xml ); ) {
		START_TAG.lastIndex = PROLOG_ITEM.lastIndex;
	}

	const [ tag = '', prefix, local ] = START_TAG.exec( xml ) ?? [];
	const declared = [ ...tag.matchAll( /\sxmlns(?::([\w.-]+))?\s*=\s*["']([^"']*)/g ) ].find( match => match[ 1 ] === prefix );

	return ( declared ? uris.includes( declared[ 2 ] ) : prefix === usualPrefix ) ? local : undefined;
}
