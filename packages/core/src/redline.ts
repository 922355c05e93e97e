import {
	RedlineError, TrackedDocument, encode, type Change, type ChangeFilter, type Format, type FormatName,
	type Problem, type ReadOptions, type Verdict
} from '@ckeditor5-redline/document';
import { writeDocument, type Vocabulary } from '@ckeditor5-redline/vocabularies';
import { Plugin } from 'ckeditor5';
import type { EditorFormatOptions } from './data/editor-formats.js';
import { DecisionLog, type RedlineDecision } from './decision-log.js';
import { setUpClipboard } from './integrations/clipboard.js';
import { setUpWordCount } from './integrations/word-count.js';
import type { RedlineAuthor } from './redline-config.js';
import { RedlineData, type RedlineDataLoadEvent, type RedlineDataWarningEvent } from './redline-data.js';
import { RedlineEditing, type RedlineEditingUpdateEvent } from './redline-editing.js';

/** Changes became pending: they were loaded, or undo brought them back. */
export type RedlineChangesAddedEvent = { name: 'changesAdded'; args: [{ changes: ReadonlyArray<Change> }] };

/** Changes are no longer pending, for any reason: a decision, an edit, undo or new data. */
export type RedlineChangesRemovedEvent = { name: 'changesRemoved'; args: [{ changes: ReadonlyArray<Change> }] };

export type RedlineChangesDecidedEvent = {
	name: 'changesDecided';
	args: [{ verdict: Verdict; changes: ReadonlyArray<Change>; author?: RedlineAuthor }];
};

export type RedlineWarningEvent = { name: 'warning'; args: [Problem] };

/** Lets an editor hold tracked changes. Every other plugin of the suite requires it. */
export class Redline extends Plugin {
	/** Warnings of decisions and saves since data was last loaded. */
	private readonly laterWarnings = new Map<string, Problem>();

	/** For documents that were loaded from bytes, to write them back in the same encoding. */
	private readonly sourceBytes = new WeakMap<TrackedDocument, Uint8Array>();

	public static get pluginName(): 'Redline' {
		return 'Redline';
	}

	public static get requires(): readonly [typeof RedlineEditing, typeof RedlineData, typeof DecisionLog] {
		return [ RedlineEditing, RedlineData, DecisionLog ];
	}

	public init(): void {
		this.listenTo<RedlineEditingUpdateEvent>( this.editing, 'update', ( _event, { added, removed } ) => {
			if ( removed.length ) {
				this.fire<RedlineChangesRemovedEvent>( 'changesRemoved', { changes: removed } );
			}

			if ( added.length ) {
				this.fire<RedlineChangesAddedEvent>( 'changesAdded', { changes: added } );
			}
		} );

		this.listenTo<RedlineDataLoadEvent>( this.data, 'load', ( _event, { loaded } ) => {
			this.laterWarnings.clear();
			loaded?.warnings.forEach( warning => this.fire<RedlineWarningEvent>( 'warning', warning ) );
		} );

		this.listenTo<RedlineDataWarningEvent>( this.data, 'warning', ( _event, warning ) => this.warn( warning ) );
	}

	public afterInit(): void {
		setUpClipboard( this.editor, this.data );
		setUpWordCount( this.editor, this.editing.index );
	}

	/** The pending changes of all roots, oldest first. */
	public get changes(): ReadonlyArray<Change> {
		return this.editing.changes;
	}

	/** What could not be read or shown when the content was loaded, and what could not be decided or saved since. */
	public get warnings(): ReadonlyArray<Problem> {
		const rootNames = this.editor.model.document.getRootNames();

		return [ ...rootNames.flatMap( name => this.data.loaded.get( name )?.warnings ?? [] ), ...this.laterWarnings.values() ];
	}

	/** Who is using the editor: `config.redline.author`. Assign to it to switch. */
	public get author(): RedlineAuthor | undefined {
		const author = this.editor.config.get( 'redline.author' );

		return typeof author === 'string' ? { name: author } : author ?? undefined;
	}

	public set author( author: RedlineAuthor | string | undefined ) {
		// The configuration would merge an object into the one before.
		this.editor.config.set( 'redline.author', '' );
		this.editor.config.set( 'redline.author', author );
		this.fire( 'change:author', 'author', this.author );
	}

