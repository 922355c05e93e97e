import type { Decision } from '../decide/decision.js';
import { decideHistory } from '../decide/history.js';
import { contentMarksOf, nest, type Leaf } from '../leaves.js';
import { withMarks, type Mark, type PlaceMark } from '../marks.js';
import { nameSet } from '../markup/syntax.js';
import { LINE, element, isBlank, isElement, withChildren, type ElementNode, type Node, type Tag } from '../nodes.js';
import { settleCornerCells } from './corner-cells.js';
import { mapBlocks } from './map-blocks.js';

/*
 * Decides the `place` marks by which a table keeps its content in place while the elements around that content change. The
 * path of such a mark is one tag.
 *
 * - On a row, it is the old row group. Rejecting `<thead><tr place="tbody"/></thead><tbody><tr/></tbody>` gives
 *   `<tbody><tr/><tr/></tbody>`.
 * - On a table, it is the `<figure>` that the table stood in, or `#line` for none.
 */

export const ROW_GROUPS = nameSet( 'thead tbody tfoot' );

/** Whether the mark gives a row's group or a table's figure, and not the lists and quotes around a block. */
export function isTablePlace( node: Node, mark: Mark ): boolean {
	const name = mark.type === 'place' && mark.path.length === 1 ? mark.path[ 0 ].name : '';

	return isElement( node ) && ( node.name === 'tr' ? ROW_GROUPS.has( name ) : node.name === 'table' && ( name === 'figure' || name === LINE ) );
}

export function restoreTablePlaces( nodes: ReadonlyArray<Node>, decision: Decision ): ReadonlyArray<Node> {
	const reframeTables = ( siblings: ReadonlyArray<Node> ): ReadonlyArray<Node> => {
		const reframed = siblings.flatMap( node => isElement( node ) ? settleTable( node, decision ) : node );

		return reframed.every( ( node, index ) => node === siblings[ index ] ) ? siblings : reframed;
	};

	return reframeTables( mapBlocks( nodes, block => {
		if ( block.name === 'table' ) {
			return regroupRows( block, decision );
		}

		return block.name === 'figure' ? block : withChildren( block, reframeTables( block.children ) );
	} ) );
}

/** The node with the marks that it keeps, and the tag that it goes back into, if any. */
function decidePlace( node: ElementNode, decision: Decision ): { settled: ElementNode; restored?: Tag } {
	const places = node.marks.filter( ( mark ): mark is PlaceMark => isTablePlace( node, mark ) );

	if ( !places.some( mark => decision.ids.has( mark.change ) ) ) {
		return { settled: node };
	}

	const { restored, remaining } = decideHistory(
		places.map( ( { change, path } ) => ( { change, before: new Map( [ [ 'place', path[ 0 ] ] ] ) } ) ),
		decision
	);

	const spent = new Set<Mark>( places.filter( ( _, index ) => !remaining[ index ] ) );

	return { settled: { ...node, marks: node.marks.filter( mark => !spent.has( mark ) ) }, restored: restored.get( 'place' ) };
}

function regroupRows( table: ElementNode, decision: Decision ): ElementNode {
	const leaves = table.children.flatMap( ( child ): Array<Leaf> => isElement( child ) && ROW_GROUPS.has( child.name ) && child.children.length ?
			child.children.map( node => ( { node, path: [ child ] } ) ) :
			[ { node: child, path: [] } ] );

	const rows = leaves.filter( ( { node } ) => isElement( node ) && node.name === 'tr' );
	const targets = new Map<Leaf, Tag>();
	let isDecided = false;

	for ( const row of rows ) {
		const { settled, restored } = decidePlace( settleCornerCells( row.node as ElementNode, decision ), decision );

		isDecided ||= settled !== row.node;
		row.node = settled;

		if ( restored && restored.name !== row.path[ 0 ]?.name ) {
			targets.set( row, restored );
		}
	}

	// A row that moves takes the group of a neighbour that has the right name, so that the two are one group.
	rows.forEach( ( row, index ) => {
		const target = targets.get( row );

		if ( target ) {
			const neighbours = [ rows[ index - 1 ], rows.slice( index + 1 ).find( next => targets.get( next )?.name !== target.name ) ];
			const group = neighbours.map( other => other && !targets.has( other ) ? other.path[ 0 ] : undefined )
				.find( other => other?.name === target.name && !other.marks.length );

			row.node = withMarks( row.node, contentMarksOf( row.path ) );
			row.path = [ group ?? element( target.name, target.attributes ) ];
			targets.delete( row );
			isDecided = true;
		}
	} );

	return isDecided ? { ...table, children: nest( withBlanksInOpenGroups( leaves ) ) } : table;
}

