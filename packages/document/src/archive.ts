import { unzipSync, zipSync, type Zippable } from 'fflate';
import { decode } from './markup/decode.js';
import { parse } from './markup/parse.js';
import { serialize } from './markup/serialize.js';
import { element, isElement, type ElementNode, type Node } from './nodes.js';
import { RedlineError } from './problems.js';

/** In the content of a document that was read from an archive: one XML file of it, named by the attribute `path`. */
export const PART = '#part';

/** Far above real documents, and low enough that a small file cannot fill the memory. */
const MAX_UNPACKED_BYTES = 512 * 1024 * 1024;

/** Zip's first day. Written archives do not depend on when they were written. */
const MODIFIED = new Date( 1980, 0, 1, 12 );

const opened = new WeakMap<Uint8Array, Archive>();

/** An `.odt`, `.docx` or other zip file. It is the `envelope` of the document that is read from it. */
export class Archive {
	private constructor( public readonly files: ReadonlyMap<string, Uint8Array> ) {}

	/** Unpacks once, however many formats look at the same bytes. */
	public static open( bytes: Uint8Array ): Archive {
		if ( !opened.has( bytes ) ) {
			opened.set( bytes, new Archive( new Map( Object.entries( unzip( bytes ) ) ) ) );
		}

		return opened.get( bytes )!;
	}

	public text( path: string ): string | undefined {
		const bytes = this.files.get( path );

		return bytes && decode( bytes ).text;
	}

	/** Parses one XML file. An error names the file. */
	public part( path: string ): ElementNode {
		const source = this.text( path );

		if ( source === undefined ) {
			throw new RedlineError( 'malformed-archive', `The archive has no file "${ path }".` );
		}

		try {
			return element( PART, { path }, parse( source, 'xml' ) );
		} catch ( error ) {
			throw error instanceof RedlineError ? Object.assign( error, { message: `${ path }: ${ error.message }` } ) : error;
		}
	}

	/** Packs the archive again, with the parts among `content` in place of their files. */
	public write( content: ReadonlyArray<Node> ): Uint8Array {
		const files = new Map( this.files );

		for ( const { attributes, children } of content.filter( isElement ).filter( node => node.name === PART ) ) {
			const xml = serialize( children, 'xml' ).replace( /^(<\?xml[^>]*?encoding\s*=\s*["'])(?!utf-8)[^"']*/i, '$1UTF-8' );

			files.set( attributes.path, new TextEncoder().encode( xml ) );
		}

		// ODF wants its media type first and uncompressed.
		const entries: Zippable = files.has( 'mimetype' ) ? { mimetype: [ files.get( 'mimetype' )!, { level: 0 } ] } : {};

		files.forEach( ( bytes, path ) => ( entries[ path ] ??= bytes ) );

		return zipSync( entries, { mtime: MODIFIED } );
	}
}

function unzip( bytes: Uint8Array ): Record<string, Uint8Array> {
	let size = 0;

	try {
		return unzipSync( bytes, {
			filter( file ) {
				if ( ( size += file.originalSize ) > MAX_UNPACKED_BYTES ) {
					throw new RedlineError( 'limit-exceeded', `The archive unpacks to more than ${ MAX_UNPACKED_BYTES } bytes.` );
				}

				return true;
			}
		} );
	} catch ( cause ) {
		throw cause instanceof RedlineError ?
			cause :
				new RedlineError( 'malformed-archive', `The zip archive is damaged: ${ ( cause as Error ).message }.`, { cause } );
	}
}
