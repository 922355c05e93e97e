import { formatMark, isBlank, revertTag, type FormatMark, type Mark, type Tag } from '@ckeditor5-redline/document';
import { deltaOf, isMarker, isMarkup, type Item, type Markup } from '../markup.js';
import { readAttributeHistory } from './records.js';
import type { Report } from './report.js';
import type { Survey } from './survey.js';

/** Turns the tracking attributes of a host element into marks. */
export class ElementMarks {
	constructor( private readonly survey: Survey, private readonly report: Report ) {}

	public of( host: Markup ): Array<Mark> {
		const { order } = this.survey;
		const history = readAttributeHistory( host, order, this.report );
		const type = deltaOf( host, 'insertion-type' );
		let change = this.survey.changeOf( host );

		if ( change === undefined || type === 'split' ) {
			return history;
		}

		if ( type !== 'insert-with-content' && type !== 'insert-around-content' ) {
			this.report.warn( host, `The insertion type "${ type ?? '' }" is not known. The element is kept, unmarked.`, change );

			return history;
		}

		// AbiWord names a restyled span's latest change as its insertion.
		if ( history.length && order( history[ 0 ].change ) < order( change ) ) {
			const { change: first } = history[ 0 ];

			this.report.fault( 'wrong-order', host, `"${ first }" changes an element that the later "${ change }" inserts.`, first );
			change = first;
		}

		return [ { type: type === 'insert-with-content' ? 'insert' : 'wrap', change }, ...history ];
	}

	/**
	 * AbiWord writes a paragraph whose type changed as inserted, inside the removed tags of each type that it had. As paragraphs
	 * do not nest, these are the successive names of one element. Gives the markers that stand for them, if `index` is such a paragraph.
	 */
	public static olderTypes( items: ReadonlyArray<Item>, index: number ): Array<Markup> {
		const isParagraph = ( item?: Item ): item is Markup => isMarkup( item ) && !item.isMarker && /^[ph]$/.test( item.local );
		const live = items[ index ];
		const starts: Array<Markup> = [];

		if ( !isParagraph( live ) || deltaOf( live, 'insertion-type' ) !== 'insert-with-content' ) {
			return starts;
		}

		for ( let at = index - 1; at >= 0; at-- ) {
			const item = items[ at ];

			if ( isMarkup( item ) && isMarker( item, 'remove-leaving-content-start' ) && isParagraph( item.children.find( isMarkup ) ) ) {
				starts.push( item );
			} else if ( isMarkup( item ) || !isBlank( item ) ) {
				break;
			}
		}

		return starts.reverse();
	}

	/** The marks of a paragraph with the `olderTypes()`. */
	public ofRetyped( live: Markup, starts: ReadonlyArray<Markup> ): Array<Mark> {
		const { ids, order } = this.survey;
		const types = [ ...starts.map( start => start.children.find( isMarkup )! ), live ];

		return types.flatMap( ( type, index ) => {
			if ( !index ) {
				return this.of( type );
			}

			// A type's first record sets its style, and so dates it. The marker before names the last revision of the type before.
			const history = readAttributeHistory( type, order, this.report );
			const isDated = history.length > 0 && Object.values( history[ 0 ].attributes! ).every( old => old === null );
			const last = this.survey.changeOf( starts[ index - 1 ] )!;
			const stated = this.survey.changeOf( type );
			const born = isDated ? history[ 0 ].change : stated === last ? last : ids[ order( last ) + 1 ] ?? last;
			const later = history.slice( isDated ? 1 : 0 );
			const first = later.reduceRight<Tag>( ( tag, mark: FormatMark ) => revertTag( tag, mark ), type.plain );

			return [ formatMark( born, types[ index - 1 ].plain, first ) ?? [], ...later ].flat();
		} );
	}
}
