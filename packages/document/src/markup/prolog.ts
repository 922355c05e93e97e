/** A doctype with its literals and its internal subset. The tokenizer would cut it at its first `>`. */
const DOCTYPE = /<!DOCTYPE(?:[^[>"']|"[^"]*"|'[^']*')*(?:\[(?:<!--[^]*?-->|<(?!!--)|[^\]"'<]|"[^"]*"|'[^']*')*\]\s*)?>/y;
const PROLOG_ITEM = /\s+|<\?[^]*?\?>|<!--[^]*?-->/y;

/** Where the doctype or the root begins. */
export function endOfProlog( source: string ): number {
	let offset = 0;

	for ( PROLOG_ITEM.lastIndex = 0; PROLOG_ITEM.test( source ); ) {
		offset = PROLOG_ITEM.lastIndex;
	}

	return offset;
}

/** Blanks the inside of an XML doctype for the tokenizer. Offsets stay, so the node still gets the real source. */
export function maskDoctype( source: string ): string {
	const offset = endOfProlog( source );

	DOCTYPE.lastIndex = offset;

	const doctype = DOCTYPE.exec( source )?.[ 0 ];

	return doctype && doctype.indexOf( '>' ) < doctype.length - 1 ?
		source.slice( 0, offset ) + '<!DOCTYPE'.padEnd( doctype.length - 1 ) + source.slice( offset + doctype.length - 1 ) :
		source;
}