/** White space and comments neither keep a group that has lost its rows, nor cut one in two. */
function withBlanksInOpenGroups( leaves: ReadonlyArray<Leaf> ): Array<Leaf> {
	const visible = leaves.filter( leaf => !isBlank( leaf.node ) );
	let passed = 0;

	return leaves.map( leaf => {
		if ( !isBlank( leaf.node ) ) {
			return visible[ passed++ ];
		}

		const [ above, below ] = [ visible[ passed - 1 ], visible[ passed ] ].map( other => other?.path[ 0 ] );
		const group = above === below ? above : [ above, below ].find( other => other === leaf.path[ 0 ] );

		return { node: leaf.node, path: group ? [ group ] : [] };
	} );
}

/** @param outer A table, the figure around one, or any other element, which is given back. */
function settleTable( outer: ElementNode, decision: Decision ): Array<Node> {
	const table = outer.name === 'figure' ? outer.children.filter( isElement ).find( child => child.name === 'table' ) : outer;

	if ( table?.name !== 'table' ) {
		return [ outer ];
	}

	const result = reframe( outer, table, decision );
	const captions = result.name === 'table' && returnsToLayout( table, decision ) ? result.children.filter( isCaption ) : [];

	// An editor drops the caption of a layout table, so it becomes a paragraph.
	return !captions.length ? [ result ] : [
		{ ...result, children: result.children.filter( child => !isCaption( child ) ) },
		...renamed( captions, 'p' ).map( paragraph => withMarks( paragraph, contentMarksOf( [ result ] ) ) )
	];
}

function returnsToLayout( table: ElementNode, { verdict, ids }: Decision ): boolean {
	const isLayout = ( classes: string | null | undefined ): boolean => !!classes?.split( /\s+/ ).includes( 'layout-table' );

	return verdict === 'reject' && !isLayout( table.attributes.class ) &&
		table.marks.some( mark => mark.type === 'format' && ids.has( mark.change ) && isLayout( mark.attributes?.class ) );
}

function isCaption( node: Node ): boolean {
	return isElement( node ) && ( node.name === 'caption' || node.name === 'figcaption' );
}

function renamed( captions: ReadonlyArray<Node>, name: string ): Array<Node> {
	return captions.map( caption => ( { ...caption, name } ) );
}

function reframe( outer: ElementNode, table: ElementNode, decision: Decision ): ElementNode {
	const { settled, restored } = decidePlace( table, decision );

	// The outer element has the marks that concern the whole.
	const isOfWhole = ( mark: Mark ): boolean => mark.type !== 'format' && !isTablePlace( table, mark );

	if ( outer === table ) {
		const grid = table.children.filter( child => !isCaption( child ) );

		return restored?.name !== 'figure' ? settled : element( 'figure', restored.attributes, [
			{ ...settled, marks: settled.marks.filter( mark => !isOfWhole( mark ) ), children: grid },
			...renamed( table.children.filter( isCaption ), 'figcaption' )
		], settled.marks.filter( isOfWhole ) );
	}

	const beside = outer.children.filter( child => child !== table && !isBlank( child ) );

	if ( restored?.name === LINE && beside.every( isCaption ) ) {
		return withMarks( { ...settled, children: [ ...renamed( beside, 'caption' ), ...table.children ] }, outer.marks.filter( isOfWhole ) );
	}

	const figure = withChildren( outer, outer.children.map( child => child === table ? settled : child ) );

	return restored?.name === 'figure' ? { ...figure, attributes: restored.attributes } : figure;
}
