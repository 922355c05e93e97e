import { Redline, RedlineData, type ChangeKind, type Verdict } from '@ckeditor5-redline/core';
import { ButtonView, KeystrokeHandler, View, type Editor, type TemplateDefinition } from 'ckeditor5';
import { Outline } from '../changes/outline.js';
import { ReviewCursor } from '../changes/review-cursor.js';
import { kindNames } from '../describe/names.js';
import { VersionPreview } from '../display/version-preview.js';
import { CardView } from '../ui/card-view.js';
import { ICONS } from '../ui/icons.js';
import { KEYSTROKES, setReviewKeystrokes } from '../ui/keystrokes.js';
import { NoticeView } from '../ui/notice-view.js';
import { ReviewSession } from '../ui/review-session.js';
import { TextHighlight } from '../ui/text-highlight.js';
import { CardListView } from './card-list-view.js';
import { createFilterDropdown } from './filter-dropdown.js';
import { WarningsView } from './warnings-view.js';

/** The list of changes, with its counts, filters and buttons. */
export class PanelView extends View {
	/** How many changes pass the filter, and how many there are. */
	declare public shown: number;
	declare public total: number;
	declare public isFiltered: boolean;
	declare public summary: string;

	private readonly list: CardListView;
	private readonly warnings: WarningsView;
	private readonly keystrokes = new KeystrokeHandler();
	private disabledRoots = '';

	constructor( private readonly editor: Editor ) {
		super( editor.locale );

		const { locale, t } = editor;
		const bind = this.bindTemplate;

		this.set( { shown: 0, total: 0, isFiltered: false } );
		this.list = new CardListView( locale, key => this.createCard( key ) );
		this.warnings = new WarningsView( editor );

		this.bind( 'summary' ).to( this, 'shown', this, 'total', this, 'isFiltered', ( shown, total, isFiltered ) => isFiltered ?
				t( { string: '%1 of 1 change', plural: '%1 of %0 changes' }, [ total, shown ] ) :
				t( { string: '1 change', plural: '%0 changes' }, total ) );

		this.setTemplate( {
			tag: 'div',
			attributes: {
				class: [ 'ck ck-reset_all ck-redline-panel', bind.if( 'total', 'ck-redline-panel_empty', total => !total ) ],
				role: 'region',
				'aria-label': t( 'Review changes' ),
				dir: locale.uiLanguageDirection,
				lang: locale.uiLanguage,
				tabindex: '-1'
			},
			children: [
				row( 'header', [
					row( 'count', [ { text: bind.to( 'summary' ) } ] ),
					this.createStepButton( 'goToPreviousChange', t( 'Previous change' ) ),
					this.createStepButton( 'goToNextChange', t( 'Next change' ) )
				] ),
				row( 'filters', [
					createFilterDropdown( editor, 'author', {
						label: t( 'Filter by author' ), all: t( 'All authors' ), of: author => author || t( 'Unknown author' )
					} ),
					createFilterDropdown( editor, 'kind', {
						label: t( 'Filter by kind' ), all: t( 'All kinds' ), of: kind => kindNames( locale )[ kind as ChangeKind ]
					} )
				] ),
				this.warnings,
				{
					tag: 'div',
					attributes: { class: [ 'ck ck-redline-panel__empty', bind.if( 'shown', 'ck-hidden', shown => shown > 0 ) ] },
					children: [ { text: bind.to( 'total', total => total ? t( 'No changes match the filter.' ) : t( 'No changes to review.' ) ) } ]
				},
				this.list,

				// Below the list, so that the cards do not shift under the pointer when it appears.
				new NoticeView( editor ),
				row( 'footer', [
					this.createBulkButton( 'accept', t( 'Accept all' ), t( 'Accept filtered' ) ),
					this.createBulkButton( 'reject', t( 'Reject all' ), t( 'Reject filtered' ) )
				] )
			]
		} );
	}

