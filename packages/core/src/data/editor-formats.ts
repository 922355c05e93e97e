import {
	FormatRegistry, RedlineError, htmlFormat, resolveLimits, textFormat, type Format, type FormatName, type Limits,
	type ReadOptions, type TrackedDocument
} from '@ckeditor5-redline/document';
import type { DataProcessor } from 'ckeditor5';

export interface EditorFormatOptions {

	/** The format's changes are for looking at: `getData()` gives the new version. */
	readonly isViewOnly?: boolean;

	/** Adjusts a document between reading and loading it. */
	readonly prepare?: ( document: TrackedDocument ) => TrackedDocument;

	/** The data processor that makes a view of the prepared document, where that is not simply the host's. */
	readonly processorFor?: ( document: TrackedDocument, host: DataProcessor ) => DataProcessor;
}

/** The formats that an editor's plugins have registered. */
export class EditorFormats {
	public readonly registry = new FormatRegistry( [ htmlFormat, textFormat ] );
	private readonly options = new Map<FormatName, EditorFormatOptions>();

	constructor( private readonly limits?: Limits ) {
		resolveLimits( limits );
	}

	public add( format: Format, options: EditorFormatOptions = {} ): void {
		this.registry.add( format );
		this.options.set( format.name, options );
	}

	public detect( data: string ): Format | undefined {
		return this.registry.detect( { text: data, warnings: [] } );
	}

	/** Gives nothing for data with no change markup, and neither parses nor limits it. */
	public recognize( data: string ): TrackedDocument | undefined {
		return this.detect( data ) && this.read( data );
	}

	public read( input: string | Uint8Array, options?: ReadOptions ): TrackedDocument {
		return this.registry.read( input, { ...options, limits: { ...this.limits, ...options?.limits } } );
	}

	public prepare( document: TrackedDocument ): TrackedDocument {
		return this.options.get( document.format )?.prepare?.( document ) ?? document;
	}

	/** Gives nothing when the format leaves the choice to the editor. */
	public processorFor( document: TrackedDocument, host: DataProcessor ): DataProcessor | undefined {
		return this.options.get( document.format )?.processorFor?.( document, host );
	}

	public isViewOnly( name: FormatName | undefined ): boolean {
		return !!name && !!this.options.get( name )?.isViewOnly;
	}

	/** The format to save in: the configured one, else the loaded one if it can hold HTML, else the native one. */
	public forSaving( configured: FormatName | undefined, loaded: FormatName | undefined ): Format {
		if ( configured && !this.registry.get( configured, 'write' ).writesHtml ) {
			throw new RedlineError( 'unsupported-format', `config.redline.format is "${ configured }", but an editor can only save HTML.` );
		}

		const isWrittenBack = loaded && this.registry.find( loaded )?.writesHtml && !this.isViewOnly( loaded );

		return this.registry.get( configured ?? ( isWrittenBack ? loaded : 'html' ), 'write' );
	}
}
