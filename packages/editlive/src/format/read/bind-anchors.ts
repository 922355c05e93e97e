import { isBlank, isElement, text, textOf, withChildren, withoutAttributes, type ElementNode, type Node } from '@ckeditor5-redline/document';
import { createAnchor, isAnchor, type AnchorType } from '../anchors.js';
import type { NoteAnchor } from '../origin.js';
import type { ReportDamage } from '../records.js';
import type { Entry } from './extract-records.js';

/** Removals inside removals are restored by recursion. */
const MAX_NESTING = 100;

/** A record that an anchor refers to. */
export interface Binding {
	readonly entry: Entry;

	/** Unique, even where the page gave two records one id. */
	readonly id: string;
	content?: ReadonlyArray<Node>;
	anchor?: NoteAnchor;
}

/** Pairs anchors with records. What it gives has only sound anchors: ranges with both ends, and each removal once. */
export class AnchorBinder {
	/** In the order of their anchors. */
	public readonly bindings = new Map<Entry, Binding>();

	private readonly entriesById = new Map<string, Array<Entry>>();
	private readonly used = new Set<string>();
	private readonly latest = new Map<string, Binding>();
	private readonly open = new Map<string, { binding: Binding; offset?: number }>();
	private nesting = 0;

	/** @param fillers The removals beside which a lone no-break space is not content. */
	constructor(
		entries: ReadonlyArray<Entry>,
		private readonly fillers: ReadonlySet<string>,
		private readonly newId: () => string,
		private readonly report: ReportDamage
	) {
		for ( const entry of entries ) {
			const id = idOf( entry.node );
			const alike = this.entriesById.get( id ) ?? [];

			if ( alike.length ) {
				report( id, 'has more than one record. Each was paired with an anchor in turn.', entry.node.source?.offset );
			}

			this.entriesById.set( id, alike );
			alike.push( entry );
		}

		// Reversed, so that the next one to pair is cheap to take.
		this.entriesById.forEach( alike => alike.reverse() );
	}

	public bind( page: ReadonlyArray<Node> ): Array<Node> {
		const content = this.visit( page );

		for ( const [ id, { offset } ] of this.open ) {
			this.report( id, 'has a start but no end. Its text was kept, with no mark.', offset );
		}

		return content;
	}

	private visit( nodes: ReadonlyArray<Node> ): Array<Node> {
		return this.widenNotes( nodes.flatMap( node => {
			if ( !isElement( node ) ) {
				return node;
			}

			const offset = node.source?.offset;

			if ( node.name === 'change' ) {
				const type = node.attributes.type?.trim().toLowerCase();

				return this.anchor( idOf( node ), type === 'start' || type === 'end' ? type : 'both', offset );
			}

			const ids = node.attributes.changeid?.match( /[^\s,]+/g ) ?? [];
			const starts = ids.flatMap( id => this.anchor( id, 'start', offset, 'attribute' ) );
			const children = this.withoutFiller( this.visit( node.children ) );
			const ends = ids.filter( id => this.open.has( id ) ).flatMap( id => this.anchor( id, 'end', offset ) );

			// A note with nothing beside it concerns the element that it stands in.
			const points = children.filter( child => this.isPointNote( child ) ).map( child => this.widen( child, 'inside' ) );
			const plain = withChildren(
				withoutAttributes( node, name => name === 'changeid' ),
				children.filter( child => !this.isPointNote( child ) )
			);

			return [ ...starts, ...points.map( ( [ start ] ) => start ), plain, ...points.map( ( [ , end ] ) => end ), ...ends ];
		} ) );
	}

	private withoutFiller( nodes: Array<Node> ): Array<Node> {
		const isFilled = nodes.some( node => isAnchor( node ) && this.fillers.has( node.record ) ) &&
			nodes.every( node => !isElement( node ) ) && /^[ \t\r\n]*\u00A0[ \t\r\n]*$/.test( textOf( nodes ) );

		return isFilled ? nodes.filter( node => isBlank( node ) ) : nodes;
	}

	private anchor( id: string, type: AnchorType, offset: number | undefined, spelling?: NoteAnchor ): Array<Node> {
		const range = this.open.get( id );

		if ( type === 'end' && range ) {
			this.open.delete( id );

			return [ createAnchor( range.binding.id, 'end', offset ) ];
		}

		if ( type === 'end' || type === 'start' && range ) {
			if ( this.entriesById.has( id ) && this.latest.get( id )?.entry.node.name !== 'remove' ) {
				this.report(
					id,
					range ? 'starts twice. The first start counts.' : 'has an end but no start. Its text was kept, with no mark.',
					offset
				);
			} else if ( !this.entriesById.has( id ) ) {
				this.reportOrphan( id, offset );
			}

			return [];
		}

		const binding = this.take( id, type, offset );

		if ( !binding ) {
			return [];
		}

		if ( binding.entry.node.name === 'remove' ) {
			return this.bindRemoval( binding, offset );
		}

		if ( type === 'start' ) {
			this.open.set( id, { binding, offset } );
		}

		binding.anchor = spelling;

		return [ createAnchor( binding.id, type, offset ) ];
	}

