/** Words from the document, which are set apart from the words around them. */
export interface Excerpt {
	readonly text: string;
	readonly role: 'inserted' | 'deleted' | 'value' | 'context';
}

/** One line of a description. */
export type Phrase = ReadonlyArray<string | Excerpt>;

/** About two lines of a card. The rest can be read in the text. */
export const EXCERPT_LENGTH = 90;

/** Fills the `%0` and `%1` of a translated message. */
export function phrase( message: string, ...values: Array<string | Excerpt> ): Phrase {
	return message.split( /%(\d)/ ).map( ( part, index ) => index % 2 ? values[ Number( part ) ] : part ).filter( part => part );
}

export function excerpt( text: string, role: Excerpt[ 'role' ] ): Excerpt {
	let short = '';

	if ( text.length <= EXCERPT_LENGTH ) {
		return { text, role };
	}

	for ( const { segment, index } of new Intl.Segmenter().segment( text.slice( 0, 2 * EXCERPT_LENGTH ) ) ) {
		short += index < EXCERPT_LENGTH - 1 ? segment : '';
	}

	return { text: `${ short.trimEnd() }…`, role };
}

export function textOf( phrases: ReadonlyArray<Phrase> ): string {
	return phrases.map( parts => parts.map( part => typeof part === 'string' ? part : part.text ).join( '' ) ).join( '\n' );
}
