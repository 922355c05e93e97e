import { Redline, type Verdict } from '@ckeditor5-redline/core';
import { ContextualBalloon, KeystrokeHandler, View, type Editor, type ViewCollection } from 'ckeditor5';
import { ReviewCursor } from '../changes/review-cursor.js';
import { CardView } from './card-view.js';
import { setReviewKeystrokes } from './keystrokes.js';
import { NoticeView } from './notice-view.js';
import { ReviewSession } from './review-session.js';

const STACK = 'redline';

/** Shows the card of the change at the caret, for editors that have no panel. */
export class ChangeBalloon extends View {
	private readonly cards: ViewCollection<CardView> = this.createCollection();
	private readonly keystrokes = new KeystrokeHandler();

	/** While people type, and after Esc, it keeps out of the way until the caret is moved. */
	private isDismissed = false;

	constructor( private readonly editor: Editor ) {
		super( editor.locale );

		const { document } = editor.model;
		const session = editor.plugins.get( ReviewSession );

		this.setTemplate( {
			tag: 'div',
			attributes: { class: 'ck ck-redline-balloon', tabindex: '-1' },

			// If the text lost the focus, the balloon could shift between the press and the release, and the click would miss.
			on: { mousedown: this.bindTemplate.to( event => event.preventDefault() ) },
			children: [ new NoticeView( editor ), { tag: 'div', children: this.cards } ]
		} );

		this.listenTo( document, 'change', event => {
			this.isDismissed = event.name === 'change:data';

			if ( this.cursor.visitedKey === undefined ) {
				session.notice = '';
			}
		}, { priority: 'high' } );

		this.listenTo( this.cursor, 'visit', () => {
			this.isDismissed = false;
			this.update();
		} );

		this.listenTo( session, 'change:notice', () => editor.ui.update() );
		this.listenTo( editor.plugins.get( Redline ), 'change:author', () => this.update() );
		this.listenTo( editor.ui, 'update', () => this.update() );
		this.listenTo( editor.ui.focusTracker, 'change:isFocused', () => this.update() );

		editor.keystrokes.set( 'Esc', ( _data, cancel ) => {
			if ( this.balloon.visibleView === this ) {
				session.notice = '';
				this.isDismissed = true;
				this.update();
				cancel();
			}
		} );

		setReviewKeystrokes( editor, this.keystrokes, {} );

		this.keystrokes.set( 'Esc', ( _data, cancel ) => {
			editor.editing.view.focus();
			cancel();
		} );
	}

	public override render(): void {
		super.render();

		this.keystrokes.listenTo( this.element! );
	}

	public override destroy(): void {
		super.destroy();

		this.keystrokes.destroy();
	}

	public focus(): void {
		if ( this.cursor.active === null ) {
			this.editor.execute( 'goToNextChange' );
		}

		this.isDismissed = false;
		this.update();

		if ( this.cards.first ) {
			this.balloon.showStack( STACK );
			this.cards.first.focus();
		}
	}

	private get balloon(): ContextualBalloon {
		return this.editor.plugins.get( ContextualBalloon );
	}

	private get cursor(): ReviewCursor {
		return this.editor.plugins.get( ReviewCursor );
	}

	private update(): void {
		const { balloon, cards, editor } = this;
		const { selection } = editor.model.document;
		const { view } = editor.editing;
		const isMarkup = editor.commands.get( 'changeDisplay' )!.value === 'all';
		const isOpen = editor.ui.focusTracker.isFocused;
		const isPointed = selection.isCollapsed || !!selection.getSelectedElement() || this.cursor.selected.length === 1;
		const key = isOpen && isMarkup && isPointed && !this.isDismissed ? this.cursor.active : null;
		const isNew = key !== ( cards.first?.key ?? null );

		if ( isNew ) {
			this.showCard( key );
		}

		cards.first?.refresh();

		if ( key === null && !( isOpen && editor.plugins.get( ReviewSession ).notice ) ) {
			return balloon.hasView( this ) ? balloon.remove( this ) : undefined;
		}

		const position = {
			target: () => isMarkup ?
					view.domConverter.viewRangeToDom( view.document.selection.getFirstRange()! ) :
				view.getDomRoot( selection.getFirstPosition()!.root.rootName )!
		};

		if ( !balloon.hasView( this ) ) {
			balloon.add( { view: this, stackId: STACK, position } );
		}

		// A selection made by hand is for the other balloons first.
		if ( isNew && ( selection.isCollapsed || this.cursor.visitedKey !== undefined ) ) {
			balloon.showStack( STACK );
		}

		if ( balloon.visibleView === this && ( isNew || !this.element!.matches( ':active' ) ) ) {
			balloon.updatePosition( position );
		}
	}

	private showCard( key: string | null ): void {
		const { cards, editor } = this;
		const old = cards.first;

		if ( old?.element?.matches( ':focus-within' ) ) {
			editor.editing.view.focus();
		}

		// Moving focus can itself have updated the balloon.
		for ( const card of [ ...cards ] ) {
			cards.remove( card ).destroy();
		}

		if ( key !== null ) {
			const card = new CardView( editor, key, 'group' );

			card.isTabStop = true;

			card.on( 'decide', ( _event, verdict: Verdict ) => {
				editor.editing.view.focus();
				editor.plugins.get( ReviewSession ).decideAndMoveOn( verdict, key );
			} );

			cards.add( card );
		}
	}
}
