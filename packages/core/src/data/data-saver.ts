import { RedlineError, TrackedDocument, mapMarks, markTypesByChange, type Problem, type Verdict } from '@ckeditor5-redline/document';
import type { DataProcessor, Editor, ModelDocumentFragment, ModelRootElement, ViewDocumentFragment } from 'ckeditor5';
import { outgoingMarks } from '../conversion/data-downcast.js';
import { isMarkdown } from '../integrations/markdown.js';
import { marksOf } from '../model/model-marks.js';
import { keysIn } from '../model/root-keys.js';
import type { LoadedRoot } from '../redline-data.js';
import { RedlineEditing } from '../redline-editing.js';
import { cleanData, decidedCopy } from './clean-data.js';
import type { EditorFormats } from './editor-formats.js';
import { ViewReader } from './view-reader.js';

const VERDICTS = new Map<unknown, Verdict>( [ [ 'accepted', 'accept' ], [ 'rejected', 'reject' ] ] );

/** Gives the editor's data: with its pending changes in the format to save in, or as one version. */
export class DataSaver {
	/** The changes that were loaded only to be looked at. It outlasts their load, since undo can bring them back. */
	public readonly viewOnlyKeys = new Set<string>();

	/** The name of the root that each view was made from. */
	private readonly outgoing = new WeakMap<object, string>();

	constructor(
		private readonly editor: Editor,
		private readonly formats: EditorFormats,
		private readonly loaded: ReadonlyMap<string, LoadedRoot>,
		private readonly onWarning: ( warning: Problem ) => void
	) {
		editor.data.on( 'toView', ( event, [ content ] ) => this.outgoing.set( event.return as object, content.root.rootName ), { priority: 'low' } );
	}

	public toData( view: ViewDocumentFragment, host: DataProcessor ): string {
		const loaded = this.loaded.get( this.outgoing.get( view )! )?.document;
		const format = this.formats.forSaving( this.editor.config.get( 'redline.format' ), loaded?.format );

		if ( !outgoingMarks.get( view )?.length && format.name !== 'text' ) {
			return host.toData( view );
		}

		const reader = new ViewReader( this.editor );
		const marked = reader.read( view, isMarkdown( host ) ? this.editor.data.htmlProcessor : host );
		const changes = this.editor.plugins.get( RedlineEditing ).ledger.name( markTypesByChange( marked ).keys() );
		const isRenamed = [ ...changes ].some( ( [ key, change ] ) => key !== change.id );
		const content = isRenamed ? mapMarks( marked, mark => ( { ...mark, change: changes.get( mark.change )!.id } ) ) : marked;
		const envelope = loaded?.format === format.name ? loaded.envelope : undefined;
		const document = new TrackedDocument( { format: format.name, syntax: 'html', content, changes: [ ...changes.values() ], envelope } );

		for ( const { id } of [ ...reader.incomplete ].map( key => changes.get( key )! ) ) {
			this.onWarning( {
				code: 'format-not-shown',
				id,
				message: `The change "${ id }" alters the markup around editable content in a way that cannot be saved. That part was accepted.`
			} );
		}

		// Changes that were recorded on top of view-only ones are saved, on the new version.
		const ids = [ ...changes ].filter( ( [ key ] ) => this.viewOnlyKeys.has( key ) ).map( ( [ , change ] ) => change.id );
		const saved = ids.length && ids.length < changes.size ? document.accept( { ids } ) : document;

		return format.write!( saved, { onWarning: this.onWarning } ) as string;
	}

	/** The root that the options of `getData()` name, or a copy with the changes decided. Nothing while no change is pending. */
	public contentToSave( options: Record<string, unknown> ): ModelRootElement | ModelDocumentFragment | undefined {
		const { root, verdict } = this.requestOf( checkGetOptions( options ) );

		return root && verdict ? decidedCopy( this.editor, root, verdict ) : root;
	}

	/** Gives nothing when the editor's own `get()` gives the right data. */
	public getCleanData( options: Record<string, unknown> ): string | undefined {
		const { root, verdict } = this.requestOf( options );

		if ( !root || verdict ) {
			return root && cleanData( this.editor, root, verdict!, options );
		}

		// A root that holds only an inserted empty paragraph has no content, but it is not empty.
		const isMarked = options.trim !== 'none' && [ ...root.getChildren() ].some( child => marksOf( child ).length );

		return isMarked ? this.editor.data.stringify( root, options ) : undefined;
	}

	private requestOf( options: Record<string, unknown> ): { root?: ModelRootElement; verdict?: Verdict } {
		const root = this.editor.model.document.getRoot( options.rootName as string | undefined ?? 'main' );
		const { index } = this.editor.plugins.get( RedlineEditing );

		if ( !root || !index.size ) {
			return {};
		}

		const isViewOnly = this.viewOnlyKeys.size > 0 && keysIn( index, root ).every( key => this.viewOnlyKeys.has( key ) );

		return { root, verdict: VERDICTS.get( options.changes ?? ( isViewOnly ? 'accepted' : undefined ) ) };
	}
}

export function checkGetOptions<Options extends Record<string, unknown> | undefined>( options: Options ): Options {
	if ( options?.changes !== undefined && !VERDICTS.has( options.changes ) ) {
		throw new RedlineError( 'bad-argument', `The "changes" option is "accepted" or "rejected", not "${ options.changes }".` );
	}

	return options;
}
