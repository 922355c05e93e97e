import {
	NO_MARKS, RangeBuilder, hasMark, mergeMarks, withMarks, type ElementNode, type Mark, type OpenRange, type RawNode
} from '@ckeditor5-redline/document';
import { childrenNamed, isMarkup, spellings, type Item, type Markup } from '../markup.js';
import { ElementMarks } from './element-marks.js';
import type { Report } from './report.js';
import { SplitParts, markBreak } from './split-parts.js';
import type { Survey } from './survey.js';

/** Where the list of transactions stood. It is written as nothing, and travels with the content through every decision. */
export interface ListPlace extends RawNode {
	readonly list: Markup;
}

/** An insertion or deletion of whatever ends before `until`. */
interface Span {
	readonly mark: Mark;
	readonly until: number;
}

/** A pair of tags, whether they are in the source or removed. A merge between them ends one range and goes on in another. */
interface Host {
	readonly markup: Markup;
	range: OpenRange;

	/** The spans that cover it whole. What it holds need not be marked with them. */
	readonly spans: ReadonlyArray<Span>;
}

/** Builds the tree of every version from change tracking markup. */
export class TreeReader {
	public readonly builder = new RangeBuilder();

	private readonly marks: ElementMarks;
	private readonly splits: SplitParts;
	private readonly hosts = new Map<OpenRange, Host>();
	private readonly retyped = new Set<Markup>();

	/** By end marker. */
	private readonly removedTags = new Map<Markup, Host>();

	/** By the marker that ends or holds them. */
	private readonly spans = new Map<Markup, Span>();

	constructor( private readonly survey: Survey, private readonly report: Report ) {
		this.marks = new ElementMarks( survey, report );
		this.splits = new SplitParts( this.builder, survey, report );
	}

	/** What changes depend on, beyond what their marks show. */
	public get dependencies(): ReadonlyMap<string, ReadonlySet<string>> {
		return this.splits.dependencies;
	}

	/** @param covered The spans that an element around the items is marked with. */
	public read( items: ReadonlyArray<Item>, covered: ReadonlyArray<Span> = [] ): void {
		const olderTypes = items.map( ( _, index ) => ElementMarks.olderTypes( items, index ) );

		olderTypes.flat().forEach( start => this.retyped.add( start ) );

		items.forEach( ( item, index ) => {
			if ( !isMarkup( item ) ) {
				this.builder.add( withMarks( item, this.spansOver( -1, covered ).map( span => span.mark ) ) );
			} else if ( item.isMarker ) {
				this.readMarker( item, covered );
			} else {
				const marks = olderTypes[ index ].length ? this.marks.ofRetyped( item, olderTypes[ index ] ) : this.marks.of( item );
				const host = this.open( item, marks, this.spansOver( item.end, covered ) );

				this.read( item.children, host.spans.length ? [ ...covered, ...host.spans ] : covered );
				this.close( host );
			}
		} );
	}

	/** The open spans that reach beyond `end`. Text that was removed before an insertion is no part of it. */
	private spansOver( end: number, covered: ReadonlyArray<Span> ): Array<Span> {
		const { order } = this.survey;
		const open = [ ...this.spans.values() ].filter( span => span.until > end );

		return open.filter( span => !covered.includes( span ) && ( span.mark.type === 'delete' || !open.some(
			( { mark, until } ) => mark.type === 'delete' && until < span.until && order( mark.change ) < order( span.mark.change )
		) ) );
	}

	private readMarker( marker: Markup, covered: ReadonlyArray<Span> ): void {
		switch ( marker.local ) {
			case 'tracked-changes':
				this.builder.add( { type: 'instruction', raw: '', marks: NO_MARKS, list: marker } as ListPlace );
				break;
			case 'removed-content':
				this.removing( marker, () => this.read( marker.children, covered ) );
				break;
			case 'inserted-text-start':
				if ( marker.closer ) {
					this.spans.set( marker.closer, { mark: this.markOf( 'insert', marker ), until: marker.closer.end } );
				}
				break;
			case 'inserted-text-end':
				this.spans.delete( marker );
				break;
			case 'remove-leaving-content-start':
				this.openRemovedTags( marker, covered );
				break;
			case 'remove-leaving-content-end':
				if ( this.removedTags.has( marker ) ) {
					this.close( this.removedTags.get( marker )! );
				}
				break;
			case 'merge':
				this.readMerge( marker, covered );
				break;
			default:
				this.report.warn( marker, `<${ marker.node.name }> is not part of generic change tracking. Its content is kept.` );
				this.read( marker.children, covered );
		}
	}

	private markOf( type: 'insert' | 'delete' | 'unwrap' | 'join', marker: Markup ): Mark {
		const mark = { type, change: this.survey.changeOf( marker )! };

		spellings.set( mark, marker );

		return mark;
	}

