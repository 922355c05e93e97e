const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}\\p{sc=Tibetan}';

/** Text whose words or graphemes take a dictionary or Unicode's tables to find. */
const NEEDS_SEGMENTER = new RegExp( `[${ UNSPACED }\\p{Cf}\\p{Sk}\\u{D4E}\\u{10000}-\\u{10FFFF}]`, 'u' );

/** A word, with the apostrophes in it and the separators of a number, or else one character with its accents. */
const WORD = /[\p{L}\p{N}_](?:[\p{L}\p{N}\p{M}_]|(?<=\p{L})['’](?=\p{L})|(?<=\d)[.,](?=\d)){0,5000}\p{M}*|[^]\p{M}*/gu;

/** Some engines copy the whole input for each segment, so long text is segmented in parts. */
const PART = 256;

let segmenter: Intl.Segmenter | undefined;

/** Cuts text that has no white space into words and other signs. No cut is inside a grapheme. */
export function splitWords( value: string ): Array<string> {
	if ( !NEEDS_SEGMENTER.test( value ) ) {
		return value.match( WORD )!;
	}

	segmenter ??= new Intl.Segmenter( 'en', { granularity: 'word' } );

	const words: Array<string> = [];

	for ( let start = 0, size = PART; start < value.length; ) {
		const found = Array.from( segmenter.segment( value.slice( start, start + size ) ), ( { segment } ) => segment );

		// The end of a part may have cut the last segments short. They are read again with the next part.
		const sure = start + size < value.length ? found.slice( 0, -2 ) : found;

		size = sure.length ? PART : size * 2;

		for ( const word of sure ) {
			words.push( word );
			start += word.length;
		}
	}

	return words;
}