	private bindRemoval( binding: Binding, offset: number | undefined ): Array<Node> {
		const { sections } = binding.entry;

		if ( this.nesting >= MAX_NESTING ) {
			this.report( binding.id, `lies in more than ${ MAX_NESTING } other removals. Its content was left out.`, offset );

			return [];
		}

		this.nesting++;
		binding.content = this.visit( sections.get( 'removedcontent' ) ?? sections.get( '' )! );
		this.nesting--;

		return [ createAnchor( binding.id, 'both', offset ) ];
	}

	/** The next record with that id. */
	private take( id: string, type: AnchorType, offset: number | undefined ): Binding | undefined {
		const waiting = this.entriesById.get( id );

		if ( !waiting ) {
			return this.reportOrphan( id, offset );
		}

		if ( !waiting.length ) {
			const again = this.latest.get( id )!;
			const isRemoval = again.entry.node.name === 'remove';

			if ( again.entry.isKnown ) {
				this.report(
					id,
					`is anchored more than once. ${ isRemoval ? 'Its content was put at the first anchor.' : 'It covers each place.' }`,
					offset
				);
			}

			return isRemoval ? undefined : again;
		}

		const fits = ( entry: Entry | undefined ): boolean => ( entry?.node.name === 'remove' ) === ( type === 'both' );
		const [ entry ] = waiting.splice( waiting.length > 1 && !fits( waiting.at( -1 ) ) && fits( waiting.at( -2 ) ) ? -2 : -1, 1 );
		const binding = { entry, id: this.used.has( id ) ? this.newId() : id };

		this.used.add( id );
		this.latest.set( id, binding );
		this.latest.set( binding.id, binding );
		this.bindings.set( entry, binding );

		return binding;
	}

	private reportOrphan( id: string, offset: number | undefined ): undefined {
		if ( !this.used.has( id ) ) {
			this.used.add( id );
			this.report( id, 'has an anchor but no record. The anchor was dropped and the text kept.', offset );
		}
	}

	private isPointNote( node: Node ): boolean {
		return isAnchor( node ) && node.anchor === 'both' && !this.latest.get( node.record )!.entry.isKnown;
	}

	private widen( point: Node, side: NoteAnchor ): [Node, Node] {
		const { record, offset } = point as ReturnType<typeof createAnchor>;

		this.latest.get( record )!.anchor = side;

		return [ createAnchor( record, 'start', offset ), createAnchor( record, 'end', offset ) ];
	}

	/** A mark needs content to sit on, so an unknown record at a point takes the character or element beside it. */
	private widenNotes( nodes: Array<Node> ): Array<Node> {
		const last = nodes.findLastIndex( node => !isBlank( node ) );

		if ( last < 0 || !nodes.some( node => this.isPointNote( node ) ) ) {
			return nodes;
		}

		const trailing = nodes.slice( last ).filter( node => this.isPointNote( node ) ).map( node => this.widen( node, 'after' ) );
		let ends: Array<Node> = [];

		return nodes.flatMap( ( node, index ) => {
			if ( this.isPointNote( node ) ) {
				const [ start, end ] = index < last ? this.widen( node, 'before' ) : [];

				ends.push( ...end ? [ end ] : [] );

				return start ?? [];
			}

			if ( isBlank( node ) ) {
				return node;
			}

			const [ closing, opening ] = [ ends, index === last ? trailing : [] ];
			const characters = node.type === 'text' && closing.length + opening.length ? [ ...node.value ] : undefined;

			ends = [];

			if ( !characters ) {
				return [ ...opening.map( ( [ start ] ) => start ), node, ...closing, ...opening.map( ( [ , end ] ) => end ) ];
			}

			const isVisible = ( character: string ): boolean => !isBlank( text( character ) );
			const head = closing.length ? characters.findIndex( isVisible ) + 1 : 0;
			const tail = opening.length ? characters.findLastIndex( isVisible ) : characters.length;
			const part = ( from: number, to?: number ): Array<Node> =>
				[ characters.slice( from, to ).join( '' ) ].filter( Boolean ).map( value => text( value ) );
			const [ starts, stops ] = [ 0, 1 ].map( side => opening.map( pair => pair[ side ] ) );

			return head > tail ?
					[ ...starts, node, ...closing, ...stops ] :
					[ ...part( 0, head ), ...closing, ...part( head, tail ), ...starts, ...part( tail ), ...stops ];
		} );
	}
}

export function idOf( node: ElementNode ): string {
	return node.attributes.id?.trim() ?? '';
}