	public override render(): void {
		super.render();

		const { cursor, editor } = this;
		const redline = editor.plugins.get( Redline );

		this.listenTo( editor.plugins.get( Outline ), 'change', () => this.update() );
		this.listenTo( editor.commands.get( 'acceptChange' )!, 'change:isEnabled', () => this.update() );
		this.listenTo( editor.commands.get( 'rejectChange' )!, 'change:isEnabled', () => this.update() );
		this.listenTo( editor.commands.get( 'acceptChange' )!, 'change:value', () => this.followLocks() );
		this.listenTo( redline, 'change:author', () => this.update() );
		this.listenTo( redline, 'warning', () => this.warnings.refresh() );
		this.listenTo( editor.plugins.get( TextHighlight ), 'change:hovered', () => this.markCards() );
		this.listenTo( editor.plugins.get( RedlineData ), 'load', () => this.warnings.refresh() );

		this.listenTo( cursor, 'change:filter', () => {
			this.list.element!.scrollTop = 0;
			this.update();
			editor.plugins.get( ReviewSession ).announce( this.summary );
		} );

		this.listenTo( cursor, 'change:active', () => this.followCursor() );

		this.listenTo( cursor, 'visit', () => {
			this.followCursor();

			if ( this.list.element!.matches( ':focus-within' ) ) {
				this.focus();
			}
		} );

		this.setKeystrokes();
		this.warnings.refresh();
		this.update();
	}

	public override destroy(): void {
		super.destroy();

		this.keystrokes.destroy();
	}

	public focus(): void {
		this.list.focus( this.cursor.active );
	}

	private get cursor(): ReviewCursor {
		return this.editor.plugins.get( ReviewCursor );
	}

	private update(): void {
		const { cursor, list } = this;
		const total = this.editor.plugins.get( Redline ).changes.length;
		const isFiltered = Object.values( cursor.filter ).some( value => value !== undefined );
		const hadFocus = list.element!.matches( ':focus-within' );

		if ( !total && isFiltered ) {
			cursor.filter = {};

			return;
		}

		// The focused card may be about to go, and the focus must not fall out of the panel with it.
		if ( hadFocus && list.cards.find( card => card.element!.matches( ':focus-within' ) && !cursor.keys.includes( card.key ) ) ) {
			( cursor.keys.length ? list.element! : this.element! ).focus( { preventScroll: true } );
		}

		this.set( { total, isFiltered, shown: cursor.keys.length } );
		list.show( cursor.keys );
	}

	/** Disabling a root fires no event of the editor's. It only refreshes the commands. */
	private followLocks(): void {
		const before = this.disabledRoots;

		this.disabledRoots = this.editor.plugins.get( VersionPreview ).disabledRoots.join();

		if ( this.disabledRoots !== before ) {
			this.update();
		}
	}

	private followCursor(): void {
		this.markCards();

		if ( this.cursor.active !== null ) {
			this.list.reveal( this.cursor.active );
		}
	}

	private markCards( cards: Iterable<CardView> = this.list.cards ): void {
		for ( const card of cards ) {
			card.set( { isActive: card.key === this.cursor.active, isHovered: card.key === this.editor.plugins.get( TextHighlight ).hovered } );
		}
	}

	private createCard( key: string ): CardView {
		const { editor } = this;
		const card = new CardView( editor, key, 'listitem' );
		const highlight = editor.plugins.get( TextHighlight );
		const bind = card.bindTemplate;

		card.on( 'decide', ( _event, verdict: Verdict ) => editor.plugins.get( ReviewSession ).decideAndMoveOn( verdict, key ) );

		card.extendTemplate( {
			on: {
				click: bind.to( event => ( event.target as Element ).closest( 'button' ) || this.cursor.visit( key ) ),
				mouseenter: bind.to( () => ( highlight.hovered = key ) ),
				mouseleave: bind.to( () => ( highlight.hovered = null ) )
			}
		} );

		this.markCards( [ card ] );

		return card;
	}

