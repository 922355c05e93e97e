import { isContainer } from '@ckeditor5-redline/core';
import type { Model, ModelElement, ModelPosition, ModelRange, ModelWriter } from 'ckeditor5';
import { chooseAttributes, chosenAttributes } from '../accepted-text/caret-attributes.js';
import { isLetter, type Journal, type Place, type Token } from '../observe/journal.js';
import type { Entry } from '../plan/plan.js';

/**
 * Removing content pushes the selection and markers out of it. When the content is back, this returns them to the letters that
 * they stood at.
 *
 *     a field around "old", typed over:   {new}   becomes   {-(old)+(new)}   and not   -(old){+(new)}
 */
export class Places {
	/** The position before each item that came back. */
	private readonly positions = new Map<Token, () => ModelPosition>();

	/** The copy of each block or box that came back. */
	private readonly copies = new Map<Token, ModelElement>();

	constructor( private readonly model: Model, private readonly journal: Journal ) {}

	/** Call it for each scope when its removed items are back. */
	public add( scope: ModelElement, entries: ReadonlyArray<Entry>, elements: ReadonlyMap<Entry, ModelElement> ): void {
		let [ line, offset, returned ] = [ scope, 0, 0 ];

		for ( const entry of entries ) {
			const { item, fate } = entry;

			if ( item.kind !== 'inline' ) {
				const element = elements.get( entry )!;

				[ line, offset, returned ] = [ element, 0, 0 ];

				if ( fate === 'removed' ) {
					this.copies.set( item.token, element );
					this.positions.set( item.token, () => this.model.createPositionBefore( element ) );
				}
			} else if ( fate === 'removed' ) {
				const [ parent, own ] = [ line, offset++ ];

				returned++;
				this.positions.set( item.token, () => this.model.createPositionAt( parent, own ) );
			} else {
				// For typing, the letters far from the caret have no entries.
				offset = this.journal.isTyping ? item.offset + returned + 1 : offset + 1;
			}
		}
	}

	/** For a gesture that left the selection alone. */
	public restoreSelection( writer: ModelWriter ): void {
		const { selection } = this.model.document;
		const chosen = chosenAttributes( selection );
		const [ start, end ] = this.journal.selection.map( ( place, index ) => this.find( place, !index ) );

		if ( selection.rangeCount === 1 && ( start || end ) ) {
			const range = writer.createRange( start ?? selection.getFirstPosition()!, end ?? selection.getLastPosition()! );

			writer.setSelection( range, { backward: this.journal.isBackward } );
			chooseAttributes( writer, chosen );
		}
	}

	public restoreMarkers( writer: ModelWriter ): void {
		for ( const { name, ends, usingOperation } of this.positions.size || !this.journal.isTyping ? this.journal.markers : [] ) {
			const now = this.model.markers.get( name )?.getRange();
			const kept = now?.root.rootName === '$graveyard' ? undefined : now;
			const isPoint = ends[ 0 ].parent === ends[ 1 ].parent && ends[ 0 ].offset === ends[ 1 ].offset;
			const start = this.find( ends[ 0 ], true ) ?? ( isPoint && ( !kept || kept.isCollapsed ) ? this.betweenBlocks( ends[ 0 ] ) : undefined );
			const end = isPoint ? start : this.find( ends[ 1 ], false );
			const [ first, last ] = [ start ?? kept?.start, end ?? kept?.end ];

			// A marker keeps what it has come to cover, such as the text that was typed in it.
			const range = first && last && spanning( this.model, [ first, last, ...kept && !kept.isCollapsed ? [ kept.start, kept.end ] : [] ] );

			if ( range && ( start || end ) && !now?.isEqual( range ) ) {
				writer[ now ? 'updateMarker' : 'addMarker' ]( name, { range, usingOperation, affectsData: true } );
			}
		}
	}

	/** Gives nothing for a place that touches nothing which came back. */
	private find( { parent, offset }: Place, isStart: boolean ): ModelPosition | undefined {
		const tokens = this.journal.hasChanged( parent ) || this.journal.wasMoved( parent ) ? this.journal.tokensBefore( parent ) : [];
		const [ before, after ] = [ tokens[ offset - 1 ], tokens[ offset ] ].map( token => this.positions.get( token )?.() );
		const found = isStart ? after ?? before?.getShiftedBy( 1 ) : before?.getShiftedBy( 1 ) ?? after;
		const copy = found ? undefined : this.copyOf( parent );

		return found ?? ( copy && ( !offset || !this.copies.has( parent ) || !this.model.schema.checkChild( copy, '$text' ) ) ?
				this.model.createPositionAt( copy, Math.min( offset, copy.maxOffset ) ) :
			undefined );
	}

	/** For a place between blocks: beside the next or the previous one, wherever that is now, but outside any quote around it. */
	private betweenBlocks( { parent, offset }: Place ): ModelPosition | undefined {
		const { model, journal } = this;
		const tokens = journal.hasChanged( parent ) && parent.root.rootName !== '$graveyard' ? journal.tokensBefore( parent ) : [];

		const blockFor = ( token: Token | undefined, edge: 0 | -1 ): ModelElement | undefined => {
			if ( !token || isLetter( token ) || model.schema.isInline( token ) ) {
				return undefined;
			}

			if ( isContainer( model.schema, token ) ) {
				return blockFor( journal.tokensBefore( token ).at( edge ), edge );
			}

			const block = this.copies.get( token ) ?? token;

			return block.getAncestors( { includeSelf: true } ).find( node => node.parent === parent ) as ModelElement | undefined;
		};

		const [ next, previous ] = [ blockFor( tokens[ offset ], 0 ), blockFor( tokens[ offset - 1 ], -1 ) ];

		return next ? model.createPositionBefore( next ) : previous && model.createPositionAfter( previous );
	}

	/** What stands for an element that came back, or that was in one. */
	private copyOf( element: ModelElement ): ModelElement | undefined {
		const parent = this.copies.has( element ) ? undefined : this.journal.parentBefore( element );
		const outer = parent && this.copyOf( parent );

		return outer ? outer.getChildAtOffset( this.journal.tokensBefore( parent ).indexOf( element ) ) as ModelElement : this.copies.get( element );
	}
}

function spanning( model: Model, positions: Array<ModelPosition> ): ModelRange {
	positions.sort( ( a, b ) => a.isBefore( b ) ? -1 : 1 );

	return model.createRange( positions[ 0 ], positions.at( -1 ) );
}
