import type { Change } from '../change.js';
import { isBirth, isDeath, isTagMark, revertTag, type Mark } from '../marks.js';
import { tagOf, type ElementNode, type Tag } from '../nodes.js';

/** The position of each change in its document's history. */
export type ChangeOrder = ReadonlyMap<string, number>;

export function orderOf( changes: ReadonlyArray<Change> ): ChangeOrder {
	return new Map( changes.map( ( change, index ) => [ change.id, index ] ) );
}

export function altersTag( mark: Mark ): boolean {
	return isTagMark( mark ) || mark.type === 'format';
}

/** A mark that may take effect at another point of the history than its change does: `rank` lies between two changes' positions. */
export type TimedMark = Mark & { readonly rank?: number };

/**
 * Adds a node's insertions and deletions to those around it. A source may list a deletion as older than the insertion of the same
 * content. No version has that content, although accepting the one and rejecting the other gives it. So it gets an interim version
 * of its own: with `delete 1` around it, content with `insert 2` comes and goes again just before change 1.
 */
export function extendLife( life: ReadonlyArray<TimedMark>, added: ReadonlyArray<Mark>, order: ChangeOrder ): ReadonlyArray<TimedMark> {
	return added.reduce( ( marks, mark ) => {
		const byRank = [ ...marks ].sort( ( a, b ) => rankOf( a, order ) - rankOf( b, order ) );
		const [ birth, death ] = [ byRank.findLast( isBirth ), byRank.find( isDeath ) ];
		const [ born, died ] = [ birth ? rankOf( birth, order ) : -Infinity, death ? rankOf( death, order ) : Infinity ];

		const interim = ( comes: Mark, goes: Mark, from: number, to: number ): Array<TimedMark> =>
			[ ...marks, { ...comes, rank: ( 2 * from + to ) / 3 }, { ...goes, rank: ( from + 2 * to ) / 3 } ];

		if ( isBirth( mark ) && rankOf( mark, order ) >= died ) {
			return interim( mark, death!, Math.max( born, died - 1 ), died );
		}

		if ( isDeath( mark ) && rankOf( mark, order ) <= born ) {
			return interim( birth!, mark, born, Math.min( died, born + 1 ) );
		}

		return [ ...marks, mark ];
	}, life );
}

function rankOf( mark: TimedMark, order: ChangeOrder ): number {
	return mark.rank ?? order.get( mark.change )!;
}

/** Equal for the marks that take effect together. */
function stepOf( { change, rank }: TimedMark ): string {
	return rank === undefined ? change : `${ change }\0${ rank }`;
}

/** The versions that some marks give a part of a document. Version 0 is before them all; version `n` has `n` changes. */
export class Timeline {
	/** A mark of each step from one version to the next. */
	private readonly steps: Array<TimedMark>;
	private readonly versionAfter: Map<string, number>;

	constructor( marks: ReadonlyArray<TimedMark>, order: ChangeOrder ) {
		this.steps = [ ...new Map( marks.map( mark => [ stepOf( mark ), mark ] ) ).values() ]
			.sort( ( a, b ) => rankOf( a, order ) - rankOf( b, order ) );
		this.versionAfter = new Map( this.steps.map( ( mark, index ) => [ stepOf( mark ), index + 1 ] ) );
	}

	public get newest(): number {
		return this.steps.length;
	}

	/** Calls `get` for each version, oldest first. */
	public map<T>( get: ( version: number ) => T ): Array<T> {
		return Array.from( { length: this.newest + 1 }, ( _, version ) => get( version ) );
	}

	public changeLeadingTo( version: number ): string {
		return this.steps[ version - 1 ].change;
	}

	/** Whether the version is one that `extendLife()` added, which the document never had. */
	public isInterim( version: number ): boolean {
		return this.steps[ version - 1 ]?.rank !== undefined;
	}

	/** Whether what the marks are about is there in a version. */
	public exists( marks: ReadonlyArray<Mark>, version: number ): boolean {
		return marks.every( mark => this.isApplied( mark, version ) ? !isDeath( mark ) : !isBirth( mark ) );
	}

	public hasTags( node: ElementNode, version: number ): boolean {
		return this.exists( node.marks.filter( isTagMark ), version );
	}

	public tagAt( node: ElementNode, version: number ): Tag {
		return node.marks.reduceRight(
			( tag, mark ) => mark.type === 'format' && !this.isApplied( mark, version ) ? revertTag( tag, mark ) : tag,
			tagOf( node )
		);
	}

	private isApplied( mark: Mark, version: number ): boolean {
		return this.versionAfter.get( stepOf( mark ) )! <= version;
	}
}
