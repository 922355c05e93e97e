import { zipSync } from 'fflate';
import { admitText, currentLimits, enforceLimit, withLimits, type Limits } from './limits.js';
import { decode } from './markup/decode.js';
import { parse } from './markup/parse.js';
import { serialize } from './markup/serialize.js';
import { element, isElement, type ElementNode, type Node } from './nodes.js';
import { RedlineError } from './problems.js';
import { unzip } from './unzip.js';

/** In the content of a document that was read from an archive: one XML file of it, named by the attribute `path`. */
export const PART = '#part';

/** Zip's first day. Written archives do not depend on when they were written. */
const MODIFIED = new Date( 1980, 0, 1, 12 );

const opened = new WeakMap<Uint8Array, Archive>();

/** An `.odt`, `.docx` or other zip file. It is the `envelope` of the document that is read from it. */
export class Archive {
	private constructor( public readonly files: ReadonlyMap<string, Uint8Array>, private readonly limits: Limits ) {}

	/** Unpacks once in a read, however many formats look at the same bytes. Parts that are parsed later keep that read's limits. */
	public static open( bytes: Uint8Array ): Archive {
		if ( opened.get( bytes )?.limits !== currentLimits() ) {
			opened.set( bytes, new Archive( unzip( bytes ), currentLimits() ) );
		}

		return opened.get( bytes )!;
	}

	public text( path: string ): string | undefined {
		const bytes = this.files.get( path );

		return bytes && withLimits( this.limits, () => {
			enforceLimit( 'size', bytes.length );

			return admitText( decode( bytes ).text );
		} );
	}

	/** Parses one XML file. An error names the file. */
	public part( path: string ): ElementNode {
		const source = this.text( path );

		if ( source === undefined ) {
			throw new RedlineError( 'malformed-archive', `The archive has no file "${ path }".` );
		}

		try {
			return element( PART, { path }, withLimits( this.limits, () => parse( source, 'xml' ) ) );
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
		const entries = [ ...files ]
			.sort( ( [ a ], [ b ] ) => Number( b === 'mimetype' ) - Number( a === 'mimetype' ) )
			.map( ( [ path, bytes ] ) => [ path, [ bytes, { level: path === 'mimetype' ? 0 : 6 } ] ] );

		return zipSync( Object.fromEntries( entries ), { mtime: MODIFIED } );
	}
}
