import {
	LINE, dissolveLines, groupLines, isBlank, isElement, roleOf, withChildren, withMarks, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';
import { goesWithItsText, isAnchor } from '../anchors.js';
import type { Records } from '../records.js';
import { ROOT, Survey, type Range } from './survey.js';

/**
 * Turns the anchors of insertions, property changes and notes into marks on what lies between them.
 *
 * @param order The place of each change in the history.
 */
export function markRanges(
	content: ReadonlyArray<Node>,
	records: Records,
	order: ReadonlyMap<string, number>,
	times: Times
): ReadonlyArray<Node> {
	const grouped = group( content );
	const survey = new Survey( records );
	const open = new Map<string, Range>();

	survey.visit( grouped );

	const visit = ( nodes: ReadonlyArray<Node>, done: ReadonlyArray<Range>, flow: unknown, parent?: ElementNode ): ReadonlyArray<Node> => {
		const isText = !!parent && ( roleOf( parent ) === 'text' || roleOf( parent ) === 'inline' );

		const marked = nodes.flatMap( node => {
			if ( isAnchor( node ) ) {
				const range = survey.ranges.get( node );

				open[ range ? 'set' : 'delete' ]( node.record, range! );

				return [];
			}

			const around = [ ...open.values() ].filter( range => !done.includes( range ) && !wasGoneBefore( node, range, times ) );

			if ( !isElement( node ) ) {
				return isBlank( node ) && !isText ? node : withMarks( node, around.map( markOf ) );
			}

			const [ start, end ] = survey.spans.get( node )!;
			const covering = around.filter( range => range.end > end && !( parent && range.rows.has( parent ) ) );

			// Marked formatting would not fuse with its like once a decision brings the two together.
			const whole = goesWithItsText( node ) && !node.children.every( isAnchor ) ? [] : covering;
			const children = visit( node.children, whole.length ? [ ...done, ...whole ] : done, roleOf( node ) === 'box' ? node : flow, node );
			const splits = roleOf( node ) !== 'text' ? [] : [ ...open.values() ]
				.filter( range => range.record.type === 'insert' && range.start > start && range.endsInTextOf === flow )
				.map( ( { record, addedBlock } ): Mark => ( { type: addedBlock === node ? 'insert' : 'split', change: record.change } ) );

			const formats = ( survey.formats.get( node ) ?? [] ).sort( ( a, b ) => order.get( a.change )! - order.get( b.change )! );

			return withMarks( withChildren( node, children ), [ ...whole.map( markOf ), ...splits, ...formats ] );
		} );

		return isText ? marked : dissolveLines( marked );
	};

	return visit( grouped, [], ROOT );
}

/** When each change was made, in milliseconds. */
export type Times = ReadonlyMap<string, number>;

/** An insertion can be typed around the anchor of an older removal, whose content it then does not include. */
function wasGoneBefore( node: Node, { record }: Range, times: Times ): boolean {
	return record.type === 'insert' && node.marks.some( mark => mark.type === 'delete' && times.get( mark.change )! < times.get( record.change )! );
}

function markOf( { record }: Range ): Mark {
	return { type: record.type === 'insert' ? 'insert' : 'note', change: record.change };
}

/** Gives bare text a line, on which a break can be marked. Every element is copied, so that none stands in the tree twice. */
function group( nodes: ReadonlyArray<Node>, isFlow: boolean = true ): Array<Node> {
	return ( isFlow ? groupLines( nodes ) : nodes ).map( node => {
		if ( !isElement( node ) ) {
			return node;
		}

		const isEmptyItem = /^(?:li|d[td])$/.test( node.name ) && node.children.every( isBlank );
		const children = isEmptyItem ? [ { ...node, name: LINE, attributes: {}, marks: [], source: undefined, key: undefined } ] : node.children;

		return { ...node, children: group( children, roleOf( node ) === 'container' || roleOf( node ) === 'box' ) };
	} );
}
