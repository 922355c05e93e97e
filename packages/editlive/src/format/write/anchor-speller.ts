import {
	escapeAttribute, isBlank, isBlock, isElement, nameSet, text, withChildren, type ElementNode, type Node
} from '@ckeditor5-redline/document';
import { isAnchor, type Anchor } from '../anchors.js';
import type { Records } from '../records.js';
import type { NumberedChange } from './number-records.js';

/** A browser nests all that follows `<change/>` in it, and stops nesting at 512 levels. Beyond this many, anchors get end tags. */
const MOST_OPEN_ANCHORS = 32;

const TAKES_FILLER = nameSet( 'p h1 h2 h3 h4 h5 h6 li td th' );

/** Gives anchors their markup and their final ids. */
export class AnchorSpeller {
	/** The removals that were given a no-break space to keep their block open. */
	public readonly fillers: Array<string> = [];

	private readonly changes: ReadonlyMap<string, NumberedChange>;

	/** @param ids The final id for each draft id. */
	constructor(
		private readonly drafts: Records,
		private readonly ids: ReadonlyMap<string, string>,
		changes: ReadonlyArray<NumberedChange>,
		private readonly fillsBlocks: boolean
	) {
		this.changes = new Map( changes.map( entry => [ entry.change.id, entry ] ) );
	}

	public spell( nodes: ReadonlyArray<Node> ): Array<Node> {
		// Among blocks, an open anchor would become their parent, which style sheets can tell.
		const isClosed = nodes.some( isBlock ) || nodes.filter( isAnchor ).length > MOST_OPEN_ANCHORS;

		return nodes.map( node => {
			if ( !isElement( node ) ) {
				return isAnchor( node ) ? { ...node, raw: this.spellAnchor( node, isClosed ) } : node;
			}

			const changeid = this.ids.get( node.attributes.changeid );
			const tag = changeid === undefined ? node : { ...node, attributes: { ...node.attributes, changeid } };

			return withChildren( tag, [ ...this.spell( node.children ), ...this.fillerFor( node ) ] );
		} );
	}

	private spellAnchor( { record, anchor }: Anchor, isClosed: boolean ): string {
		const { type, change } = this.drafts.get( record )!;
		const side = type === 'note' ? this.changes.get( change )!.origin?.anchor : undefined;
		const isPoint = side === 'before' || side === 'after';

		if ( isPoint && anchor !== ( side === 'before' ? 'start' : 'end' ) ) {
			return '';
		}

		const id = escapeAttribute( this.ids.get( record )!, 'xml' );

		return `<change id="${ id }" type="${ isPoint ? 'both' : anchor }"${ isClosed ? '></change>' : ' />' }`;
	}

	private fillerFor( { name, children }: ElementNode ): Array<Node> {
		const removal = TAKES_FILLER.has( name ) && children.every( isBlank ) && children.filter( isAnchor ).find( ( { record } ) => {
			const { type, change: id } = this.drafts.get( record )!;
			const { change, origin } = this.changes.get( id )!;

			return type === 'remove' && ( this.fillsBlocks || change.keepsSpaces || origin?.fills );
		} );

		if ( removal ) {
			this.fillers.push( this.ids.get( removal.record )! );
		}

		return removal ? [ text( '\u00A0' ) ] : [];
	}
}
