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

/** The versions that some marks give a part of a document. Version 0 is before them all; version `n` has `n` changes. */
export class Timeline {
	private readonly ids: Array<string>;
	private readonly versionAfter: Map<string, number>;

	constructor( marks: ReadonlyArray<Mark>, order: ChangeOrder ) {
		this.ids = [ ...new Set( marks.map( mark => mark.change ) ) ].sort( ( a, b ) => order.get( a )! - order.get( b )! );
		this.versionAfter = new Map( this.ids.map( ( id, index ) => [ id, index + 1 ] ) );
	}

	public get newest(): number {
		return this.ids.length;
	}

	/** Calls `get` for each version, oldest first. */
	public map<T>( get: ( version: number ) => T ): Array<T> {
		return Array.from( { length: this.newest + 1 }, ( _, version ) => get( version ) );
	}

	public changeLeadingTo( version: number ): string {
		return this.ids[ version - 1 ];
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
		return this.versionAfter.get( mark.change )! <= version;
	}
}
