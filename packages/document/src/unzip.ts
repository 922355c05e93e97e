import { Inflate, strFromU8 } from 'fflate';
import { enforceLimit } from './limits.js';
import { tryDecode } from './markup/decode.js';
import { RedlineError } from './problems.js';

/*
 * fflate's `unzipSync()` believes the sizes that an archive states: it cuts a longer file short without a word, after inflating
 * all of it, and checks no checksum. So the directory is read here, and fflate inflates in steps.
 */

const SIGNATURES = { end: 0x06054B50, end64: 0x06064B50, locator64: 0x07064B50, entry: 0x02014B50, file: 0x04034B50 };
const IN_ZIP64 = 0xFFFFFFFF;
const [ STORED, DEFLATED ] = [ 0, 8 ];

/** Deflate packs at most about 1,000 to 1, so a step yields at most 16 MB. */
const STEP = 16 * 1024;

/** Four times the longest block that yields nothing until it is whole. */
const MAX_IDLE_STEPS = 16;

const CRC_TABLE = Int32Array.from( { length: 256 }, ( _, byte ) => {
	for ( let bit = 0; bit < 8; bit++ ) {
		byte = byte & 1 ? 0xEDB88320 ^ byte >>> 1 : byte >>> 1;
	}

	return byte;
} );

interface Entry {
	readonly path: string;
	readonly method: number;
	readonly checksum: number;
	readonly size: number;
	readonly packed: Uint8Array;
}

/** The files of a zip archive. It never unpacks much more than the archive states, and that is held to the limit first. */
export function unzip( bytes: Uint8Array ): Map<string, Uint8Array> {
	try {
		const entries = readDirectory( bytes );

		enforceLimit( 'unpackedSize', entries.reduce( ( sum, { size } ) => sum + size, 0 ) );

		if ( entries.reduce( ( sum, { packed } ) => sum + packed.length, 0 ) > bytes.length ) {
			throw new Error( 'its files overlap' );
		}

		return new Map( entries.map( entry => [ entry.path, unpack( entry ) ] ) );
	} catch ( cause ) {
		const reason = cause instanceof RangeError ? 'a size or an offset is out of range' : ( cause as Error ).message;

		throw cause instanceof RedlineError ? cause : new RedlineError( 'malformed-archive', `The zip archive is damaged: ${ reason }.`, { cause } );
	}
}

function readDirectory( bytes: Uint8Array ): Array<Entry> {
	const view = new DataView( bytes.buffer, bytes.byteOffset, bytes.byteLength );
	const u16 = ( at: number ): number => view.getUint16( at, true );
	const u32 = ( at: number ): number => view.getUint32( at, true );
	const u64 = ( at: number ): number => u32( at ) + u32( at + 4 ) * 2 ** 32;
	const entries: Array<Entry> = [];
	let end = bytes.length - 22;

	// A comment of up to 65,535 bytes may follow the last record.
	for ( ; end < 0 || u32( end ) !== SIGNATURES.end; end-- ) {
		if ( end <= 0 || bytes.length - end > 22 + 0xFFFF ) {
			throw new Error( 'its end is missing' );
		}
	}

	const end64 = end >= 20 && u32( end - 20 ) === SIGNATURES.locator64 ? u64( end - 12 ) : undefined;
	const isZip64 = end64 !== undefined && u32( end64 ) === SIGNATURES.end64;
	const count = isZip64 ? u64( end64 + 32 ) : u16( end + 10 );

	for ( let at = isZip64 ? u64( end64 + 48 ) : u32( end + 16 ); entries.length < count; ) {
		const extras = at + 46 + u16( at + 28 );
		const extrasEnd = extras + u16( at + 30 );
		let extra = extras;

		while ( extra + 4 <= extrasEnd && u16( extra ) !== 1 ) {
			extra += 4 + u16( extra + 2 );
		}

		// The extra field 1 holds, in this order, those of the three that do not fit their own fields.
		const [ size, packedSize, file ] = [ 24, 20, 42 ]
			.map( field => u32( at + field ) === IN_ZIP64 ? u64( ( extra += 8 ) - 4 ) : u32( at + field ) );

		const path = readPath( bytes.subarray( at + 46, extras ) );
		const start = file + 30 + u16( file + 26 ) + u16( file + 28 );

		if ( u32( at ) !== SIGNATURES.entry || u32( file ) !== SIGNATURES.file || start + packedSize > bytes.length ) {
			throw new Error( 'its directory does not fit its files' );
		}

		if ( u16( at + 8 ) & 1 ) {
			throw new RedlineError( 'malformed-archive', `"${ path }" in the zip archive is encrypted. Save it without a password.` );
		}

		entries.push( { path, method: u16( at + 10 ), checksum: u32( at + 16 ), size, packed: bytes.subarray( start, start + packedSize ) } );
		at = extrasEnd + u16( at + 32 );
	}

	return entries;
}

/** Many tools write UTF-8 without setting the flag for it, some write backslashes, and some put "./" before each name. */
function readPath( bytes: Uint8Array ): string {
	return ( tryDecode( bytes, 'utf-8' ) ?? strFromU8( bytes, true ) ).replaceAll( '\\', '/' ).replace( /^(?:\.?\/)+(?=.)/, '' );
}

function unpack( { path, method, checksum, size, packed }: Entry ): Uint8Array {
	if ( method !== STORED && method !== DEFLATED ) {
		throw new Error( `"${ path }" is packed by the unknown method ${ method }` );
	}

	const bytes = method === STORED || !packed.length ? new Uint8Array( packed ) : inflate( packed, size );

	if ( bytes?.length !== size ) {
		throw new Error( `"${ path }" does not have the stated size of ${ size } bytes` );
	}

	if ( checksumOf( bytes ) !== checksum ) {
		throw new Error( `"${ path }" does not have the stated checksum` );
	}

	return bytes;
}

/** Gives nothing as soon as the content proves longer than `size`, or the data stops yielding any. */
function inflate( packed: Uint8Array, size: number ): Uint8Array | undefined {
	const bytes = new Uint8Array( size );
	let [ length, idleSteps ] = [ 0, 0 ];

	const stream = new Inflate( chunk => {
		if ( length + chunk.length <= size ) {
			bytes.set( chunk, length );
		}

		length += chunk.length;
		idleSteps = chunk.length ? 0 : idleSteps + 1;
	} );

	for ( let at = 0; at < packed.length; at += STEP ) {
		stream.push( packed.subarray( at, at + STEP ), at + STEP >= packed.length );

		if ( length > size || idleSteps > MAX_IDLE_STEPS ) {
			return undefined;
		}
	}

	return bytes.subarray( 0, length );
}

function checksumOf( bytes: Uint8Array ): number {
	let crc = -1;

	for ( let at = 0; at < bytes.length; at++ ) {
		crc = CRC_TABLE[ ( crc ^ bytes[ at ] ) & 0xFF ] ^ crc >>> 8;
	}

	return ~crc >>> 0;
}
