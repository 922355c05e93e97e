import {
	RedlineError, TrackedDocument, mapMarks, markTypesByChange, type FormatName, type Problem, type ReadOptions, type Verdict
} from '@ckeditor5-redline/document';
import { toHtml, type CustomVocabulary } from '@ckeditor5-redline/vocabularies';
import {
	Plugin, priorities, type DataProcessor, type ModelDocumentFragment, type ModelRootElement, type ViewDocumentFragment
} from 'ckeditor5';
import { outgoingMarks } from './conversion/data-downcast.js';
import { cleanData } from './data/clean-data.js';
import { documentToView } from './data/document-to-view.js';
import { EditorFormats } from './data/editor-formats.js';
import { ViewReader } from './data/view-reader.js';
import { wrapProcessor } from './data/wrap-processor.js';
import { isMarkdown, markdownToHtml } from './integrations/markdown.js';
import { setUpWatchdog } from './integrations/watchdog.js';
import { descendantsOf, marksOf } from './model/model-marks.js';
import { keysIn } from './model/root-keys.js';
import { RedlineEditing } from './redline-editing.js';

/** What was loaded into a root. */
export interface LoadedRoot {

	/** The document as it was read, in its own vocabulary. */
	readonly document: TrackedDocument;

	/** The ledger's key for each of its changes. */
	readonly keys: ReadonlyMap<string, string>;
	readonly warnings: ReadonlyArray<Problem>;

	/** The content was taken over from an editor that crashed. Of the document, only the format is known. */
	readonly isRestored?: boolean;
}

/** Data was converted for a root. `loaded` is missing when it had no change markup. */
export type RedlineDataLoadEvent = { name: 'load'; args: [{ rootName: string; loaded?: LoadedRoot }] };

/** Saving could not keep something as it was. */
export type RedlineDataWarningEvent = { name: 'warning'; args: [Problem] };

const VERDICTS = new Map<unknown, Verdict>( [ [ 'accepted', 'accept' ], [ 'rejected', 'reject' ] ] );

/** Takes tracked documents through the editor's data pipeline. Data with no change markup passes untouched. */
export class RedlineData extends Plugin {
	public readonly formats = new EditorFormats( this.editor.config.get( 'redline.limits' ) );

	/** Mappings to HTML that are asked before the built-in ones. */
	public readonly vocabularies: Array<CustomVocabulary> = [ ...this.editor.config.get( 'redline.vocabularies' ) ?? [] ];

	/** By root name. */
	public readonly loaded = new Map<string, LoadedRoot>();

	/** The host's data processor, and what stands in its place. */
	private host!: DataProcessor;
	private processor?: DataProcessor;

	/** What the data of the current `set()` or `init()` call holds. It is read first, so that an error changes nothing. */
	private readonly readAhead = new Map<string, { document: TrackedDocument; html: TrackedDocument }>();
	private readonly incoming = new WeakMap<object, LoadedRoot>();
	private readonly outgoing = new WeakMap<object, string>();
	private documentCount = 0;

	/** The changes that were loaded only to be looked at. It outlasts their load, since undo can bring them back. */
	private readonly viewOnlyKeys = new Set<string>();

	public static get pluginName(): 'RedlineData' {
		return 'RedlineData';
	}

	public static get requires(): readonly [typeof RedlineEditing] {
		return [ RedlineEditing ];
	}

	public afterInit(): void {
		const { data } = this.editor;
		const [ init, set, get ] = [ data.init.bind( data ), data.set.bind( data ), data.get.bind( data ) ];

		this.formats.forSaving( this.configuredFormat, undefined );
		this.wrapProcessor();

		// Not listeners: the emitter would turn a `RedlineError` into an unexpected `CKEditorError`.
		data.init = input => init( this.readFirst( input ) );
		data.set = ( input, options ) => set( this.readFirst( input ), options );
		data.get = options => get( checkGetOptions( options ) );

		this.listenTo( data, 'toModel', ( event, [ view, context ] ) => {
			this.afterToModel( view, context, event.return as ModelDocumentFragment );
		}, { priority: 'low' } );

		this.listenTo( data, 'toView', ( event, [ content ] ) => {
			this.outgoing.set( event.return as object, content.root.rootName );
		}, { priority: 'low' } );

		this.listenTo( data, 'get', ( event, [ options ] ) => {
			event.return = this.getCleanData( options ?? {} );

			if ( event.return !== undefined ) {
				event.stop();
			}
		}, { priority: priorities.normal + 1 } );

		setUpWatchdog( this.editor, this.loaded, ( rootName, loaded ) => this.setLoaded( rootName, loaded ) );
	}

