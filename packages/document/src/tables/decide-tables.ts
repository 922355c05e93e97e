/* Carries out `decideGrid()` on the tables of an HTML tree. */
import { vanishes } from '../decide/breaks.js';
import type { Decision } from '../decide/decision.js';
import { BLOCK_SEAM } from '../decide/seams.js';
import { ROW_GROUPS } from '../editor-markup/table-places.js';
import { dissolveLines, groupLines, isFiller, isFormatting, roleOf } from '../html-structure.js';
import { hasMark, isBreakMark, isContentMark, mergeMarks, withMarks, type Mark } from '../marks.js';
import { nameSet } from '../markup/syntax.js';
import { LINE, element, isBlank, isElement, withChildren, type ElementNode, type Node } from '../nodes.js';
import { breaksBetween, columnMarks, isPieceMark } from './cell-marks.js';
import { decideGrid, type DecidedGrid } from './decide-grid.js';
import { AXES, SPAN_NAMES, buildGrid, lengthOf, type Grid } from './grid.js';
import { hasSpanRestored, type ResolvedCell } from './resolve-grid.js';

const CELLS = nameSet( 'td th' );

type DecideContent = ( nodes: ReadonlyArray<Node> ) => ReadonlyArray<Node>;

/**
 * Gives tables the grids that they have after a decision. The rest of the decision is still to be applied.
 *
 * @param decideContent Applies all of it to the content of a cell, which shows whether that cell is empty.
 */
export function decideTables( nodes: ReadonlyArray<Node>, decision: Decision, decideContent: DecideContent ): ReadonlyArray<Node> {
	return nodes.map( node => {
		if ( !isElement( node ) || roleOf( node ) === 'text' || vanishes( node.marks, decision ) ) {
			return node;
		}

		const old = node.name === 'table' && gridOf( node );
		const grid = old && decideGrid( old, decision );
		const decided = grid ? withGrid( withColumns( node, old.width, grid ), grid, decision, decideContent ) : node;

		return withChildren( decided, decideTables( decided.children, decision, decideContent ) );
	} );
}

function gridOf( table: ElementNode ): Grid<ElementNode> {
	const rowsIn = ( parent: ElementNode ): Array<ElementNode> => parent.children.filter( isElement ).flatMap( child => {
		if ( ROW_GROUPS.has( child.name ) ) {
			return rowsIn( child ).map( row => withMarks( row, child.marks.filter( isContentMark ) ) );
		}

		return child.name === 'tr' ? child : [];
	} );

	return buildGrid( rowsIn( table ).map( row => {
		const marks = row.marks.filter( isContentMark );
		const cells = row.children.filter( isCell ).map( source => {
			const changesOf = ( name: string ): Array<string> =>
				source.marks.filter( mark => mark.type === 'format' && name in ( mark.attributes ?? {} ) ).map( mark => mark.change );

			return {
				source,
				marks: mergeMarks( marks, source.marks.filter( mark => isGridMark( source, mark ) ) ),
				spanChanges: { rows: changesOf( 'rowspan' ), columns: changesOf( 'colspan' ) }
			};
		} );

		return { marks, cells };
	} ), ( cell, name ) => cell.attributes[ name ] );
}

function isCell( node: Node ): node is ElementNode {
	return isElement( node ) && CELLS.has( node.name );
}

function isGridMark( cell: ElementNode, mark: Mark ): boolean {
	return isContentMark( mark ) || mark.type === 'note' || isPieceMark( cell, mark );
}

/** Where each column has a `<col>`, that comes and goes with it. */
function withColumns( table: ElementNode, oldWidth: number, grid: DecidedGrid<ElementNode> ): ElementNode {
	const ofColumns = columnMarks( grid ) as Array<ReadonlyArray<Mark>>;

	return withChildren( table, table.children.map( group => {
		const columns = isElement( group ) && group.name === 'colgroup' ? group.children.filter( isElement ) : [];

		return columns.length !== oldWidth ? group : withChildren( group as ElementNode, grid.lines.columns.map( ( line, index ) => (
			{ ...columns[ line ], marks: [ ...ofColumns[ index ], ...columns[ line ].marks.filter( mark => !isContentMark( mark ) ) ] }
		) ) );
	} ) );
}