	/**
	 * Replaces the content of a root with a document in any registered format.
	 * On bad input it throws a `RedlineError` and leaves the content as it was.
	 */
	public load( input: string | Uint8Array | TrackedDocument, options: ReadOptions & { rootName?: string } = {} ): void {
		const document = input instanceof TrackedDocument ? input : this.data.read( input, options );

		if ( ArrayBuffer.isView( input ) ) {
			this.sourceBytes.set( document, input );
		}

		this.data.load( document, options.rootName ?? 'main' );
	}

	/** The decisions made since the content was loaded, in their order. One that was undone is not among them. */
	public get decisions(): ReadonlyArray<RedlineDecision> {
		return this.log.decisions;
	}

	/**
	 * Applies `decisions` to the document that was loaded, and writes it in its own format, vocabulary and container. Nothing
	 * passes through HTML, so nothing is lost to the mapping. Other changes stay pending, and edits are not carried over.
	 *
	 * @returns Bytes for an archive and for what was loaded from bytes, else text.
	 */
	public applyDecisions( { rootName = 'main', format }: { rootName?: string; format?: FormatName } = {} ): string | Uint8Array {
		const loaded = this.data.loaded.get( rootName );

		if ( !loaded || loaded.isRestored ) {
			throw new RedlineError( 'bad-argument', `No document with change markup was loaded into the root "${ rootName }".` );
		}

		const onWarning = ( warning: Problem ): void => this.warn( warning );
		const decided = this.log.replay( loaded );
		const written = writeDocument( this.data.formats.registry, decided, { format, onWarning, vocabularies: this.data.vocabularies } );
		const bytes = ( format ?? decided.format ) === decided.format ? this.sourceBytes.get( loaded.document ) : undefined;

		decided.warnings.slice( loaded.document.warnings.length ).forEach( onWarning );

		if ( this.log.isEdited( rootName ) ) {
			onWarning( { code: 'edits-not-applied', message: 'Only decisions were applied to the original. Edits are not carried over.' } );
		}

		return bytes && typeof written === 'string' ? encode( written, bytes ) : written;
	}

	/** Lets the editor read, and where it can write, another format. Call it from a plugin's `init()`. */
	public addFormat( format: Format, options?: EditorFormatOptions ): void {
		this.data.formats.add( format, options );
	}

	/** Lets the editor show more XML vocabularies. They are asked after those of the configuration. */
	public addVocabularies( vocabularies: ReadonlyArray<Vocabulary> ): void {
		this.data.vocabularies.push( ...vocabularies.filter( vocabulary => !this.data.vocabularies.includes( vocabulary ) ) );
	}

	/**
	 * Decides the changes that the filter selects, or all of them, as one undo step.
	 * Throws a `RedlineError` when the request is refused.
	 *
	 * @returns The changes that were decided, with those that went with them.
	 */
	public decide( verdict: Verdict, filter?: ChangeFilter ): ReadonlyArray<Change> {
		const before = this.changes;
		const plan = this.editing.plan( verdict, filter );

		if ( plan.ids.size ) {
			this.log.record( verdict, plan.ids, this.author );
			this.editing.apply( plan );
		}

		const pending = new Set( this.changes.map( change => change.id ) );
		const changes = before.filter( change => plan.ids.has( change.id ) || !pending.has( change.id ) );

		plan.warnings.forEach( warning => this.warn( warning ) );

		if ( changes.length ) {
			this.fire<RedlineChangesDecidedEvent>( 'changesDecided', { verdict, changes, author: this.author } );
		}

		return changes;
	}

	private get editing(): RedlineEditing {
		return this.editor.plugins.get( RedlineEditing );
	}

	private get log(): DecisionLog {
		return this.editor.plugins.get( DecisionLog );
	}

	private get data(): RedlineData {
		return this.editor.plugins.get( RedlineData );
	}

	private warn( warning: Problem ): void {
		if ( !this.laterWarnings.has( warning.message ) ) {
			this.laterWarnings.set( warning.message, warning );
			this.fire<RedlineWarningEvent>( 'warning', warning );
		}
	}
}
