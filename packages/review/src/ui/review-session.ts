import { Redline, RedlineEditing, type Change, type ChangeFilter, type Verdict } from '@ckeditor5-redline/core';
import { Plugin } from 'ckeditor5';
import { Outline, type OutlineChangeEvent } from '../changes/outline.js';
import { mayDecide } from '../changes/permissions.js';
import { ReviewCursor, type ReviewCursorVisitEvent } from '../changes/review-cursor.js';
import { Decider, type DeciderOutcomeEvent, type Outcome, type RedlineDecisionRefusedEvent } from '../decider.js';
import { describeChange } from '../describe/describe-change.js';
import { textOf, type Phrase } from '../describe/phrase.js';

/** What the buttons, keys, panel and balloon share: deciding and moving on, and telling the user what happened. */
export class ReviewSession extends Plugin {
	/** What the user should know about the last decision, beyond that it was made. */
	declare public notice: string;

	/** Descriptions are kept until the differ touches their change or the order is worked out again. */
	private descriptions = { order: [] as ReadonlyArray<string>, byKey: new Map<string, Array<Phrase>>() };

	public static get pluginName(): 'RedlineReviewSession' {
		return 'RedlineReviewSession';
	}

	public init(): void {
		const { editor } = this;
		const decider = editor.plugins.get( Decider );

		this.set( 'notice', '' );

		this.listenTo<OutlineChangeEvent>( this.outline, 'change', ( _event, { keys } ) => {
			keys.forEach( key => this.descriptions.byKey.delete( key ) );
		}, { priority: 'high' } );

		this.listenTo( editor.model.document, 'change:data', () => ( this.notice = '' ) );
		this.listenTo<DeciderOutcomeEvent>( decider, 'outcome', ( _event, outcome ) => this.report( outcome ) );
		this.listenTo<ReviewCursorVisitEvent>( this.cursor, 'visit', ( _event, { key } ) => this.announceChange( key ) );

		this.listenTo<RedlineDecisionRefusedEvent>( decider, 'decisionRefused', ( _event, { reason } ) => {
			this.notice = reason;
			this.announce( reason );
		} );
	}

	public describe( key: string ): Array<Phrase> {
		if ( this.descriptions.order !== this.outline.keys ) {
			this.descriptions = { order: this.outline.keys, byKey: new Map() };
		}

		const { byKey } = this.descriptions;

		return byKey.get( key ) ?? byKey.set( key, describeChange( this.editor, key ) ).get( key )!;
	}

	public canDecide( change: Change, verdict: Verdict ): boolean {
		return this.editor.commands.get( `${ verdict }Change` )!.isEnabled && mayDecide( this.editor, change, verdict );
	}

	/** Decides one change, or those at the selection, and goes on to the next. With none there, it only goes on. */
	public decideAndMoveOn( verdict: Verdict, key?: string ): void {
		const { cursor, editor, outline } = this;
		const command = editor.commands.get( `${ verdict }Change` )!;
		const ids = ( key === undefined ? cursor.selected : [ outline.changeOf( key )! ] ).map( change => change.id );

		if ( !ids.length ) {
			editor.execute( 'goToNextChange' );
		}

		if ( !ids.length || !command.isEnabled || !editor.plugins.get( Decider ).check( verdict, { ids } ) ) {
			return;
		}

		const index = outline.indexOf( editor.plugins.get( RedlineEditing ).keyOf( ids[ 0 ] )! );
		const following = cursor.keys.filter( other => outline.indexOf( other ) > index );
		const wasFocused = editor.editing.view.document.isFocused;
		const decided = editor.execute( `${ verdict }Change`, key === undefined ? {} : { id: ids[ 0 ] } ) as ReadonlyArray<Change> | undefined;
		const next = following.find( other => outline.changeOf( other ) ) ?? cursor.keys[ 0 ];

		if ( decided?.length && next !== undefined && editor.commands.get( 'changeDisplay' )!.value === 'all' ) {
			cursor.visit( next );
		}

		// The table cell that had the focus may be gone.
		if ( wasFocused ) {
			editor.editing.view.focus();
		}
	}

	public decideAll( verdict: Verdict, filter?: ChangeFilter ): void {
		const { editor } = this;

		if ( editor.commands.get( `${ verdict }AllChanges` )!.isEnabled && editor.plugins.get( Decider ).check( verdict, filter ) ) {
			editor.execute( `${ verdict }AllChanges`, filter );
		}
	}

	public announce( text: string ): void {
		this.editor.ui.ariaLiveAnnouncer.announce( text );
	}

	private get cursor(): ReviewCursor {
		return this.editor.plugins.get( ReviewCursor );
	}

	private get outline(): Outline {
		return this.editor.plugins.get( Outline );
	}

	private announceChange( key: string ): void {
		const { t } = this.editor;
		const { keys } = this.cursor.keys.includes( key ) ? this.cursor : this.outline;
		const position = t( 'Change %0 of %1', [ keys.indexOf( key ) + 1, keys.length ] );
		const author = this.outline.changeOf( key )!.author;

		this.announce( [ position, textOf( this.describe( key ) ).replaceAll( '\n', '. ' ), author ].filter( part => part ).join( '. ' ) );
	}

	private report( { verdict, decided, along, left }: Outcome ): void {
		const { t } = this.editor;
		const pending = this.editor.plugins.get( Redline ).changes.length;
		const conflicts = left.filter( change => change.kind === 'conflict' ).length;
		const withheld = left.length - conflicts;

		const done = verdict === 'accept' ?
				t( { string: 'Change accepted.', plural: '%0 changes accepted.' }, decided.length ) :
				t( { string: 'Change rejected.', plural: '%0 changes rejected.' }, decided.length );

		const remarks = [
			along.length && t( {
				string: '1 other change depended on it and went with it.',
				plural: '%0 other changes depended on it and went with it.'
			}, along.length ),
			conflicts && t( {
				string: '1 conflict is left, to be decided by itself.',
				plural: '%0 conflicts are left, to be decided one by one.'
			}, conflicts ),
			withheld && t( {
				string: '1 change is left that you are not permitted to decide.',
				plural: '%0 changes are left that you are not permitted to decide.'
			}, withheld ),
			verdict === 'reject' && decided.some( change => change.irreversible ) &&
			t( 'The document does not hold the old state, so only the mark was removed.' )
		].filter( remark => remark );

		const message = [ ...decided.length ? [ done ] : [], ...remarks ].join( ' ' );

		this.notice = remarks.length ? message : '';
		this.announce( pending ? message : `${ message } ${ t( 'No changes are left.' ) }` );
	}
}
