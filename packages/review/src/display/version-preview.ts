import { decidedCopy } from '@ckeditor5-redline/core';
import {
	Plugin, type ObservableSetEvent, type ViewAttributeElement, type ViewDowncastWriter, type ViewRootEditableElement, type ViewUIElement
} from 'ckeditor5';
import { ReviewCursor } from '../changes/review-cursor.js';
import { ChangeDisplayCommand } from './change-display-command.js';

/**
 * Shows the final or the original version in place of each root's content.
 *
 * Hiding marked text would not join paragraphs or bring old formatting back, so a decided copy is rendered instead. The
 * content that it covers cannot be edited meanwhile. Decisions and undo still work.
 */
export class VersionPreview extends Plugin {
	private command!: ChangeDisplayCommand;
	private previews: Array<ViewUIElement> = [];

	/** The roots that are locked, each with the state that it would otherwise have. */
	private readonly locked = new Map<ViewRootEditableElement, boolean>();

	public static get pluginName(): 'RedlineVersionPreview' {
		return 'RedlineVersionPreview';
	}

	public init(): void {
		const { editor } = this;

		editor.commands.add( 'changeDisplay', this.command = new ChangeDisplayCommand( editor ) );

		this.listenTo( this.command, 'change:value', () => {
			this.hide();
			this.show();
			[ ...editor.commands.commands() ].forEach( command => command.refresh() );
		}, { priority: 'high' } );

		// The previews are out of the way while the editing view is converted.
		this.listenTo( editor.model.document, 'change:data', () => this.hide(), { priority: 'highest' } );
		this.listenTo( editor.model.document, 'change:data', () => this.show(), { priority: 'lowest' } );

		this.listenTo( editor.model, 'canEditAt', event => {
			if ( this.isOn ) {
				event.return = false;
				event.stop();
			}
		}, { priority: 'high' } );

		// A change can only be seen in the markup.
		this.listenTo( editor.plugins.get( ReviewCursor ), 'visit', () => ( this.command.value = 'all' ), { priority: 'highest' } );
	}

	/** The names of the roots that the host has made read-only one by one. */
	public get disabledRoots(): Array<string> {
		const { roots } = this.editor.editing.view.document;

		return this.editor.isReadOnly ? [] : roots.filter( root => this.locked.get( root ) ?? root.isReadOnly ).map( root => root.rootName );
	}

	private get isOn(): boolean {
		return this.command.value !== 'all';
	}

	private show(): void {
		const { data, editing: { view }, model, t } = this.editor;
		const isFinal = this.command.value === 'final';
		const label = isFinal ? t( 'Preview with all changes accepted. Editing is off.' ) : t( 'Preview with all changes rejected. Editing is off.' );

		for ( const modelRoot of this.isOn ? model.document.getRoots() : [] ) {
			const root = view.document.getRoot( modelRoot.rootName )!;
			const html = data.htmlProcessor.toData( data.toView( decidedCopy( this.editor, modelRoot, isFinal ? 'accept' : 'reject' ) ) );
			const attributes = { class: 'ck-redline-preview', 'data-label': label, 'data-cke-ignore-events': 'true' };

			view.change( writer => {
				const preview = writer.createUIElement( 'div', attributes, function( this: ViewUIElement, domDocument, domConverter ) {
					const element = this.toDomElement( domDocument );

					// It disarms scripts and handlers, as it does for the content.
					domConverter.setContentOf( element, html );

					return element;
				} );

				writer.wrap( writer.createRangeIn( root ), createCover( writer ) );
				writer.insert( writer.createPositionAt( root, 'end' ), preview );
				writer.addClass( 'ck-redline-previewing', root );
				this.previews.push( preview );
				this.lock( root );
			} );
		}
	}

	private hide(): void {
		if ( !this.previews.length ) {
			return;
		}

		this.editor.editing.view.change( writer => {
			this.previews.forEach( preview => writer.remove( preview ) );
			this.previews = [];

			for ( const [ root, isReadOnly ] of this.locked ) {
				this.stopListening( root );
				root.isReadOnly = isReadOnly;
				writer.unwrap( writer.createRangeIn( root ), createCover( writer ) );
				writer.removeClass( 'ck-redline-previewing', root );
			}

			this.locked.clear();
		} );
	}

	/** The editor's own read-only mode is the host's, and is left alone. */
	private lock( root: ViewRootEditableElement ): void {
		this.locked.set( root, root.isReadOnly );
		root.isReadOnly = true;

		this.listenTo<ObservableSetEvent<boolean>>( root, 'set:isReadOnly', ( event, _name, isReadOnly ) => {
			this.locked.set( root, isReadOnly );
			event.return = true;
		} );
	}
}

/** A style sheet can hide only elements, and an inline root holds bare text. */
function createCover( writer: ViewDowncastWriter ): ViewAttributeElement {
	return writer.createAttributeElement( 'span', { class: 'ck-redline-covered' }, { priority: 0 } );
}
