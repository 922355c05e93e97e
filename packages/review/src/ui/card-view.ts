import { authorClassOf, type Change, type Verdict } from '@ckeditor5-redline/core';
import { ButtonView, Template, View, uid, type Editor, type TemplateDefinition } from 'ckeditor5';
import { Outline } from '../changes/outline.js';
import { mayDecide } from '../changes/permissions.js';
import type { Phrase } from '../describe/phrase.js';
import { ICONS } from './icons.js';
import { ReviewSession } from './review-session.js';

/** One change: who made it and when, what it does, and the buttons that decide it. */
export class CardView extends View {
	declare public isActive: boolean;
	declare public isHovered: boolean;

	/** Whether Tab stops at this card and its buttons. */
	declare public isTabStop: boolean;

	/** Its place in the list, from 1, and the length of the list. */
	declare public position: number;
	declare public total: number;

	/** Why a button is off, where that is not plain. */
	declare public hint: string;

	public readonly buttons: Readonly<Record<Verdict, ButtonView>>;
	private phrases?: ReadonlyArray<Phrase>;

	constructor( private readonly editor: Editor, public readonly key: string, role: 'listitem' | 'group' ) {
		super( editor.locale );

		const { t } = editor;
		const bind = this.bindTemplate;
		const change = editor.plugins.get( Outline ).changeOf( key )!;
		const id = `ck-redline-card-${ uid() }`;
		const time = formatTime( change, editor.locale.uiLanguage );

		this.set( { isActive: false, isHovered: false, isTabStop: false, position: 0, total: 0, hint: '' } );
		this.buttons = { accept: this.createButton( 'accept', t( 'Accept' ), id ), reject: this.createButton( 'reject', t( 'Reject' ), id ) };

		this.setTemplate( {
			tag: 'div',
			attributes: {
				class: [
					'ck ck-redline-card',
					authorClassOf( editor, change ) ?? '',
					bind.if( 'isActive', 'ck-redline-card_active' ),
					bind.if( 'isHovered', 'ck-redline-card_hovered' )
				],
				role,
				tabindex: bind.to( 'isTabStop', isTabStop => isTabStop ? '0' : '-1' ),
				'data-change-id': change.id,
				'aria-labelledby': `${ id } ${ id }-author`,
				'aria-current': bind.if( 'isActive', 'true' ),
				'aria-posinset': bind.to( 'position', value => value || false ),
				'aria-setsize': bind.to( 'total', value => value || false )
			},
			children: [
				part( 'div', 'header', [
					part( 'span', 'avatar', [ initialsOf( change.author ) ], { 'aria-hidden': 'true' } ),
					part( 'div', 'byline', [
						part( 'bdi', 'author', [ change.author ?? t( 'Unknown author' ) ], { id: `${ id }-author` } ),
						...time ? [ part( 'time', 'time', [ time ], { datetime: change.time! } ) ] : []
					] ),
					this.buttons.accept,
					this.buttons.reject
				] ),
				part( 'div', 'description', [], { id } ),
				part( 'div', 'hint', [ { text: bind.to( 'hint' ) } ] )
			]
		} );
	}

	public override render(): void {
		super.render();
		this.refresh();
	}

	/** Catches up with the change's content and the user's rights. */
	public refresh(): void {
		const session = this.editor.plugins.get( ReviewSession );
		const change = this.editor.plugins.get( Outline ).changeOf( this.key )!;
		const phrases = session.describe( this.key );

		this.buttons.accept.isEnabled = session.canDecide( change, 'accept' );
		this.buttons.reject.isEnabled = session.canDecide( change, 'reject' );
		this.hint = this.editor.isReadOnly ? '' : hintFor( this.editor, change );

		if ( JSON.stringify( phrases ) !== JSON.stringify( this.phrases ) ) {
			this.phrases = phrases;

			this.element!.children[ 1 ].replaceChildren( ...phrases.map( parts => new Template( part( 'div', 'line', parts.map(
				item => typeof item === 'string' ? item : part( 'bdi', item.role, [ item.text ] )
			) ) ).render() ) );
		}
	}

	public focus(): void {
		this.element!.focus( { preventScroll: true } );
	}

	private createButton( verdict: Verdict, label: string, descriptionId: string ): ButtonView {
		const button = new ButtonView( this.locale );

		button.set( { label, icon: ICONS[ `${ verdict }Change` ], tooltip: true, class: `ck-redline-card__${ verdict }` } );
		button.bind( 'tabindex' ).to( this, 'isTabStop', isTabStop => isTabStop ? 0 : -1 );
		button.extendTemplate( { attributes: { 'aria-describedby': descriptionId } } );

		button.on( 'execute', () => {
			// A button that is removed gets no such event, and its tooltip would stay and take the next Esc.
			button.element!.dispatchEvent( new MouseEvent( 'mouseleave' ) );
			this.fire( 'decide', verdict );
		} );

		return button;
	}
}

function part( tag: string, name: string, children: Array<TemplateDefinition | View>, attributes: Record<string, string> = {} ): TemplateDefinition {
	return { tag, attributes: { class: `ck ck-redline-card__${ name }`, ...attributes }, children };
}

function hintFor( editor: Editor, change: Change ): string {
	const { t } = editor;

	if ( mayDecide( editor, change, 'accept' ) ) {
		return mayDecide( editor, change, 'reject' ) ? '' : t( 'You are not permitted to reject this change.' );
	}

	return mayDecide( editor, change, 'reject' ) ?
			t( 'You are not permitted to accept this change.' ) :
			t( 'You are not permitted to decide this change.' );
}

function initialsOf( name = '' ): string {
	const initials = name.match( /(?<![\p{L}\p{M}\p{N}])[\p{L}\p{N}]/gu ) ?? [ '?' ];

	return ( initials.length > 1 ? initials[ 0 ] + initials.at( -1 ) : initials[ 0 ] ).toUpperCase();
}

/** In the editor's language, with the browser's regional habits where it speaks that language. */
function formatTime( { time }: Change, language: string ): string | undefined {
	if ( !time || Number.isNaN( Date.parse( time ) ) ) {
		return time;
	}

	// A date alone is parsed as UTC, and must not slip to the day before.
	const options: Intl.DateTimeFormatOptions = { dateStyle: 'medium', ...time.includes( 'T' ) ? { timeStyle: 'short' } : { timeZone: 'UTC' } };

	try {
		return new Date( time ).toLocaleString( navigator.languages.find( tag => tag.startsWith( `${ language }-` ) ) ?? language, options );
	} catch {
		// The editor accepts language codes that `Intl` does not.
		return new Date( time ).toLocaleString( undefined, options );
	}
}
