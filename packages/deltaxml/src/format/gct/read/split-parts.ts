import { hasMark, mergeMarks, type ElementNode, type Mark, type OpenRange, type RangeBuilder } from '@ckeditor5-redline/document';
import { deltaOf, spellings, type Markup } from '../markup.js';
import type { Report } from './report.js';
import type { Survey } from './survey.js';

/** The parts of what was once one element. */
interface Chain {
	last: OpenRange;

	/** The splits whose second part is still to come. */
	readonly awaited: Set<string | undefined>;

	/** The ranges inside the last part that go on in the next. */
	cut: ReadonlyArray<OpenRange>;
}

/** Where an element stands among the others. */
interface Standing {
	readonly parent?: OpenRange;
	readonly previous?: OpenRange;

	/** The position, in the order of opening, of the first range after it. Infinite while it is open. */
	next: number;
}

export function markBreak( range: OpenRange, mark: Mark ): void {
	const last = range.fragments.at( -1 )!;

	last.marks = [ ...last.marks, mark ];
}

/** Opens and closes ranges, and ties the second part of each split to the part before it. */
export class SplitParts {
	public readonly dependencies = new Map<string, Set<string>>();

	private readonly chainsById = new Map<string | undefined, Chain>();
	private readonly chains = new Map<OpenRange, Chain>();
	private readonly opened: Array<OpenRange> = [];
	private readonly standings = new Map<OpenRange, Standing>();
	private readonly lastChildren = new Map<OpenRange | undefined, OpenRange>();

	/** The marks that an element's own attributes give it, and so also the parts that are split off it. */
	private readonly births = new Map<OpenRange, ReadonlyArray<Mark>>();

	constructor( private readonly builder: RangeBuilder, private readonly survey: Survey, private readonly report: Report ) {}

	/** Whether the range ends at a split. */
	public isPart( range: OpenRange ): boolean {
		return !!this.chains.get( range )?.awaited.size;
	}

	/** @param mergedWith The range that a merge joins this one to. */
	public open( markup: Markup, node: ElementNode, mergedWith?: OpenRange ): OpenRange {
		const split = deltaOf( markup, 'insertion-type' ) === 'split' ? this.survey.changeOf( markup ) : undefined;
		const found = split === undefined ? undefined : this.firstPartOf( markup, mergedWith );
		const first = mergedWith ?? found?.last;
		const inherited = found ? this.births.get( first! ) ?? [] : [];

		// Where one transaction makes an element and splits it, as AbiWord's first does, it inserts every part.
		if ( found && !hasMark( inherited, { type: 'insert', change: split! } ) ) {
			const mark = { type: 'split', change: split! } as const;

			spellings.set( mark, markup );
			markBreak( first!, mark );

			if ( !mergedWith ) {
				this.markGap( first!, split! );
			}
		}

		found?.cut.forEach( range => ( range.suspended = false ) );

		const range = this.builder.open( { ...node, marks: mergeMarks( inherited, node.marks ) }, first );
		const births = found ? inherited : node.marks.filter( mark => mark.type === 'wrap' || mark.type === 'insert' && !spellings.has( mark ) );

		if ( births.length ) {
			this.births.set( range, births );
		}

		this.record( range );
		this.link( range, markup, mergedWith && this.chains.get( mergedWith ) || found );

		return range;
	}

	public close( range: OpenRange ): void {
		const chain = this.chains.get( range );

		if ( chain ) {
			chain.cut = chain.awaited.size ? this.builder.openRanges.filter( other => other.rank > range.rank && !other.suspended ) : [];
			chain.cut.forEach( other => ( other.suspended = true ) );
		}

		this.standings.get( range )!.next = this.opened.length;
		this.builder.close( range );
	}

	private record( range: OpenRange ): void {
		const parent = this.builder.openRanges.findLast( other => other.rank < range.rank && !other.suspended );

