const NAME = '[^\\s<>="\'/!?]+';

/** Matches a start tag that has the attribute. Prose that quotes a tag has its `<` escaped, so it does not match. */
export function inStartTag( attribute: string ): string {
	return `<${ NAME }(?:\\s+${ NAME }\\s*=\\s*(?:"[^"<]*"|'[^'<]*'))*?\\s+${ attribute }`;
}

/** Whether the pattern occurs outside comments and CDATA sections, which may quote markup as it is. */
export function hasMarkup( text: string, pattern: RegExp ): boolean {
	return pattern.test( text ) && pattern.test( text.replace( /<!--[^]*?(?:-->|$)|<!\[CDATA\[[^]*?(?:\]\]>|$)/g, '' ) );
}