function withGrid( table: ElementNode, grid: DecidedGrid<ElementNode>, decision: Decision, decideContent: DecideContent ): ElementNode {
	let oldIndex = 0;

	const rebuild = ( parent: ElementNode ): ElementNode => ( { ...parent, children: parent.children.map( child => {
		if ( isElement( child ) && ROW_GROUPS.has( child.name ) ) {
			return { ...rebuild( child ), marks: child.marks.filter( mark => !isContentMark( mark ) ) };
		}

		if ( !isElement( child ) || child.name !== 'tr' ) {
			return child;
		}

		const index = grid.lines.rows.indexOf( oldIndex++ );
		const rowMarks = grid.rowMarks[ index ] as ReadonlyArray<Mark>;
		const cells = grid.cells.filter( cell => cell.area.rows[ 0 ] === index ).map( cell => {
			const built = cellOf( cell, parent.name === 'thead' ? 'th' : 'td', decision, decideContent );

			return { ...built, marks: built.marks.filter( mark => !hasMark( rowMarks, mark ) ) };
		} );

		// The cells take the places of the old ones, so that white space and comments stay between them.
		const children = [ ...child.children.flatMap( node => isCell( node ) ? cells.shift() ?? [] : node ), ...cells ];

		return index < 0 ? BLOCK_SEAM : { ...child, children, marks: [ ...rowMarks, ...child.marks.filter( mark => !isContentMark( mark ) ) ] };
	} ) } );

	return rebuild( table );
}

function cellOf( cell: ResolvedCell<ElementNode>, name: string, decision: Decision, decideContent: DecideContent ): ElementNode {
	const source = cell.source ?? element( name );
	const attributes = { ...source.attributes };

	for ( const axis of [ ...AXES ].reverse().filter( own => !hasSpanRestored( cell, own, decision ) ) ) {
		if ( lengthOf( cell.area[ axis ] ) > 1 ) {
			attributes[ SPAN_NAMES[ axis ] ] = `${ lengthOf( cell.area[ axis ] ) }`;
		} else if ( Number( attributes[ SPAN_NAMES[ axis ] ] ) > 1 ) {
			delete attributes[ SPAN_NAMES[ axis ] ];
		}
	}

	// Content still comes and goes with the cell that it was in.
	const contents = cell.parts.map( ( { source: part, marks } ) => {
		const lost = marks.filter( mark => isContentMark( mark ) && !hasMark( cell.marks, mark ) && !decision.ids.has( mark.change ) ) as Array<Mark>;
		const content = cell.parts.length > 1 ? decideContent( part!.children ) : part!.children;

		if ( isEmpty( content ) || !lost.length ) {
			return content;
		}

		return groupLines( content ).map( block => isBlank( block ) ? block : withMarks( block, lost ) );
	} );

	const filled = contents.filter( content => !isEmpty( content ) );
	const marks = [ ...cell.marks as ReadonlyArray<Mark>, ...source.marks.filter( mark => !isGridMark( source, mark ) ) ];

	return { ...source, attributes, marks, children: filled.length > 1 ? concatenate( filled ) : filled[ 0 ] ?? contents[ 0 ] ?? [] };
}

/** Whether a cell holds no more than an empty paragraph. */
function isEmpty( content: ReadonlyArray<Node> ): boolean {
	const [ only, ...others ] = content.filter( node => !isBlank( node ) );

	if ( !only || others.length ) {
		return !only;
	}

	return isElement( only ) ? ( only.name === 'p' || only.name === LINE ) && isEmpty( only.children ) : isFiller( [ only ] );
}

function concatenate( contents: ReadonlyArray<ReadonlyArray<Node>> ): ReadonlyArray<Node> {
	const blocks = contents.map( content => groupLines( content ).filter( node => !isBlank( node ) ) );
	const breaks = breaksBetween( contents.map( content => runMarks( content, [] ) ) ) as Array<Array<Mark>>;

	return dissolveLines( blocks.flatMap( ( own, index ) => own.map( ( block, position ) => {
		const paragraph = isElement( block ) && block.name === LINE ? { ...block, name: 'p' } : block;
		const hasBreak = position === own.length - 1 && blocks[ index + 1 ] &&
			[ block, blocks[ index + 1 ][ 0 ] ].every( node => roleOf( node ) === 'text' && !node.marks.some( isContentMark ) );

		return hasBreak && !block.marks.some( isBreakMark ) ? withMarks( paragraph, breaks[ index ] ) : paragraph;
	} ) ) );
}

/** The marks of each run and object, with those of the elements around it. */
function runMarks( nodes: ReadonlyArray<Node>, around: ReadonlyArray<Mark> ): Array<ReadonlyArray<Mark>> {
	return nodes.filter( node => !isBlank( node ) && !isFiller( [ node ] ) ).flatMap( node => {
		const marks = [ ...around, ...node.marks ];
		const isOpen = isFormatting( node ) || roleOf( node ) === 'text' || roleOf( node ) === 'container';

		return isOpen ? runMarks( ( node as ElementNode ).children, marks ) : [ marks ];
	} );
}
