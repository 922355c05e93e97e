import { DECLARATION_BYTES, DECLARED_ENCODING, canonicalEncoding, markedEncoding, tryDecode } from './decode.js';

const NON_ASCII = /[^\0-\x7F]/gu;
const BYTE_ORDER_MARK = '\uFEFF';

/** By encoding and number of bytes. */
const tables = new Map<string, ReadonlyMap<string, ReadonlyArray<number>>>();

/**
 * Turns written markup into bytes that read back as the same text. They have the encoding and byte-order mark of `original`
 * where that can hold the text. Otherwise they are UTF-8, and a declaration that says something else is corrected.
 */
export function encode( text: string, original: Uint8Array = new Uint8Array() ): Uint8Array {
	const marked = markedEncoding( original );
	const bare = text.startsWith( BYTE_ORDER_MARK ) ? text.slice( 1 ) : text;

	if ( marked === 'utf-8' ) {
		return new TextEncoder().encode( BYTE_ORDER_MARK + bare );
	}

	if ( marked ) {
		const hadMark = original[ 0 ] >= 0xFE;

		return toUtf16( hadMark || !bare.startsWith( '<' ) ? BYTE_ORDER_MARK + bare : bare, marked === 'utf-16le' );
	}

	const match = DECLARED_ENCODING.exec( text.slice( 0, DECLARATION_BYTES ) );
	const label = match?.[ 1 ] ?? match?.[ 2 ];
	const encoding = label && knownEncoding( label );

	if ( !label || encoding === 'utf-8' ) {
		return new TextEncoder().encode( text );
	}

	const end = match!.index + match![ 0 ].length;

	return encoding && !encoding.startsWith( 'utf-16' ) && toCodePage( text, encoding, original ) ||
		new TextEncoder().encode( `${ text.slice( 0, end - label.length ) }UTF-8${ text.slice( end ) }` );
}

function knownEncoding( label: string ): string | undefined {
	try {
		return canonicalEncoding( label );
	} catch {
		return undefined;
	}
}

function toUtf16( text: string, isLittleEndian: boolean ): Uint8Array {
	const view = new DataView( new ArrayBuffer( text.length * 2 ) );

	for ( let index = 0; index < text.length; index++ ) {
		view.setUint16( index * 2, text.charCodeAt( index ), isLittleEndian );
	}

	return new Uint8Array( view.buffer );
}

/**
 * Only characters that the original has are written in its code page. The web's decoders know more than their labels say:
 * `€` would be written in ISO-8859-1, and `é` in ASCII, and an XML parser would refuse both.
 */
function toCodePage( text: string, encoding: string, original: Uint8Array ): Uint8Array | undefined {
	const needed = new Set( text.match( NON_ASCII ) );
	const proven = new Set( needed.size ? tryDecode( original, encoding )?.match( NON_ASCII ) : [] );
	const bytes: Array<number> = [];

	if ( [ ...needed ].some( character => !proven.has( character ) ) ) {
		return undefined;
	}

	for ( const character of text ) {
		const spelled = character < '\x80' ?
				[ character.charCodeAt( 0 ) ] :
			tableOf( encoding, 1 ).get( character ) ?? tableOf( encoding, 2 ).get( character );

		if ( !spelled ) {
			return undefined;
		}

		bytes.push( ...spelled );
	}

	const encoded = Uint8Array.from( bytes );

	// Bytes that happen to be valid UTF-8 would be read as that.
	return needed.size && tryDecode( encoded, 'utf-8' ) !== undefined ? undefined : encoded;
}

/** The platform has decoders only, so each table is made by asking one about every sequence. */
function tableOf( encoding: string, length: 1 | 2 ): ReadonlyMap<string, ReadonlyArray<number>> {
	const key = `${ encoding } ${ length }`;

	if ( !tables.has( key ) ) {
		const table = new Map<string, Array<number>>();

		for ( let first = 0x80; first <= 0xFF; first++ ) {
			for ( let second = length === 1 ? 0xFE : 0x40; second < 0xFF; second++ ) {
				const sequence = [ first, second ].slice( 0, length );
				const character = tryDecode( Uint8Array.from( sequence ), encoding );

				if ( character && !table.has( character ) ) {
					table.set( character, sequence );
				}
			}
		}

		tables.set( key, table );
	}

	return tables.get( key )!;
}