	private createStepButton( name: 'goToNextChange' | 'goToPreviousChange', label: string ): ButtonView {
		const button = new ButtonView( this.locale );

		button.set( { label, icon: ICONS[ name ], keystroke: KEYSTROKES[ name ], tooltip: true, tabindex: 0 } );
		button.bind( 'isEnabled' ).to( this, 'shown', shown => shown > 0 );
		button.on( 'execute', () => this.editor.execute( name ) );

		return button;
	}

	private createBulkButton( verdict: Verdict, all: string, filtered: string ): ButtonView {
		const { cursor, editor } = this;
		const command = editor.commands.get( `${ verdict }AllChanges` )!;
		const button = new ButtonView( this.locale );

		button.set( { icon: ICONS[ `${ verdict }Change` ], withText: true, tabindex: 0, class: `ck-redline-panel__${ verdict }-all` } );
		button.bind( 'label' ).to( this, 'isFiltered', isFiltered => isFiltered ? filtered : all );
		button.bind( 'isEnabled' ).to( command, 'isEnabled', this, 'shown', ( isOn, shown ) => isOn && shown > 0 );

		button.on( 'execute', () => {
			// The button is hidden once nothing is left, and undo should be one key away.
			this.element!.focus( { preventScroll: true } );
			editor.plugins.get( ReviewSession ).decideAll( verdict, this.isFiltered ? change => cursor.passes( change ) : undefined );
		} );

		return button;
	}

	/** Undoes or redoes. A change that comes back is gone to, since the review may have moved far on from it. */
	private travel( command: string ): void {
		const { cursor, editor } = this;
		const known = new Set( cursor.keys );

		editor.commands.get( command )?.execute();

		const returned = cursor.keys.find( key => !known.has( key ) );

		if ( returned !== undefined && editor.commands.get( 'changeDisplay' )!.value === 'all' ) {
			cursor.visit( returned );
		}
	}

	private setKeystrokes(): void {
		const { cursor, editor, keystrokes, list } = this;
		const focusedKey = (): string | undefined => list.cards.find( card => card.element!.matches( ':focus-within' ) )?.key;
		const decide = ( verdict: Verdict ) => () => editor.plugins.get( ReviewSession ).decideAndMoveOn( verdict, focusedKey() );

		const moves: Record<string, ( index: number ) => number> = {
			arrowup: index => Math.max( index - 1, 0 ),
			arrowdown: index => Math.min( index + 1, cursor.keys.length - 1 ),
			home: () => 0,
			end: () => cursor.keys.length - 1,
			space: index => index,
			enter: index => index
		};

		for ( const [ keystroke, move ] of Object.entries( moves ) ) {
			keystrokes.set( keystroke, ( event, cancel ) => {
				const isPress = ( keystroke === 'enter' || keystroke === 'space' ) && ( event.target as Element ).closest( 'button' );

				if ( list.element!.matches( ':focus-within' ) && cursor.keys.length && !isPress ) {
					cancel();
					cursor.visit( cursor.keys[ move( Math.max( cursor.keys.indexOf( focusedKey() ?? cursor.active! ), 0 ) ) ] );
				}
			} );
		}

		for ( const [ keystroke, command ] of [ [ 'Ctrl+Z', 'undo' ], [ 'Ctrl+Y', 'redo' ], [ 'Ctrl+Shift+Z', 'redo' ] ] ) {
			keystrokes.set( keystroke, ( _event, cancel ) => {
				cancel();
				this.travel( command );
			} );
		}

		keystrokes.set( 'Esc', ( _event, cancel ) => {
			cancel();
			editor.editing.view.focus();
		} );

		setReviewKeystrokes( editor, keystrokes, {
			acceptChange: decide( 'accept' ),
			rejectChange: decide( 'reject' ),
			focusCard: () => this.focus()
		} );

		keystrokes.listenTo( this.element! );
	}
}

function row( name: string, children: Array<TemplateDefinition | View> ): TemplateDefinition {
	return { tag: 'div', attributes: { class: `ck ck-redline-panel__${ name }` }, children };
}
