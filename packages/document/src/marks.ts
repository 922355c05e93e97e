import { attributeOf, walk, withChildren, type Node, type Tag } from './nodes.js';

/**
 * - `insert`, `delete`: the node, with all that it holds.
 * - `wrap`, `unwrap`: the element's tags were added or removed; its content is older or stays.
 * - `split`, `join`: the break between this block and the next was inserted or deleted.
 * - `note`: the change concerns this node, but says nothing that could be undone.
 */
export interface SimpleMark {
	readonly type: 'insert' | 'delete' | 'wrap' | 'unwrap' | 'split' | 'join' | 'note';
	readonly change: string;
}

/** What the change altered of an element's tag, as it was before. `null` is an attribute that was absent. */
export interface FormatMark {
	readonly type: 'format';
	readonly change: string;
	readonly name?: string;
	readonly attributes?: Readonly<Record<string, string | null>>;
}

/**
 * The elements that stood around the node before the change, outermost first. For inline content these are the
 * inline elements inside its block; for a block, the lists, items and quotes inside its root or table cell.
 */
export interface PlaceMark {
	readonly type: 'place';
	readonly change: string;
	readonly path: ReadonlyArray<Tag>;
}

/** A node lists its `format` and `place` marks oldest first. */
export type Mark = SimpleMark | FormatMark | PlaceMark;

/** The part of a mark that decisions need. The editor's marks have it too. */
export interface MarkHead {
	readonly type: Mark[ 'type' ];
	readonly change: string;
}

export function isContentMark( mark: MarkHead ): boolean {
	return mark.type === 'insert' || mark.type === 'delete';
}

export function isTagMark( mark: MarkHead ): boolean {
	return mark.type === 'wrap' || mark.type === 'unwrap';
}

export function isBreakMark( mark: MarkHead ): boolean {
	return mark.type === 'split' || mark.type === 'join';
}

/** Whether the marked content, tags or break exist only after the change. */
export function isBirth( mark: MarkHead ): boolean {
	return mark.type === 'insert' || mark.type === 'wrap' || mark.type === 'split';
}

/** Whether the marked content, tags or break exist only before the change. */
export function isDeath( mark: MarkHead ): boolean {
	return mark.type === 'delete' || mark.type === 'unwrap' || mark.type === 'join';
}

export function hasMark( marks: ReadonlyArray<MarkHead>, { type, change }: MarkHead ): boolean {
	return marks.some( mark => mark.type === type && mark.change === change );
}

/** Puts `added` in front of `marks`, leaving out those that are there already. */
export function mergeMarks<T extends MarkHead>( added: ReadonlyArray<T>, marks: ReadonlyArray<T> ): ReadonlyArray<T> {
	if ( !added.length || !marks.length ) {
		return added.length ? added.slice() : marks;
	}

	const missing = added.filter( mark => !hasMark( marks, mark ) );

	return missing.length ? [ ...missing, ...marks ] : marks;
}

export function withMarks<T extends Node>( node: T, added: ReadonlyArray<Mark> ): T {
	const marks = mergeMarks( added, node.marks );

	return marks === node.marks ? node : { ...node, marks };
}

/** Replaces every mark in a tree by the marks that `map` gives for it. */
export function mapMarks( nodes: ReadonlyArray<Node>, map: ( mark: Mark ) => Mark | ReadonlyArray<Mark> ): Array<Node> {
	return nodes.map( node => {
		const marked = node.marks.length ? { ...node, marks: node.marks.flatMap( mark => map( mark ) ) } : node;

		return marked.type === 'element' ? withChildren( marked, mapMarks( marked.children, map ) ) : marked;
	} );
}

/** Gives each node's marks one order, so that equal documents are spelled alike: content marks first, each group oldest first. */
export function sortMarks( nodes: ReadonlyArray<Node>, order: ReadonlyMap<string, number> ): Array<Node> {
	const compare = ( a: Mark, b: Mark ): number => Number( isContentMark( b ) ) - Number( isContentMark( a ) ) ||
		order.get( a.change )! - order.get( b.change )! || a.type.localeCompare( b.type );

	return nodes.map( node => {
		const sorted = node.marks.length > 1 ? { ...node, marks: [ ...node.marks ].sort( compare ) } : node;

		return sorted.type === 'element' ? withChildren( sorted, sortMarks( sorted.children, order ) ) : sorted;
	} );
}

/** The types of mark that each change has in a tree, with the changes in document order. */
export function markTypesByChange( nodes: ReadonlyArray<Node> ): Map<string, ReadonlySet<Mark[ 'type' ]>> {
	const found = new Map<string, ReadonlySet<Mark[ 'type' ]>>();

	// Most changes have one type, and share its set.
	const single = new Map<Mark[ 'type' ], ReadonlySet<Mark[ 'type' ]>>();

	walk( nodes, ( { marks } ) => {
		for ( let index = 0; index < marks.length; index++ ) {
			const { change, type } = marks[ index ];
			const known = found.get( change );

			if ( !known ) {
				found.set( change, single.get( type ) ?? single.set( type, new Set( [ type ] ) ).get( type )! );
			} else if ( !known.has( type ) ) {
				found.set( change, new Set( known ).add( type ) );
			}
		}
	} );

	return found;
}

/** The tag as it was before a format change. */
export function revertTag<T extends Tag>( tag: T, mark: FormatMark ): T {
	const entries = Object.entries( { ...tag.attributes, ...mark.attributes } ).filter( ( [ , value ] ) => value !== null );

	return { ...tag, name: mark.name ?? tag.name, attributes: Object.fromEntries( entries ) };
}

/** The mark for a tag that went from `before` to `after`, or nothing when they are alike. */
export function formatMark( change: string, before: Tag, after: Tag ): FormatMark | undefined {
	const changed = Object.keys( { ...before.attributes, ...after.attributes } )
		.filter( name => attributeOf( before, name ) !== attributeOf( after, name ) )
		.map( name => [ name, attributeOf( before, name ) ?? null ] );

	if ( before.name === after.name && !changed.length ) {
		return undefined;
	}

	return {
		type: 'format',
		change,
		...before.name !== after.name && { name: before.name },
		...changed.length && { attributes: Object.fromEntries( changed ) }
	};
}
