import { Redline, RedlineData, RedlineEditing } from '@ckeditor5-redline/core';
import type { Change, Problem, TrackedDocument, Verdict } from '@ckeditor5-redline/document';
import { Plugin, type Editor, type ObservableChangeEvent } from 'ckeditor5';
import { DifferenceNavigator } from './difference-navigator.js';
import { setUpDifferenceDowncast } from './editing-downcast.js';
import { xdiffFormat } from './format/index.js';
import { RICH_TEXT_ENVELOPE, isRichText, withRichTextTags } from './format/rich-text.js';
import { GoToDifferenceCommand } from './go-to-difference-command.js';
import { setUpDiffClipboard } from './integrations/clipboard.js';
import { richTextProcessor } from './integrations/rich-text-processor.js';
import { keepUnseenSpaces } from './unseen-spaces.js';

const LOCK = 'Differencing';

const VERDICTS = new Map<unknown, Verdict>( [ [ undefined, 'accept' ], [ 'accepted', 'accept' ], [ 'rejected', 'reject' ] ] );

/** The diff view without its UI: loading, the editing view's markup, the lock and the commands. */
export class DifferencingEditing extends Plugin {
	/** Observable. */
	declare public isActive: boolean;

	public readonly navigator: DifferenceNavigator;

	public static get pluginName(): 'DifferencingEditing' {
		return 'DifferencingEditing';
	}

	public static get requires(): readonly [typeof Redline] {
		return [ Redline ];
	}

	constructor( editor: Editor ) {
		super( editor );

		this.set( 'isActive', false );
		this.navigator = new DifferenceNavigator( editor );
	}

	public init(): void {
		const { editor } = this;

		editor.plugins.get( Redline ).addFormat( {
			...xdiffFormat,

			// Two equal versions give RichText with no xdiff in it. Its links and images must show all the same.
			detect: source => xdiffFormat.detect!( source ) || this.isActive && isRichText( source.text )
		}, {
			isViewOnly: true,
			prepare: document => this.prepare( document ),
			processorFor: ( document, host ) => document.envelope === RICH_TEXT_ENVELOPE ?
					richTextProcessor( editor, host, () => this.warnOfBypass() ) :
				host
		} );

		setUpDifferenceDowncast( editor );
		this.navigator.init();

		editor.commands.add( 'goToNextDifference', new GoToDifferenceCommand( editor, this.navigator, 1 ) );
		editor.commands.add( 'goToPreviousDifference', new GoToDifferenceCommand( editor, this.navigator, -1 ) );

		this.listenTo( editor.data, 'get', ( _event, [ { rootName = 'main', changes } = {} ] ) => {
			this.warnOfVersion( this.differencesIn( rootName ), VERDICTS.get( changes )! );
		}, { priority: 'high' } );

		this.on<ObservableChangeEvent<boolean>>( 'change:isActive', () => this.isActive ? this.activate() : this.deactivate() );
		this.isActive = !!editor.config.get( 'differencing.active' );
	}

	public afterInit(): void {
		setUpDiffClipboard( this.editor, rootName => this.differencesIn( rootName ).length > 0 );
	}

	public override destroy(): void {
		this.navigator.stopListening();
		super.destroy();
	}

	private prepare( document: TrackedDocument ): TrackedDocument {
		const shown = this.isActive ? keepUnseenSpaces( document ) : document.version( 'accept' );

		return document.envelope === RICH_TEXT_ENVELOPE ? shown.with( { content: withRichTextTags( shown.content ) } ) : shown;
	}

	/** Once the content is loaded, since loading starts the list of warnings afresh. */
	private warnOfBypass(): void {
		const data = this.editor.plugins.get( RedlineData );

		data.once( 'load', () => data.fire( 'warning', {
			code: 'processor-bypassed',
			message: 'The data processor drops both data-redline-ref and unknown classes, so the built-in RichText mapping was used.'
		} ), { priority: 'low' } );
	}

	private activate(): void {
		if ( this.editor.config.get( 'differencing.readOnly' ) !== false ) {
			this.editor.enableReadOnlyMode( LOCK );
		}
	}

	private deactivate(): void {
		const { editor } = this;
		const editing = editor.plugins.get( RedlineEditing );
		const differences = [ ...editor.plugins.get( RedlineData ).loaded.keys() ].flatMap( rootName => this.differencesIn( rootName ) );

		// Not an undo step: that would bring removed text back into an editor that saves.
		if ( differences.length ) {
			editor.model.enqueueChange( { isUndoable: false }, () => {
				editing.apply( editing.plan( 'accept', { ids: differences.map( change => change.id ) } ) );
			} );
		}

		this.warnOfVersion( differences, 'accept' );
		editor.disableReadOnlyMode( LOCK );
	}

	/** The pending changes that were loaded into a root as xdiff. */
	private differencesIn( rootName: string ): Array<Change> {
		const editing = this.editor.plugins.get( RedlineEditing );
		const loaded = this.editor.plugins.get( RedlineData ).loaded.get( rootName );

		return loaded?.document.format === 'xdiff' ? [ ...loaded.keys.values() ].flatMap( key => editing.changeOf( key ) ?? [] ) : [];
	}

	/** A version with no marks has decided the conflicts, and the old one lacks the old formatting. */
	private warnOfVersion( differences: ReadonlyArray<Change>, verdict: Verdict ): void {
		const warn = ( warning: Problem ): void => {
			this.editor.plugins.get( RedlineData ).fire( 'warning', warning );
		};

		for ( const { id, kind, irreversible } of differences ) {
			if ( kind === 'conflict' ) {
				warn( { code: 'conflict-decided', id, message: `The conflict "${ id }" was ${ verdict }ed to give a version with no marks.` } );
			} else if ( irreversible && verdict === 'reject' ) {
				warn( { code: 'cannot-reject', id, message: `The old version keeps the new formatting of "${ id }": xdiff holds no other.` } );
			}
		}
	}
}