		this.standings.set( range, { parent, previous: this.lastChildren.get( parent ), next: Infinity } );
		this.lastChildren.set( parent, range );
		this.opened.push( range );
	}

	private link( range: OpenRange, markup: Markup, continued: Chain | undefined ): void {
		const ids = markup.splits.map( ( [ , id ] ) => id.trim() ).filter( id => this.survey.splitIds.has( id ) );
		const chain = continued ?? ( ids.length ? { last: range, awaited: new Set(), cut: [] } as Chain : undefined );

		if ( chain ) {
			chain.last = range;
			this.chains.set( range, chain );

			for ( const id of ids ) {
				chain.awaited.add( id );
				this.chainsById.set( id, chain );
			}
		}
	}

	private firstPartOf( markup: Markup, mergedWith: OpenRange | undefined ): Chain | undefined {
		const id = deltaOf( markup, 'split-id' );
		const named = this.chainsById.get( id );
		const isOpen = !mergedWith && named && this.standings.get( named.last )!.next === Infinity;

		named?.awaited.delete( id );

		if ( mergedWith ) {
			return named ?? { last: mergedWith, awaited: new Set(), cut: [] };
		}

		const parent = this.builder.openRanges.findLast( range => !range.suspended );
		const change = this.survey.changeOf( markup )!;
		let nearest = this.lastChildren.get( parent );

		while ( nearest && nearest !== named?.last && this.isAbsent( nearest, change ) ) {
			nearest = this.standings.get( nearest )!.previous;
		}

		// KOffice may put the id on an unrelated heading, further up.
		const isStray = named && nearest && nearest !== named.last && named.last.node.name !== markup.node.name &&
			nearest.node.name === markup.node.name;

		if ( named && !isOpen && !isStray ) {
			return named;
		}

		const outcome = nearest ? 'It is taken to be split off the element before it.' : 'It cannot be rejected.';

		named?.cut.forEach( range => ( range.suspended = false ) );
		this.report.warn( markup, `The split "${ id ?? '' }" has no first part. ${ outcome }`, change );

		return nearest && ( this.chains.get( nearest ) ?? { last: nearest, awaited: new Set(), cut: [] } );
	}

	/** Whether an element was removed before a change, or inserted after it. */
	private isAbsent( range: OpenRange, change: string ): boolean {
		const { order } = this.survey;

		return range.node.marks.some( mark => mark.type === 'delete' && order( mark.change ) < order( change ) ||
			mark.type === 'insert' && order( mark.change ) > order( change ) );
	}

	/**
	 * What a later change put between the parts must not be taken for the second one, so it gets a note of the split.
	 * The parts cannot meet across tags that were put around one of them, so the change that did so depends on the split.
	 */
	private markGap( first: OpenRange, change: string ): void {
		const wrapOf = ( range: OpenRange ): string | undefined => range.node.marks.find( mark => mark.type === 'wrap' )?.change;
		const isOpen = ( range: OpenRange ): boolean => this.standings.get( range )!.next === Infinity;
		const around: Array<OpenRange> = [];

		for ( let range = this.standings.get( first )!.parent; range && !isOpen( range ); range = this.standings.get( range )!.parent ) {
			around.push( range );
		}

		for ( let index = this.standings.get( first )!.next; index < this.opened.length; ) {
			const range = this.opened[ index ];

			if ( !hasMark( range.node.marks, { type: 'insert', change } ) ) {
				range.fragments.forEach( fragment => ( fragment.marks = [ ...fragment.marks, { type: 'note', change } ] ) );
			}

			around.push( ...isOpen( range ) ? [ range ] : [] );
			index = isOpen( range ) || wrapOf( range ) !== undefined ? index + 1 : this.standings.get( range )!.next;
		}

		for ( const later of around.map( wrapOf ) ) {
			if ( later !== undefined && this.survey.order( later ) > this.survey.order( change ) ) {
				this.dependencies.set( later, ( this.dependencies.get( later ) ?? new Set<string>() ).add( change ) );
			}
		}
	}
}