	private removing( marker: Markup, read: () => void ): void {
		const mark = this.markOf( 'delete', marker );

		// AbiWord wraps what a merge removes in a removal of the same transaction.
		if ( ![ ...this.spans.values() ].some( span => hasMark( [ span.mark ], mark ) ) ) {
			this.spans.set( marker, { mark, until: marker.end } );
		}

		read();
		this.spans.delete( marker );
	}

	private openRemovedTags( start: Markup, covered: ReadonlyArray<Span> ): void {
		const copy = start.children.find( isMarkup );

		if ( !copy ) {
			this.report.warn( start, `<${ start.node.name }> holds no element, so it cannot be rejected.`, this.survey.changeOf( start ) );
		} else if ( start.closer && !this.retyped.has( start ) ) {
			const marks = [ ...this.marks.of( copy ), this.markOf( 'unwrap', start ) ];

			this.removedTags.set( start.closer, this.open( copy, marks, this.spansOver( start.closer.end, covered ) ) );
		}
	}

	private open( markup: Markup, own: ReadonlyArray<Mark>, spans: ReadonlyArray<Span>, successorOf?: OpenRange ): Host {
		const removals = [ ...this.spans.values() ].map( span => span.mark ).filter( mark => mark.type === 'delete' );

		// AbiWord marks the empty paragraphs of a deleted table as inserted by the same transaction.
		const marks = own.filter( ( { type, change } ) => type !== 'insert' || markup.children.length ||
			!hasMark( removals, { type: 'delete', change } ) );

		const node: ElementNode = { ...markup.plain, marks: mergeMarks( spans.map( span => span.mark ), marks ) };
		const host = { markup, spans, range: this.splits.open( markup, node, successorOf ) };

		this.hosts.set( host.range, host );

		return host;
	}

	private close( host: Host ): void {
		if ( !this.splits.isPart( host.range ) ) {
			this.checkNesting( host );
		}

		this.hosts.delete( host.range );
		this.splits.close( host.range );
	}

	/** When a range's tags are in the document: from a position in the history, up to but not including another. */
	private lifeOf( { node }: OpenRange ): [from: number, to: number] {
		const timesOf = ( type: string ): Array<number> => node.marks.filter( mark => mark.type === type )
			.map( mark => this.survey.order( mark.change ) );

		return [ Math.max( -1, ...timesOf( 'wrap' ) ), Math.min( Infinity, ...timesOf( 'unwrap' ) ) ];
	}

	private checkNesting( { range, markup }: Host ): void {
		const [ from, to ] = this.lifeOf( range );

		for ( const inner of this.builder.openRanges.filter( other => other.rank > range.rank && !other.suspended ) ) {
			const [ innerFrom, innerTo ] = this.lifeOf( inner );

			if ( Math.max( from, innerFrom ) < Math.min( to, innerTo ) ) {
				const id = this.survey.ids[ Math.min( to, innerTo ) ];

				this.report.fault( 'broken-version', markup, `Before "${ id }", <${ range.node.name }> and <${ inner.node.name }> overlap.`, id );
			}
		}
	}

	private readMerge( merge: Markup, covered: ReadonlyArray<Span> ): void {
		const [ leading, between, last ] = [ 'leading-partial-content', 'intermediate-content', 'trailing-partial-content' ]
			.map( local => childrenNamed( merge, local ).flatMap( part => part.children ) );

		const join = this.markOf( 'join', merge );
		const trailing = last.findLast( ( item ): item is Markup => isMarkup( item ) && !item.isMarker );
		const time = this.survey.order( join.change );

		// The merge is in the element that stood around it then, whatever tags came and went at other times.
		const host = this.hosts.get( this.builder.openRanges.findLast(
			range => !range.suspended && this.lifeOf( range )[ 0 ] <= time && time < this.lifeOf( range )[ 1 ]
		)! );

		if ( !host || !trailing ) {
			const lack = host ? 'has no trailing element' : 'is in no element';

			this.report.warn( merge, `<${ merge.node.name }> ${ lack }. Its content is read as removed.`, join.change );
			this.removing( merge, () => this.read( [ ...leading, ...between, ...last ], covered ) );

			return;
		}

		const outside = covered.filter( span => !host.spans.includes( span ) );

		this.removing( merge, () => {
			this.read( leading, covered );

			const first = host.range;
			const cut = this.builder.openRanges.filter( range => range.rank > first.rank && !range.suspended );

			markBreak( first, join );
			this.hosts.delete( first );
			this.builder.close( first );
			cut.forEach( range => ( range.suspended = true ) );

			// AbiWord may put a removed paragraph before the trailing element.
			this.read( [ ...between, ...last.filter( item => isMarkup( item ) && item !== trailing ) ], outside );
			cut.forEach( range => ( range.suspended = false ) );

			// What happened to the element after the merge happened to both of its halves.
			const shared = first.node.marks.filter( mark => mark.type === 'unwrap' || mark.type === 'delete' );

			host.range = this.open( trailing, mergeMarks( shared, this.marks.of( trailing ) ), host.spans, first ).range;
			this.hosts.set( host.range, host );
			this.read( trailing.children, covered );
		} );
	}
}