	/** Reads input in any registered format, or with no changes. */
	public read( input: string | Uint8Array, options: ReadOptions ): TrackedDocument {
		this.wrapProcessor();

		return this.formats.read( typeof input === 'string' && !options.format ? this.asMarkup( input ) : input, options );
	}

	/** Replaces the content of a root. */
	public load( document: TrackedDocument, rootName: string ): void {
		const placeholder = `<!-- redline ${ ++this.documentCount } -->`;

		this.readAhead.set( placeholder, this.prepare( document ) );
		this.editor.data.set( { [ rootName ]: placeholder } );
	}

	private get configuredFormat(): FormatName | undefined {
		return this.editor.config.get( 'redline.format' );
	}

	/** A host may install its processor at any time, so this runs before each use. */
	private wrapProcessor(): void {
		const { data } = this.editor;

		if ( data.processor !== this.processor ) {
			this.host = data.processor;
			data.processor = this.processor = wrapProcessor( data.processor, {
				toView: ( input, host ) => this.toView( input, host ),
				toData: ( view, host ) => this.toData( view, host )
			} );
		}
	}

	/** The formats read HTML and XML, so Markdown that seems to have change markup is made HTML first. */
	private asMarkup( data: string ): string {
		return isMarkdown( this.host ) && this.formats.detect( data ) ? markdownToHtml( this.editor, this.host, data ) : data;
	}

	private prepare( document: TrackedDocument ): { document: TrackedDocument; html: TrackedDocument } {
		return { document, html: toHtml( this.formats.prepare( document ), this.vocabularies ) };
	}

	private readFirst<Input extends string | Record<string, string>>( input: Input ): Input {
		this.wrapProcessor();

		for ( const text of typeof input === 'string' ? [ input ] : Object.values( input ?? {} ) ) {
			const document = typeof text === 'string' && this.formats.recognize( this.asMarkup( text ) );

			if ( document ) {
				this.readAhead.set( text, this.prepare( document ) );
			}
		}

		return input;
	}

	private toView( input: string, host: DataProcessor ): ViewDocumentFragment {
		const recognized = this.readAhead.has( input ) ? undefined : this.formats.recognize( this.asMarkup( input ) );
		const read = recognized ? this.prepare( recognized ) : this.readAhead.get( input );

		if ( !read ) {
			return host.toView( input );
		}

		const { document, html } = read;
		const keys = this.editor.plugins.get( RedlineEditing ).ledger.add( html.changes );
		const { view, warnings } = documentToView( this.editor, html, keys, this.processorFor( document, host ) );

		this.readAhead.delete( input );
		this.incoming.set( view, { document, keys, warnings: [ ...html.warnings, ...warnings ] } );

		return view;
	}

	private processorFor( document: TrackedDocument, host: DataProcessor ): DataProcessor {
		const isPlain = document.format === 'html' && !document.changes.length;
		const fitsHost = document.syntax === 'html' && ( isPlain || !isMarkdown( host ) );

		return this.formats.processorFor( document, host ) ?? ( fitsHost ? host : this.editor.data.htmlProcessor );
	}

	private afterToModel( view: object, context: unknown, fragment: ModelDocumentFragment ): void {
		// A feature may also convert data for a root in order to insert it. Loading has emptied the root by now.
		const rootName = ( context as ModelRootElement | undefined )?.isEmpty && ( context as ModelRootElement ).rootName;
		const incoming = this.incoming.get( view );
		const loaded = incoming && { ...incoming, warnings: [ ...incoming.warnings, ...unshown( incoming, fragment ) ] };

		if ( loaded ) {
			this.editor.plugins.get( RedlineEditing ).guard.trust( fragment.getChildren() );
		}

		if ( rootName ) {
			this.setLoaded( rootName, loaded );
		}
	}

