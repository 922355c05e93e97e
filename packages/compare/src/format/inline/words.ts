const UNSPACED = '\\p{sc=Han}\\p{sc=Hiragana}\\p{sc=Katakana}\\p{sc=Thai}\\p{sc=Lao}\\p{sc=Khmer}\\p{sc=Myanmar}\\p{sc=Tibetan}';

/** Text whose words or graphemes take a dictionary or Unicode's tables to find. */
const NEEDS_SEGMENTER = new RegExp( `[${ UNSPACED }\\p{Cf}\\p{Sk}\\u{D4E}\\u{FF9E}\\u{FF9F}\\u{10000}-\\u{10FFFF}]`, 'u' );

/** A word, with the apostrophes in it and the separators of a number, or else one character with its accents. */
const WORD = /[\p{L}\p{N}_](?:[\p{L}\p{N}\p{M}_]|(?<=\p{L})['’](?=\p{L})|(?<=\d)[.,](?=\d)){0,5000}\p{M}*|[^]\p{M}*/gu;

/** Some engines copy the whole input for each segment, so long text is segmented in parts. */
const PART = 256;

/** Text with only these has no grapheme of several characters. */
const SINGLES = /^[!-~\u3000-\u3029\u3041-\u3096\u30A0-\u30FF\u4E00-\u9FFF\uFF01-\uFF5E]*$/;

let segmenters: Record<'word' | 'grapheme', Intl.Segmenter> | undefined;

/** Cuts text that has no white space into words and other signs. No cut is inside a grapheme. */
export function splitWords( value: string ): Array<string> {
	if ( !NEEDS_SEGMENTER.test( value ) ) {
		return value.match( WORD )!;
	}

	const words: Array<string> = [];

	for ( let start = 0, size = PART; start < value.length; ) {
		const found = segment( value.slice( start, start + size ) );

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

/** A segmenter's words may end inside a grapheme, as in a Thai name that its dictionary lacks. Such words are put together. */
function segment( value: string ): Array<string> {
	segmenters ??= { word: new Intl.Segmenter( 'en', { granularity: 'word' } ), grapheme: new Intl.Segmenter( 'en' ) };

	const graphemes = SINGLES.test( value ) ? undefined : segmenters.grapheme.segment( value );
	const starts = Array.from( segmenters.word.segment( value ), ( { index } ) => index )
		.filter( index => !graphemes || graphemes.containing( index )!.index === index );

	return starts.map( ( start, index ) => value.slice( start, starts[ index + 1 ] ) );
}
