import {
	descendantsOf, encodeMarks, hasMark, isBreakMark, isContainer, isContentMark, marksOf, mergeMarks, setMarks, type ModelMark
} from '@ckeditor5-redline/core';
import type { ModelElement, ModelNode, ModelRange, ModelWriter } from 'ckeditor5';
import { isLetter } from '../observe/journal.js';
import type { Entry } from '../plan/plan.js';

/** Sets the planned marks on the letters, inline elements and boxes that are in the document. No offset changes. */
export function markContent( writer: ModelWriter, entries: ReadonlyArray<Entry> ): void {
	for ( let start = 0, end = 1; start < entries.length; start = end++ ) {
		const { item: { kind, token, parent, offset }, fate, marks } = entries[ start ];

		if ( fate === 'removed' || kind === 'start' ) {
			continue;
		}

		if ( !isLetter( token ) ) {
			updateMarks( writer, token, marks );
			markInside( writer, token, fate === 'added' ? marks : [] );
			continue;
		}

		const node = parent.getChildAtOffset( offset )!;

		while ( end < entries.length && continuesRun( entries[ end ], entries[ start ], end - start ) && offset + end - start < node.endOffset! ) {
			end++;
		}

		if ( !isSame( marksOf( node ), marks ) ) {
			setMarks( writer, rangeIn( writer, parent, offset, offset + end - start ), marks );
		}
	}
}

function continuesRun( entry: Entry, first: Entry, distance: number ): boolean {
	return entry.fate !== 'removed' && entry.item.parent === first.item.parent && entry.item.offset === first.item.offset + distance &&
		isSame( entry.marks, first.marks );
}

export function isSame( a: ReadonlyArray<ModelMark>, b: ReadonlyArray<ModelMark> ): boolean {
	return a === b || a.length === b.length && encodeMarks( a ) === encodeMarks( b );
}

function updateMarks( writer: ModelWriter, element: ModelElement, marks: ReadonlyArray<ModelMark> ): void {
	if ( !isSame( marksOf( element ), marks ) ) {
		setMarks( writer, element, marks );
	}
}

function rangeIn( writer: ModelWriter, parent: ModelElement, start: number, end: number ): ModelRange {
	return writer.createRange( writer.createPositionAt( parent, start ), writer.createPositionAt( parent, end ) );
}

/** Gives all that an element holds its insertions and deletions. */
export function markInside( writer: ModelWriter, element: ModelElement, marks: ReadonlyArray<ModelMark> ): void {
	const passed = marks.filter( isContentMark );
	const targets = [ ...passed.length ? descendantsOf( element ) : [] ].slice( 1 ).map( node => ( {
		target: node.is( 'element' ) ? node : writer.createRangeOn( node ), own: marksOf( node )
	} ) );

	for ( const { target, own } of targets ) {
		setMarks( writer, target, [ ...own, ...passed.filter( mark => !hasMark( own, mark ) ) ] );
	}
}

/**
 * Sets the marks of text blocks, once all are in the document. Each gets the break marks of the one after it.
 *
 * @param elements The element of each start and box.
 */
export function markBlocks(
	writer: ModelWriter, entries: ReadonlyArray<Entry>, elements: ReadonlyMap<Entry, ModelElement>, trailing: ReadonlyArray<ModelMark>
): void {
	const blocks = entries.filter( entry => entry.item.kind !== 'inline' );
	let breakMarks = trailing;

	for ( const entry of [ ...blocks ].reverse().filter( ( { item } ) => item.kind === 'start' ) ) {
		updateMarks( writer, elements.get( entry )!, [ ...entry.marks.filter( mark => !isBreakMark( mark ) ), ...breakMarks ] );
		breakMarks = entry.lead;
	}

	const parents = new Set( blocks.filter( entry => entry.fate !== 'kept' ).map( entry => elements.get( entry )!.parent as ModelElement ) );

	parents.forEach( parent => markContainer( writer, parent ) );
}

/** A quote comes and goes with its blocks, when they all do. */
function markContainer( writer: ModelWriter, container: ModelElement ): void {
	if ( isContainer( writer.model.schema, container ) ) {
		const [ first, ...others ] = [ ...container.getChildren() ].map( marksOf );
		const common = first.filter( mark => isContentMark( mark ) && others.every( marks => hasMark( marks, mark ) ) );

		updateMarks( writer, container, mergeMarks( common, marksOf( container ).filter( mark => !isContentMark( mark ) ) ) );
		markContainer( writer, container.parent as ModelElement );
	}
}

/** Gives each node other marks. Text nodes merge as their marks change, so their places are taken first. */
export function alterMarks(
	writer: ModelWriter, nodes: ReadonlyArray<ModelNode>, alter: ( marks: ReadonlyArray<ModelMark>, node: ModelNode ) => ReadonlyArray<ModelMark>
): void {
	nodes.map( node => [ node.is( '$text' ) ? writer.createRangeOn( node ) : node, alter( marksOf( node ), node ) ] as const )
		.forEach( ( [ target, marks ] ) => setMarks( writer, target, marks ) );
}
