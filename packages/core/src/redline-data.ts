import { toSource, type Problem, type ReadOptions, type TrackedDocument } from '@ckeditor5-redline/document';
import { toHtml, type CustomVocabulary } from '@ckeditor5-redline/vocabularies';
import {
	Plugin, priorities, type DataProcessor, type ModelDocumentFragment, type ModelRootElement, type ViewDocumentFragment
} from 'ckeditor5';
import { DataSaver, checkGetOptions } from './data/data-saver.js';
import { documentToView } from './data/document-to-view.js';
import { EditorFormats } from './data/editor-formats.js';
import { wrapProcessor } from './data/wrap-processor.js';
import { setUpCodeBlocks } from './integrations/code-block.js';
import { setUpLayoutTables } from './integrations/layout-table.js';
import { dropPendingSeparators } from './integrations/list.js';
import { isMarkdown, markdownToHtml } from './integrations/markdown.js';
import { setUpTitle } from './integrations/title.js';
import { setUpWatchdog } from './integrations/watchdog.js';
import { descendantsOf, marksOf } from './model/model-marks.js';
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
	private documentCount = 0;

	private readonly saver = new DataSaver(
		this.editor, this.formats, this.loaded, warning => this.fire<RedlineDataWarningEvent>( 'warning', warning )
	);

	public static get pluginName(): 'RedlineData' {
		return 'RedlineData';
	}

	public static get requires(): readonly [typeof RedlineEditing] {
		return [ RedlineEditing ];
	}

	public afterInit(): void {
		const { data } = this.editor;
		const [ init, set, get ] = [ data.init.bind( data ), data.set.bind( data ), data.get.bind( data ) ];

		this.formats.forSaving( this.editor.config.get( 'redline.format' ), undefined );
		this.wrapProcessor();

		// Not listeners: the emitter would turn a `RedlineError` into an unexpected `CKEditorError`.
		data.init = input => init( this.readFirst( input ) );
		data.set = ( input, options ) => set( this.readFirst( input ), options );
		data.get = options => get( checkGetOptions( options ) );

		this.listenTo( data, 'toModel', ( event, [ view, context ] ) => {
			this.afterToModel( view, context, event.return as ModelDocumentFragment );
		}, { priority: 'low' } );

		this.listenTo( data, 'get', ( event, [ options ] ) => {
			this.wrapProcessor();
			event.return = this.saver.getCleanData( options ?? {} );

			if ( event.return !== undefined ) {
				event.stop();
			}
		}, { priority: priorities.normal + 1 } );

		setUpCodeBlocks( this.editor );
		setUpLayoutTables( this.editor );
		setUpTitle( this.editor, this.saver );
		setUpWatchdog( this.editor, this.loaded, ( rootName, loaded ) => this.setLoaded( rootName, loaded ) );
	}

	/** Reads input in any registered format, or with no changes. */
	public read( input: string | Uint8Array, options: ReadOptions ): TrackedDocument {
		this.wrapProcessor();

		const text = isMarkdown( this.host ) && !options.format ? toSource( input ).text : '';
		const html = text && markdownToHtml( this.editor, this.host, text );

		return this.formats.read( html === text ? input : html, options );
	}

	/** Replaces the content of a root. */
	public load( document: TrackedDocument, rootName: string ): void {
		const placeholder = `<!-- redline ${ ++this.documentCount } -->`;

		this.readAhead.set( placeholder, this.prepare( document ) );
		this.editor.data.set( { [ rootName ]: placeholder } );
	}

	/** A host may install its processor at any time, so this runs before each use. */
	private wrapProcessor(): void {
		const { data } = this.editor;

		if ( data.processor !== this.processor ) {
			this.host = data.processor;
			data.processor = this.processor = wrapProcessor( data.processor, {
				toView: ( input, host ) => this.toView( input, host ),
				toData: ( view, host ) => this.saver.toData( view, host )
			} );
		}
	}

	/** The formats read HTML and XML, so Markdown that seems to have change markup is made HTML first. */
	private recognize( data: string ): TrackedDocument | undefined {
		const needsHtml = isMarkdown( this.host ) && this.formats.detect( data );

		return this.formats.recognize( needsHtml ? markdownToHtml( this.editor, this.host, data ) : data );
	}

	private prepare( document: TrackedDocument ): { document: TrackedDocument; html: TrackedDocument } {
		return { document, html: toHtml( this.formats.prepare( document ), this.vocabularies ) };
	}

	private readFirst<Input extends string | Record<string, string>>( input: Input ): Input {
		this.wrapProcessor();

		for ( const text of typeof input === 'string' ? [ input ] : Object.values( input ?? {} ) ) {
			const document = typeof text === 'string' && this.recognize( text );

			if ( document ) {
				this.readAhead.set( text, this.prepare( document ) );
			}
		}

		return input;
	}

	private toView( input: string, host: DataProcessor ): ViewDocumentFragment {
		const recognized = this.readAhead.has( input ) ? undefined : this.recognize( input );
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
		const fitsHost = document.syntax === 'html' && !isMarkdown( host );

		return this.formats.processorFor( document, host ) ?? ( fitsHost ? host : this.editor.data.htmlProcessor );
	}

	private afterToModel( view: object, context: unknown, fragment: ModelDocumentFragment ): void {
		// A feature may also convert data for a root in order to insert it. Loading has emptied the root by now.
		const rootName = ( context as ModelRootElement | undefined )?.isEmpty && ( context as ModelRootElement ).rootName;
		const incoming = this.incoming.get( view );
		const loaded = incoming && { ...incoming, warnings: [ ...incoming.warnings, ...unshown( incoming, fragment ) ] };

		if ( loaded && this.editor.plugins.has( 'AdjacentListsSupport' ) ) {
			this.editor.model.change( writer => dropPendingSeparators( writer, fragment ) );
		}

		if ( loaded ) {
			this.editor.plugins.get( RedlineEditing ).guard.trust( fragment.getChildren() );
		}

		if ( rootName ) {
			this.setLoaded( rootName, loaded );
		}
	}

	private setLoaded( rootName: string, loaded: LoadedRoot | undefined ): void {
		if ( loaded && this.formats.isViewOnly( loaded.document.format ) ) {
			loaded.keys.forEach( key => this.saver.viewOnlyKeys.add( key ) );
		}

		this.loaded[ loaded ? 'set' : 'delete' ]( rootName, loaded! );
		this.fire<RedlineDataLoadEvent>( 'load', { rootName, loaded } );
	}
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
