import { View, type Locale, type ViewCollection } from 'ckeditor5';
import type { CardView } from '../ui/card-view.js';

/** For cards that have not been seen yet, in pixels. */
const ESTIMATED_HEIGHT = 92;

/** How far beyond the edges cards are rendered, so that scrolling shows no gap. */
const OVERSCAN = 300;

/**
 * A scrolling list that renders only the cards in sight. Cards differ in height, so each is measured once it is rendered.
 * Measuring forces a layout of the page, and so waits for the next frame unless the user is waiting for it.
 */
export class CardListView extends View {
	public readonly cards: ViewCollection<CardView> = this.createCollection();

	private keys: ReadonlyArray<string> = [];
	private indexes = new Map<string, number>();

	/** Where each card starts, and then where the last one ends. */
	private tops: Array<number> = [ 0 ];
	private readonly heights = new Map<string, number>();
	private viewport = { top: 0, height: 800 };

	/** The card that Tab reaches. It stays rendered out of sight too, so that scrolling does not drop the focus. */
	private tabStop: string | null = null;
	private toReveal: string | null = null;
	private frame = 0;
	private observer?: ResizeObserver;

	constructor( locale: Locale, private readonly createCard: ( key: string ) => CardView ) {
		super( locale );

		this.setTemplate( {
			tag: 'div',
			attributes: { class: 'ck ck-redline-list', tabindex: '-1' },
			on: { scroll: this.bindTemplate.to( () => this.settle() ) },
			children: [ {
				tag: 'div',
				attributes: { class: 'ck ck-redline-list__cards', role: 'list', 'aria-label': locale.t( 'Changes' ) },
				children: this.cards
			} ]
		} );
	}

	public override render(): void {
		super.render();

		this.observer = new ResizeObserver( () => this.settleSoon() );
		this.observer.observe( this.element! );
	}

	public override destroy(): void {
		super.destroy();

		this.observer?.disconnect();
		cancelAnimationFrame( this.frame );
	}

	public show( keys: ReadonlyArray<string> ): void {
		if ( keys !== this.keys ) {
			this.keys = keys;
			this.indexes = new Map( keys.map( ( key, index ) => [ key, index ] ) );
			this.stack();
		}

		this.renderCards();
		this.cards.forEach( card => card.refresh() );
		this.settleSoon();
	}

	/** Scrolls to a card in the next frame. */
	public reveal( key: string ): void {
		this.tabStop = this.toReveal = key;
		this.settleSoon();
	}

	/** Focuses a card, by default the first in sight. */
	public focus( key?: string | null ): void {
		this.reveal( key && this.indexes.has( key ) ? key : this.keys[ this.indexAt( this.viewport.top ) ] );
		this.settle();
		this.cards.find( card => card.isTabStop )?.focus();
	}

	private settleSoon(): void {
		this.frame ||= requestAnimationFrame( () => this.settle() );
	}

	/** Renders and measures until the cards in sight are where they belong. */
	private settle(): void {
		const element = this.element!;
		const target = this.indexes.get( this.toReveal! );

		cancelAnimationFrame( this.frame );
		this.frame = 0;

		// In a hidden panel everything measures 0. The observer calls again when it is shown.
		if ( !element.offsetWidth ) {
			return;
		}

		this.toReveal = null;

		// Each round replaces estimates by measures, which can bring other cards into sight. Two are nearly always enough.
		for ( let round = 0, isStale = true; isStale && round < 5; round++ ) {
			const { scrollTop, scrollHeight, clientHeight } = element;
			const top = target === undefined ?
				scrollTop :
					Math.min( this.tops[ target ], Math.max( scrollTop, this.tops[ target + 1 ] - clientHeight ) );
			const anchor = this.indexAt( top );
			const offset = top - this.tops[ anchor ];

			// A list that does not scroll yet may grow with the next cards, and they should not come a frame late.
			this.viewport = { top, height: Math.min( scrollHeight > clientHeight ? clientHeight : Infinity, window.innerHeight ) };
			this.renderCards();

			isStale = this.measure();

			if ( this.tops[ anchor ] + offset !== scrollTop ) {
				element.scrollTop = this.tops[ anchor ] + offset;
			}
		}
	}

	/** @returns Whether any card has another height than was thought. */
	private measure(): boolean {
		const changed = this.cards.map( card => ( { key: card.key, height: heightOf( card.element! ) } ) )
			.filter( ( { key, height } ) => this.heights.get( key ) !== height );

		changed.forEach( ( { key, height } ) => this.heights.set( key, height ) );

		if ( changed.length ) {
			this.stack();
			this.renderCards();
		}

		return changed.length > 0;
	}

	private stack(): void {
		this.tops = [ 0 ];
		this.keys.forEach( ( key, index ) => this.tops.push( this.tops[ index ] + ( this.heights.get( key ) ?? ESTIMATED_HEIGHT ) ) );

		( this.element!.firstElementChild as HTMLElement ).style.height = `${ this.tops.at( -1 ) }px`;
	}

	private renderCards(): void {
		const { cards, indexes, keys, viewport } = this;
		const top = Math.min( viewport.top, Math.max( 0, this.tops.at( -1 )! - viewport.height ) );
		const inSight = keys.slice( this.indexAt( top - OVERSCAN ), this.indexAt( top + viewport.height + OVERSCAN ) + 1 );
		const tabStop = indexes.has( this.tabStop! ) ? this.tabStop : keys[ this.indexAt( top ) ];
		const focused = cards.find( card => card.element!.matches( ':focus-within' ) )?.key;

		const wanted = [ ...new Set( [ ...inSight, tabStop!, focused! ] ) ].filter( key => indexes.has( key ) )
			.sort( ( a, b ) => indexes.get( a )! - indexes.get( b )! );

		cards.filter( card => !wanted.includes( card.key ) ).forEach( card => cards.remove( card ).destroy() );

		wanted.forEach( ( key, slot ) => {
			if ( cards.get( slot )?.key !== key ) {
				const misplaced = cards.find( card => card.key === key );

				cards.add( misplaced ? cards.remove( misplaced ) : this.createCard( key ), slot );
			}

			cards.get( slot )!.set( { isTabStop: key === tabStop, position: indexes.get( key )! + 1, total: keys.length } );
			cards.get( slot )!.element!.style.top = `${ this.tops[ indexes.get( key )! ] }px`;
		} );
	}

	/** The card at a distance from the top of the list, or the nearest one. */
	private indexAt( distance: number ): number {
		let low = 0;

		for ( let high = this.keys.length; high - low > 1; ) {
			const middle = ( low + high ) >> 1;

			[ low, high ] = this.tops[ middle ] <= distance ? [ middle, high ] : [ low, middle ];
		}

		return low;
	}
}

function heightOf( element: HTMLElement ): number {
	const { marginTop, marginBottom } = getComputedStyle( element );

	return element.offsetHeight + parseFloat( marginTop ) + parseFloat( marginBottom );
}
