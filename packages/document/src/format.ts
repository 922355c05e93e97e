import { admitText, admitTree, enforceLimit, withLimits, type Limits } from './limits.js';
import { decode } from './markup/decode.js';
import { RedlineError, type Problem } from './problems.js';
import type { TrackedDocument } from './tracked-document.js';
import { MIXED_FORMATS, findUnreadChanges } from './unread-changes.js';
import { readPlainXml, xmlFormat } from './xml-format.js';

export type FormatName = 'html' | 'editlive' | 'xdiff' | 'gct' | 'gct-pi' | 'deltav2' | 'odf' | 'odf-ops' | 'docx' | 'oxygen' |
	'xmetal' | 'arbortext' | 'revision-flags' | 'xml' | 'text';

export interface ReadOptions {

	/** Skips detection. */
	readonly format?: FormatName;

	/** The document that the input refers to, for formats that hold only the differences. */
	readonly base?: string | Uint8Array;

	/** For a source with more than two versions: the labels of the two to read, as the old and the new one. */
	readonly versions?: readonly [string, string];

	/** What input is refused as too large. Those that are left out keep their defaults. */
	readonly limits?: Limits;
}

export interface WriteOptions {

	/** By default, the format that was read. */
	readonly format?: FormatName;

	/** Called for each thing that the format cannot hold as it is. */
	readonly onWarning?: ( warning: Problem ) => void;
}

/** Input as formats get it: decoded text, or the bytes of a zip archive with an empty `text`. */
export interface Source {
	readonly text: string;
	readonly archive?: Uint8Array;
	readonly warnings: ReadonlyArray<Problem>;
}

/** One way to spell tracked changes. It knows its markup and nothing of the editor. */
export interface Format {
	readonly name: FormatName;

	/** Whether `write` needs the document as HTML. Other vocabularies are mapped before it is called. */
	readonly writesHtml?: boolean;

	/** When a source has the markup of several formats, the highest priority reads it. The default is 0. */
	readonly priority?: number;

	/** Whether the source has this format's markup. It runs on everything that an editor loads, so it must not parse. */
	detect?( source: Source ): boolean;

	/** Where the first change is in a file, or -1. Unlike `detect`, it passes over mere declarations. Without it, `detect` is asked. */
	findChange?( text: string ): number;

	/** Whether `read` also takes care of what looks like the other format's markup. */
	covers?( other: FormatName ): boolean;
	read?( source: Source, options: ReadOptions ): TrackedDocument;
	write?( document: TrackedDocument, options: WriteOptions ): string | Uint8Array;

	/** Takes out of a document that was read in this format what only its own `write` understands, for another XML format. */
	detach?( document: TrackedDocument ): TrackedDocument;

	/** Everything that is wrong with the source. Without it, that is what reading warns of. */
	check?( source: Source, options: ReadOptions ): ReadonlyArray<Problem>;
}

/** Decodes input. Under `withLimits()`, it first refuses what is too large. */
export function toSource( input: string | Uint8Array ): Source {
	if ( typeof input === 'string' ) {
		return { text: admitText( input ), warnings: [] };
	}

	if ( !ArrayBuffer.isView( input ) ) {
		throw new RedlineError( 'bad-argument', 'The input must be a string or a Uint8Array.' );
	}

	enforceLimit( 'size', input.byteLength );

	if ( input[ 0 ] === 0x50 && input[ 1 ] === 0x4B && input[ 2 ] < 8 ) {
		return { text: '', archive: input, warnings: [] };
	}

	const { text, warnings } = decode( input );

	return { text: admitText( text ), warnings };
}

/** The formats that a program or an editor knows. Detection tries them by priority, then in the order of registration. */
export class FormatRegistry {
	private readonly formats = new Map<FormatName, Format>();

	constructor( formats: Iterable<Format> = [] ) {
		for ( const format of [ ...formats, xmlFormat ] ) {
			this.add( format );
		}
	}

	public add( format: Format ): void {
		this.formats.set( format.name, format );
	}

	public find( name: FormatName ): Format | undefined {
		return this.formats.get( name );
	}

	public detect( source: Source ): Format | undefined {
		return this.byPriority().find( format => format.detect?.( source ) );
	}

	/** The formats that can do the job. */
	public names( job: 'read' | 'write' ): Array<FormatName> {
		return [ ...this.formats.values() ].filter( format => format[ job ] ).map( format => format.name );
	}

	/** The named format, which must be able to do the job. */
	public get( name: FormatName, job: 'read' | 'write' ): Format {
		const format = this.formats.get( name );

		if ( !format?.[ job ] ) {
			const able = this.names( job );

			throw new RedlineError( 'unsupported-format', `Cannot ${ job } the format "${ name }". Use one of: ${ able.join( ', ' ) }.` );
		}

		return format;
	}

	/** Reads with the named format, else the detected one, else as XML or HTML with no changes. */
	public read( input: string | Uint8Array, options: ReadOptions = {} ): TrackedDocument {
		return withLimits( options.limits, () => this.readSource( toSource( input ), options ) );
	}

	/** Lists what is wrong with the source. What keeps it from being read is a problem too; only a wrong call throws. */
	public check( input: string | Uint8Array, options: ReadOptions = {} ): Array<Problem> {
		if ( options.format ) {
			this.get( options.format, 'read' );
		}

		try {
			return withLimits( options.limits, () => {
				const source = toSource( input );
				const { format: name, warnings } = this.readSource( source, options );
				const format = this.find( name );

				return format?.check ?
						[ ...source.warnings, ...format.check( source, options ), ...warnings.filter( ( { code } ) => code === MIXED_FORMATS ) ] :
						[ ...warnings ];
			} );
		} catch ( error ) {
			if ( !( error instanceof RedlineError ) || error.code === 'bad-argument' ) {
				throw error;
			}

			const { code, message, id, line, column } = error;

			return [ { code, message, ...id !== undefined && { id }, ...line !== undefined && { line, column } } ];
		}
	}

	private byPriority(): Array<Format> {
		return [ ...this.formats.values() ].sort( ( a, b ) => ( b.priority ?? 0 ) - ( a.priority ?? 0 ) );
	}

	private readSource( source: Source, options: ReadOptions ): TrackedDocument {
		const name = options.format ?? this.detect( source )?.name;

		// Read as HTML, these would pass for documents with no changes.
		const foreign = name ? undefined : /(?<=^\{\\)rtf(?=1)|(?<=^%)PDF(?=-\d)/.exec( source.text.slice( 0, 8 ) )?.[ 0 ];

		if ( foreign ) {
			throw new RedlineError( 'unsupported-format', `Cannot read ${ foreign.toUpperCase() }. Save the document as .docx or .odt.` );
		}

		const plain = name ? undefined : readPlainXml( source.text );
		const document = plain ?? this.get( name ?? 'html', 'read' ).read!( source, options );

		admitTree( document.content );

		// Where detection found nothing, there is no markup to look for.
		const others = this.byPriority().filter( other => name && other.name !== name && !this.find( name )!.covers?.( other.name ) );
		const unread = findUnreadChanges( document, source, others );

		// A declaration that another tool left behind must not hide the changes that are there.
		const better = !options.format && !document.changes.length && unread.find( ( { format } ) => format.detect?.( source ) )?.format;

		return better ?
				this.readSource( source, { ...options, format: better.name } ) :
				document.warn( [ ...source.warnings, ...unread.map( ( { warning } ) => warning ) ] );
	}
}
