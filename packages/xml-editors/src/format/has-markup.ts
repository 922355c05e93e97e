const LITERAL_SECTION = /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)/g;

/** Whether the pattern occurs outside comments and CDATA sections, where a manual might quote it. */
export function hasMarkup( source: string, pattern: RegExp ): boolean {
	return pattern.test( source ) && pattern.test( source.replace( LITERAL_SECTION, '' ) );
}
