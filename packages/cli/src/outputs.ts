import { randomUUID } from 'node:crypto';
import fs from 'node:fs';
import path from 'node:path';
import { encode, write, type FormatName, type Problem, type TrackedDocument } from '../../../src/headless.js';
import { UsageError, type Options } from './arguments.js';
import { identityOf, statOf, type Input } from './inputs.js';
import { safeText, showProgress } from './terminal.js';

const EXTENSIONS: Partial<Record<FormatName, string>> = { html: '.html', editlive: '.html', xdiff: '.xml', text: '.txt', 'odf-ops': '.xml' };

/** Where the results of one run go. It knows all the inputs, so that none is overwritten by mistake. */
export class Outputs {
	private readonly inputFiles: ReadonlySet<string | undefined>;
	private readonly written = new Set<string | undefined>();

	constructor( inputs: ReadonlyArray<Input>, private readonly options: Options ) {
		const files = [ ...inputs.map( input => input.path ), options.base ].filter( file => file !== undefined );

		if ( [ options.output, options[ 'out-dir' ], options[ 'in-place' ] ].filter( given => given ).length > 1 ) {
			throw new UsageError( 'Give only one of -o, --out-dir and --in-place.' );
		}

		if ( options[ 'in-place' ] && inputs.some( input => input.path === undefined ) ) {
			throw new UsageError( 'Standard input cannot be replaced in place.' );
		}

		this.inputFiles = new Set( files.map( identityOf ) );
	}

	public get isStandardOutput(): boolean {
		return ( this.options.output ?? '-' ) === '-' && !this.options[ 'out-dir' ] && !this.options[ 'in-place' ];
	}

	/** Writes a report to `-o` or standard output. */
	public report( text: string ): void {
		if ( this.isStandardOutput ) {
			print( text );
		} else {
			this.save( this.options.output!, new TextEncoder().encode( text ) );
		}
	}

	/**
	 * Writes the result for an input, and returns the file that it went to.
	 *
	 * @param original The input's bytes. The result keeps their encoding unless it is another kind of file.
	 */
	public document( document: TrackedDocument, input: Input, original: Uint8Array, onWarning: ( warning: Problem ) => void ): string | undefined {
		const { to: format = document.format, output, 'out-dir': outDir } = this.options;
		const result = write( document, { format, onWarning } );
		const isConverted = format !== document.format;

		if ( this.isStandardOutput && process.stdout.isTTY ) {
			if ( typeof result !== 'string' ) {
				throw new Error( 'The result is a zip archive, which a terminal cannot show. Use -o, or --to text.' );
			}

			print( safeText( result.endsWith( '\n' ) ? result : `${ result }\n` ) );

			return undefined;
		}

		const bytes = typeof result !== 'string' ? result :
			format === 'text' ? new TextEncoder().encode( result && `${ result }\n` ) :
					encode( result, isConverted && format in EXTENSIONS ? undefined : original );

		if ( this.isStandardOutput ) {
			print( bytes );

			return undefined;
		}

		const changesContainer = isZip( original ) !== isZip( bytes );

		if ( this.options[ 'in-place' ] && changesContainer ) {
			throw new Error( `As ${ format } it would no longer be the kind of file that its name says. Use -o or --out-dir.` );
		}

		const newContainer = isZip( bytes ) ? ( format === 'docx' ? '.docx' : '.odt' ) : '.xml';
		const leavesJson = isConverted && /\.json$/i.test( input.relativePath );
		const extension = ( isConverted ? EXTENSIONS[ format ] : undefined ) ?? ( changesContainer || leavesJson ? newContainer : undefined );
		const file = outDir ? path.join( outDir, withExtension( input.relativePath, extension ) ) : output ?? input.path!;

		this.save( file, bytes );

		return file;
	}

	private save( file: string, bytes: Uint8Array ): void {
		const identity = identityOf( file );

		if ( identity && !this.options[ 'in-place' ] && this.written.has( identity ) ) {
			throw new Error( `${ file } already holds the result of another input.` );
		}

		if ( identity && this.inputFiles.has( identity ) && !this.options[ 'in-place' ] && !this.options.force ) {
			throw new Error( `${ file } is an input. Use --in-place or --force to overwrite it.` );
		}

		writeAtomically( file, bytes );
		this.written.add( identityOf( file ) );
	}
}

export function print( data: string | Uint8Array ): void {
	showProgress( '' );
	process.stdout.write( data );
}

function isZip( bytes: Uint8Array ): boolean {
	return bytes[ 0 ] === 0x50 && bytes[ 1 ] === 0x4B && bytes[ 2 ] < 8;
}

function withExtension( file: string, extension: string | undefined ): string {
	return extension ? file.slice( 0, file.length - path.extname( file ).length ) + extension : file;
}

/** The file is the old one or the new one at every moment. It keeps its permissions, and a link to it stays a link. */
function writeAtomically( file: string, bytes: Uint8Array ): void {
	const old = statOf( file );

	// A device or a pipe cannot be replaced, and a folder gives the right error here.
	if ( old && !old.isFile() ) {
		return fs.writeFileSync( file, bytes );
	}

	const target = old ? fs.realpathSync( file ) : file;
	const temporary = path.join( path.dirname( target ), `.redline-${ randomUUID() }.tmp` );

	fs.mkdirSync( path.dirname( target ), { recursive: true } );

	try {
		fs.writeFileSync( temporary, bytes, { flag: 'wx', flush: true, mode: old ? 0o600 : 0o666 } );

		if ( old ) {
			// Root must not take a file from its owner. No one else can give one away.
			if ( process.getuid?.() === 0 ) {
				fs.chownSync( temporary, Number( old.uid ), Number( old.gid ) );
			}

			fs.chmodSync( temporary, Number( old.mode ) );
		}

		fs.renameSync( temporary, target );
	} catch ( error ) {
		fs.rmSync( temporary, { force: true } );

		throw Object.assign( error as Error, { path: file } );
	}
}
