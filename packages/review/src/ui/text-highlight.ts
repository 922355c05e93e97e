import { Redline } from '@ckeditor5-redline/core';
import { MouseObserver, Plugin, scrollViewportToShowTarget, uid } from 'ckeditor5';
import { ReviewCursor } from '../changes/review-cursor.js';

/**
 * The text's side of the review: it highlights the change at hand and the one under the pointer, and scrolls to them.
 *
 * It does so with a style sheet of its own. A marker would cut the text's wrappers and fire model changes on each move
 * of the pointer. A constructed sheet is also allowed under a strict content security policy.
 */
export class TextHighlight extends Plugin {
	/** The key of the change whose text or card is under the pointer. */
	declare public hovered: string | null;

	private readonly scope = `ck-redline-${ uid() }`;
	private readonly sheets = new Map<Document | ShadowRoot, CSSStyleSheet>();

	public static get pluginName(): 'RedlineTextHighlight' {
		return 'RedlineTextHighlight';
	}

	public init(): void {
		const { editor } = this;
		const { view } = editor.editing;
		const cursor = editor.plugins.get( ReviewCursor );

		this.set( 'hovered', null );
		this.on( 'change:hovered', () => this.paint() );
		this.listenTo( cursor, 'change:active', () => this.paint() );
		this.listenTo( cursor, 'visit', () => this.scrollToSelection(), { priority: 'high' } );

		view.addObserver( MouseObserver );

		this.listenTo( view.document, 'mouseover', ( _event, { domTarget }: { domTarget: Element } ) => {
			const { redlineChanges = '', redlineBreaks = '' } = domTarget.closest<HTMLElement>( '[data-redline-changes]' )?.dataset ?? {};
			const key = redlineChanges.split( ' ' ).findLast( other => !redlineBreaks.split( ' ' ).includes( other ) );

			this.hovered = key ? decodeURIComponent( key ) : null;
		} );

		this.listenTo( view.document, 'mouseout', () => ( this.hovered = null ) );

		view.document.registerPostFixer( writer => {
			const hasChanges = editor.plugins.get( Redline ).changes.length > 0;

			for ( const root of view.document.roots ) {
				if ( hasChanges && !root.hasClass( this.scope ) ) {
					writer.addClass( this.scope, root );
				}
			}

			return false;
		} );
	}

	public override destroy(): void {
		super.destroy();

		for ( const [ owner, sheet ] of this.sheets ) {
			owner.adoptedStyleSheets = owner.adoptedStyleSheets.filter( other => other !== sheet );
		}
	}

	private get domRoots(): Array<HTMLElement> {
		return [ ...this.editor.editing.view.domRoots.values() ];
	}

	/** Keeps a margin, so that a change is read with what stands around it. */
	private scrollToSelection(): void {
		const { view } = this.editor.editing;
		const range = view.document.selection.getFirstRange();
		const { rootName } = this.editor.model.document.selection.getFirstPosition()!.root;

		if ( !range || !view.getDomRoot( rootName )?.isConnected ) {
			return;
		}

		const margin = window.innerHeight / 4;
		const top = ( this.editor.ui.viewportOffset.top ?? 0 ) + margin;

		scrollViewportToShowTarget( {
			target: view.domConverter.viewRangeToDom( range ),
			viewportOffset: { top, bottom: margin, left: 0, right: 0 },
			ancestorOffset: 100
		} );
	}

	private paint(): void {
		const { active } = this.editor.plugins.get( ReviewCursor );
		const rules = this.rulesFor( this.hovered, 'hover' ) + this.rulesFor( active, 'active' );

		for ( const root of this.domRoots ) {
			const owner = root.getRootNode() as Document | ShadowRoot;

			if ( rules && owner.adoptedStyleSheets && !this.sheets.has( owner ) ) {
				this.sheets.set( owner, new root.ownerDocument.defaultView!.CSSStyleSheet() );
				owner.adoptedStyleSheets = [ ...owner.adoptedStyleSheets, this.sheets.get( owner )! ];
			}
		}

		this.sheets.forEach( sheet => sheet.replaceSync( rules ) );
	}

	/** `review.css` says what a highlight looks like. */
	private rulesFor( key: string | null, state: 'hover' | 'active' ): string {
		if ( key === null ) {
			return '';
		}

		// Encoding leaves nothing that could end the string.
		const value = `~="${ encodeURIComponent( key ) }"`;

		return `.${ this.scope } [data-redline-changes${ value }]:not([data-redline-breaks${ value }]) {
			--redline-highlight: var(--ck-redline-${ state }-strength);
		}
		.${ this.scope } [data-redline-breaks${ value }]::after {
			--redline-highlight: var(--ck-redline-${ state }-strength);
		}`;
	}
}
