import { text, type ChangeKind, type Node } from '@ckeditor5-redline/document';
import {
	Plugin, keyCodes, type Editor, type ModelRange, type ViewDocumentKeyDownEvent, type ViewDocumentMouseOutEvent,
	type ViewDocumentMouseOverEvent, MouseObserver
} from 'ckeditor5';
import type { DifferenceNavigator } from './difference-navigator.js';
import { DifferencingEditing } from './differencing-editing.js';
import { parseDescription } from './format/description.js';
import { DATA, KINDS, typeIn } from './format/names.js';
import { DifferenceBalloon } from './ui/difference-balloon.js';
import { KEYSTROKES, addToolbarItems, describePosition } from './ui/toolbar-items.js';

/** Long enough to move the pointer from the text onto the balloon. */
const HOVER_GRACE = 200;

/** The toolbar items, the keystrokes, and the balloon that describes the difference under the pointer or at the selection. */
export class DifferencingUI extends Plugin {
	private readonly balloon: DifferenceBalloon;
	private hoverTimer?: ReturnType<typeof setTimeout>;

	/** Whether the reader came to the current difference by a command, and not with the caret. */
	private hasGone = false;

	public static get pluginName(): 'DifferencingUI' {
		return 'DifferencingUI';
	}

	public static get requires(): readonly [typeof DifferencingEditing] {
		return [ DifferencingEditing ];
	}

	constructor( editor: Editor ) {
		super( editor );

		this.balloon = new DifferenceBalloon( editor );
	}

	public init(): void {
		addToolbarItems( this.editor, this.navigator );
		this.setUpKeyboard();
		this.setUpHover();

		this.listenTo( this.navigator, 'change:position', () => {
			this.hasGone = false;
			this.balloon.hide();

			// The view is a step behind the model here.
			this.showSoon( 0 );
		} );

		this.listenTo( this.navigator, 'go', () => this.afterGoing() );
		this.listenTo( this.editor.editing.view.document, 'change:isFocused', () => this.showSoon( HOVER_GRACE ) );
		this.listenTo( this.editor.model.document, 'change:data', () => this.balloon.hide() );
	}

	public override destroy(): void {
		clearTimeout( this.hoverTimer );
		this.balloon.destroy();
		super.destroy();
	}

	private get navigator(): DifferenceNavigator {
		return this.editor.plugins.get( DifferencingEditing ).navigator;
	}

	private setUpKeyboard(): void {
		const { editor } = this;
		const { t } = editor;
		const { view } = editor.editing;
		const editing = editor.plugins.get( DifferencingEditing );

		for ( const [ name, keystroke ] of Object.entries( KEYSTROKES ) ) {
			editor.keystrokes.set( keystroke, ( _event, cancel ) => {
				if ( editor.commands.get( name )!.isEnabled ) {
					editor.execute( name );
					cancel();
				}
			} );
		}

		editor.accessibility.addKeystrokeInfos( { keystrokes: [
			{ label: t( 'Next difference' ), keystroke: KEYSTROKES.goToNextDifference },
			{ label: t( 'Previous difference' ), keystroke: KEYSTROKES.goToPreviousDifference }
		] } );

		this.listenTo<ViewDocumentKeyDownEvent>( view.document, 'keydown', ( _event, { keyCode } ) => {
			if ( keyCode === keyCodes.esc ) {
				clearTimeout( this.hoverTimer );
				this.balloon.hide();
			}
		} );

		// Tab passes over content that is not editable, and then no keystroke could reach it.
		const original = new WeakMap<object, string>();

		this.listenTo( editing, 'change:isActive', () => view.forceRender() );

		view.document.registerPostFixer( writer => {
			for ( const root of view.document.roots ) {
				if ( editing.isActive && root.getAttribute( 'tabindex' ) !== '0' ) {
					original.set( root, root.getAttribute( 'tabindex' ) ?? '-1' );
					writer.setAttribute( 'tabindex', '0', root );
				} else if ( !editing.isActive && original.has( root ) ) {
					writer.setAttribute( 'tabindex', original.get( root ), root );
					original.delete( root );
				}
			}

			return false;
		} );
	}

	private setUpHover(): void {
		const { view } = this.editor.editing;

		view.addObserver( MouseObserver );
		this.balloon.onLeave = () => this.showSoon( HOVER_GRACE );

		this.listenTo<ViewDocumentMouseOverEvent>( view.document, 'mouseover', ( _event, { domTarget } ) => {
			const span = domTarget.closest( '[xdiff\\:changes]' );

			if ( span ) {
				const kind = KINDS[ typeIn( span.getAttribute( DATA.class )! ) ?? 'changed' ];

				clearTimeout( this.hoverTimer );
				this.balloon.show( () => span, this.labelOf( kind ), parseDescription( span.getAttribute( DATA.changes )! ) );
			}
		} );

		this.listenTo<ViewDocumentMouseOutEvent>( view.document, 'mouseout', ( _event, { domTarget } ) => {
			if ( domTarget.closest( '[xdiff\\:changes]' ) ) {
				this.showSoon( HOVER_GRACE );
			}
		} );
	}

	private afterGoing(): void {
		const { editor, navigator } = this;
		const { index, count, change } = navigator.position;

		this.hasGone = true;

		// At once, unless the command ran inside a change block.
		editor.model.enqueueChange( () => {
			editor.editing.view.scrollToTheSelection( { viewportOffset: { top: 80, bottom: 120, left: 20, right: 20 } } );
			this.showCurrent();
		} );

		const parts = [ describePosition( editor, { index, count } ), change && this.labelOf( change.kind ), change?.description ];

		editor.ui.ariaLiveAnnouncer.announce( parts.filter( part => part ).join( '. ' ) );
	}

	private showSoon( delay: number ): void {
		clearTimeout( this.hoverTimer );

		this.hoverTimer = setTimeout( () => {
			this.hasGone &&= delay === 0 || this.editor.editing.view.document.isFocused;

			if ( !this.balloon.isHovered ) {
				this.showCurrent();
			}
		}, delay );
	}

	/** A command always shows where it went. The caret shows only what has a description, and leaves that to the review's balloon. */
	private showCurrent(): void {
		const { editor, navigator } = this;
		const { change } = navigator.position;
		const html = change?.data?.[ DATA.changes ];
		const isAtCaret = !!html && editor.editing.view.document.isFocused && !editor.plugins.has( 'RedlineReview' );

		if ( !change || !this.hasGone && !isAtCaret ) {
			return this.balloon.hide();
		}

		const description: Array<Node> = html ? parseDescription( html ) : change.description ? [ text( change.description ) ] : [];
		const target = this.targetOf( navigator.range! );

		this.balloon.show( () => target, `${ this.labelOf( change.kind ) } · ${ describePosition( editor, navigator.position ) }`, description );
	}

	private targetOf( range: ModelRange ): Element | Range {
		const { mapper, view } = this.editor.editing;
		const domRange = view.domConverter.viewRangeToDom( mapper.toViewRange( range ) );
		const { startContainer: start } = domRange;

		if ( !range.isCollapsed || domRange.getClientRects().length ) {
			return domRange;
		}

		return start.nodeType === start.ELEMENT_NODE ? ( start as Element ).querySelector( ':scope > xdiff\\:br' ) ?? start as Element : domRange;
	}

	private labelOf( kind: ChangeKind ): string {
		const { t } = this.editor;

		return {
			insertion: t( 'Added' ),
			deletion: t( 'Removed' ),
			replacement: t( 'Replaced' ),
			format: t( 'Changed' ),
			move: t( 'Moved' ),
			conflict: t( 'Conflict' )
		}[ kind ];
	}
}
