const NAME = '[^\\s<>="\'/!?]+';

/** Matches a start tag that has the attribute. Prose that quotes a tag has its `<` escaped, so it does not match. */
export function inStartTag( attribute: string ): string {
	return `<${ NAME }(?:\\s+${ NAME }\\s*=\\s*(?:"[^"<]*"|'[^'<]*'))*?\\s+${ attribute }`;
}
