import { RedlineError, createLocator, type Place, type Problem } from '../problems.js';

/** A declaration must come early. Browsers look at 1,024 bytes; stored pages have longer heads. */
export const DECLARATION_BYTES = 8192;
export const DECLARED_ENCODING = /^\s*<\?xml[^>]*?\sencoding\s*=\s*["']([\w.:-]+)|<meta\s[^>]*?charset\s*=\s*["']?\s*([\w.:-]+)/i;

/** Bytes 0x80 to 0x9F of windows-1252, which some Node.js releases decode as control characters. */
const WINDOWS_1252 = '€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8DŽ\x8F\x90‘’“”•–—˜™š›œ\x9DžŸ';

/** The bytes of one character in UTF-8, as windows-1252 reads them. */
const UTF_8_SEQUENCE = /[\xC2-\xDF][^\0-\x7F\xC0-\xFF]|[\xE0-\xEF][^\0-\x7F\xC0-\xFF]{2}|[\xF0-\xF4][^\0-\x7F\xC0-\xFF]{3}/g;

/** Java's names, which EditLive! writes, for encodings that the web knows by another label. */
const JAVA_LABELS: ReadonlyArray<[RegExp, string]> = [
	[ /^(?:iso)?_?8859[_-](\d+)$/i, 'iso-8859-$1' ],
	[ /^(?:ms|cp)932$/i, 'shift_jis' ],
	[ /^(?:ms|cp)936$/i, 'gbk' ],
	[ /^(?:ms|cp)949$/i, 'euc-kr' ],
	[ /^(?:ms|cp)950$/i, 'big5' ],
	[ /^(?:ms|cp)874$/i, 'windows-874' ],
	[ /^macroman$/i, 'macintosh' ],
	[ /^(euc|koi8)_/i, '$1-' ]
];

/** Decodes markup by its byte-order mark, else by the encoding that it declares, else as UTF-8. */
export function decode( bytes: Uint8Array ): { text: string; warnings: Array<Problem> } {
	const marked = markedEncoding( bytes );
	const label = marked ?? declaredEncoding( bytes );
	const encoding = label ? canonicalEncoding( label ) : 'utf-8';

	// A declaration that was found by reading bytes as ASCII cannot be right about UTF-16.
	const expected = !marked && encoding.startsWith( 'utf-16' ) ? 'utf-8' : encoding;
	const asUtf8 = marked ? undefined : tryDecode( bytes, 'utf-8' );

	// Text in a code page is next to never valid UTF-8 by chance: the page was converted and kept its declaration.
	if ( expected !== 'utf-8' && asUtf8 !== undefined && asUtf8.length < bytes.length ) {
		return guessed( asUtf8, `The file declares ${ label }, but is valid UTF-8 and was read as such.` );
	}

	const text = expected === 'utf-8' && !marked ? asUtf8 : tryDecode( bytes, expected );

	if ( text !== undefined ) {
		return { text, warnings: [] };
	}

	const lossy = new TextDecoder( expected ).decode( bytes );
	const place = createLocator( lossy )( Math.max( lossy.indexOf( '\uFFFD' ), 0 ) );

	if ( label ) {
		throw new RedlineError( 'bad-encoding', `The file is marked as ${ label }, but its bytes are not valid in that encoding.`, place );
	}

	const asCodePage = tryDecode( bytes, 'windows-1252' )!;

	// Pasting into a file with the wrong tool leaves a few such bytes. They must not garble all the other letters.
	if ( lossy.replace( /[\0-\x7F\uFFFD]+/g, '' ).length >= lossy.replace( /[^\uFFFD]+/g, '' ).length ) {
		return guessed( withUtf8( asCodePage, bytes ), 'The file is UTF-8 but for stray bytes, which were read as windows-1252.', place );
	}

	return guessed( asCodePage, 'The file declares no encoding and is not UTF-8. It was read as windows-1252; declare it if it is another.', place );
}

function guessed( text: string, message: string, place?: Partial<Place> ): ReturnType<typeof decode> {
	return { text, warnings: [ { code: 'encoding-guessed', message, ...place } ] };
}

/** Takes text that was decoded a character for each byte, and decodes again those of its bytes that are valid UTF-8. */
function withUtf8( text: string, bytes: Uint8Array ): string {
	const decoder = new TextDecoder();

	return text.replace( UTF_8_SEQUENCE, ( sequence, at: number ) => {
		const character = decoder.decode( bytes.subarray( at, at + sequence.length ) );

		return character.includes( '\uFFFD' ) ? sequence : character;
	} );
}

export function markedEncoding( [ first, second, third ]: Uint8Array ): string | undefined {
	if ( first === 0xEF && second === 0xBB && third === 0xBF ) {
		return 'utf-8';
	}

	if ( first === 0xFF && second === 0xFE || first > 0 && second === 0 ) {
		return 'utf-16le';
	}

	return first === 0xFE && second === 0xFF || first === 0 && second > 0 ? 'utf-16be' : undefined;
}

function declaredEncoding( bytes: Uint8Array ): string | undefined {
	const match = DECLARED_ENCODING.exec( String.fromCharCode( ...bytes.subarray( 0, DECLARATION_BYTES ) ) );

	return match?.[ 1 ] ?? match?.[ 2 ];
}

export function canonicalEncoding( label: string ): string {
	try {
		return new TextDecoder( JAVA_LABELS.reduce( ( name, [ java, web ] ) => name.replace( java, web ), label ) ).encoding;
	} catch ( cause ) {
		throw new RedlineError( 'bad-encoding', `The file declares the encoding "${ label }", which is not known.`, { cause } );
	}
}

export function tryDecode( bytes: Uint8Array, encoding: string ): string | undefined {
	try {
		const text = new TextDecoder( encoding, { fatal: true } ).decode( bytes );

		return encoding === 'windows-1252' ? text.replace( /[\x80-\x9F]/g, code => WINDOWS_1252[ code.charCodeAt( 0 ) - 0x80 ] ) : text;
	} catch {
		return undefined;
	}
}