	private setLoaded( rootName: string, loaded: LoadedRoot | undefined ): void {
		if ( loaded && this.formats.isViewOnly( loaded.document.format ) ) {
			loaded.keys.forEach( key => this.viewOnlyKeys.add( key ) );
		}

		this.loaded[ loaded ? 'set' : 'delete' ]( rootName, loaded! );
		this.fire<RedlineDataLoadEvent>( 'load', { rootName, loaded } );
	}

	private toData( view: ViewDocumentFragment, host: DataProcessor ): string {
		const loaded = this.loaded.get( this.outgoing.get( view )! )?.document;
		const format = this.formats.forSaving( this.configuredFormat, loaded?.format );

		if ( !outgoingMarks.get( view )?.length && format.name !== 'text' ) {
			return host.toData( view );
		}

		const marked = new ViewReader( this.editor ).read( view, isMarkdown( host ) ? this.editor.data.htmlProcessor : host );
		const changes = this.editor.plugins.get( RedlineEditing ).ledger.name( markTypesByChange( marked ).keys() );
		const isRenamed = [ ...changes ].some( ( [ key, change ] ) => key !== change.id );
		const content = isRenamed ? mapMarks( marked, mark => ( { ...mark, change: changes.get( mark.change )!.id } ) ) : marked;
		const envelope = loaded?.format === format.name ? loaded.envelope : undefined;
		const document = new TrackedDocument( { format: format.name, syntax: 'html', content, changes: [ ...changes.values() ], envelope } );

		// Changes that were recorded on top of view-only ones are saved, on the new version.
		const ids = [ ...changes ].filter( ( [ key ] ) => this.viewOnlyKeys.has( key ) ).map( ( [ , change ] ) => change.id );

		return format.write!( ids.length && ids.length < changes.size ? document.accept( { ids } ) : document, {
			onWarning: warning => this.fire<RedlineDataWarningEvent>( 'warning', warning )
		} ) as string;
	}

	/** Gives nothing when the editor's own `get()` gives the right data. */
	private getCleanData( options: Record<string, unknown> ): string | undefined {
		const rootName = options.rootName as string | undefined ?? 'main';
		const root = this.editor.model.document.getRoot( rootName );
		const { index } = this.editor.plugins.get( RedlineEditing );

		this.wrapProcessor();

		if ( !root || !index.size ) {
			return undefined;
		}

		const isViewOnly = this.viewOnlyKeys.size > 0 && keysIn( index, root ).every( key => this.viewOnlyKeys.has( key ) );
		const verdict = VERDICTS.get( options.changes ?? ( isViewOnly ? 'accepted' : undefined ) );

		if ( verdict ) {
			return cleanData( this.editor, root, verdict, options );
		}

		// A root that holds only an inserted empty paragraph has no content, but it is not empty.
		const isMarked = options.trim !== 'none' && [ ...root.getChildren() ].some( child => marksOf( child ).length );

		return isMarked ? this.editor.data.stringify( root, options ) : undefined;
	}
}

function checkGetOptions<Options extends Record<string, unknown> | undefined>( options: Options ): Options {
	if ( options?.changes !== undefined && !VERDICTS.has( options.changes ) ) {
		throw new RedlineError( 'bad-argument', `The "changes" option is "accepted" or "rejected", not "${ options.changes }".` );
	}

	return options;
}

/** A warning for each change that nothing in the converted content is marked with. */
function unshown( { keys, warnings }: LoadedRoot, fragment: ModelDocumentFragment ): Array<Problem> {
	const shown = new Set<string>();
	const reported = new Set( warnings.filter( warning => warning.code === 'change-not-shown' ).map( warning => warning.id ) );

	for ( const child of fragment.getChildren() ) {
		for ( const node of descendantsOf( child ) ) {
			marksOf( node ).forEach( mark => shown.add( mark.change ) );
		}
	}

	return [ ...keys ].filter( ( [ id, key ] ) => !shown.has( key ) && !reported.has( id ) ).map( ( [ id ] ) => ( {
		code: 'change-not-shown',
		id,
		message: `The change "${ id }" concerns only content that this editor does not hold.`
	} ) );
}
