import { isElement, nameSet, withMarks, type ElementNode, type Mark, type Node } from '@ckeditor5-redline/document';
import { Item, align } from '../align/align.js';
import { findMoves, isPaired, pairRewritten, toSteps, type Step } from '../align/steps.js';
import { commonSubsequence } from '../align/subsequence.js';
import type { Comparison } from '../comparison.js';
import { alignColumns, type Columns } from './columns.js';

const SECTIONS = nameSet( 'thead tbody tfoot' );

type MergeBox = ( before: ElementNode, after: ElementNode ) => ElementNode;

/** The children of a merged table. Marks are on sections, rows and cells, and inside cells. */
export function mergeTable( before: ElementNode, after: ElementNode, comparison: Comparison, mergeBox: MergeBox ): Array<Node> {
	return new TableMerger( comparison, mergeBox, alignColumns( before, after, comparison.signatures ) ).mergeParts( before, after );
}

class TableMerger {
	constructor( private readonly comparison: Comparison, private readonly mergeBox: MergeBox, private readonly columns: Columns ) {}

	public mergeParts( before: ElementNode, after: ElementNode ): Array<Node> {
		const steps = this.plan( before, after, part => this.itemOf( part, [ part ] ) );

		return this.build( after, steps, ( old, part ) => SECTIONS.has( part.name ) ? this.mergeSection( old, part ) : this.mergeBox( old, part ) );
	}

	private mergeSection( before: ElementNode, after: ElementNode ): ElementNode {
		const marks = this.comparison.retag( before, after );

		// A row is known by its cells in the columns that both versions have.
		const steps = this.plan( before, after, row => this.itemOf( row, cellsOf( row ).filter( cell => !this.columns.loneOf( cell ) ) ) );

		return { ...after, marks, children: this.build( after, steps, ( old, row ) => this.mergeRow( old, row ) ) };
	}

	private mergeRow( before: ElementNode, after: ElementNode ): ElementNode {
		const [ old, current ] = [ before, after ].map( cellsOf );
		const [ a, b ] = [ old, current ].map( cells => cells.map( cell => this.columns.numberOf( cell ) ) );
		const pairs = commonSubsequence( a, b ).filter( ( [ i, j ] ) => isCell( old[ i ] ) && isCell( current[ j ] ) ||
			this.comparison.signatures.of( old[ i ], false ) === this.comparison.signatures.of( current[ j ], false ) );

		const marks = this.comparison.retag( before, after );

		return { ...after, marks, children: this.build( after, toSteps( old, current, pairs ), this.mergeBox ) };
	}

	private itemOf( node: ElementNode, content: Array<ElementNode> ): Item & { node: ElementNode } {
		const { signatures } = this.comparison;

		// A decision removes a row or a section that it empties, so one that is empty on purpose is never filled.
		const isOpen = node.name === 'caption' || ( node.name === 'tr' || SECTIONS.has( node.name ) ) && node.children.some( isElement );
		const signature = isOpen ?
				signatures.number( `\0${ node.name } ${ content.map( part => signatures.of( part, false ) ) }` ) :
				signatures.of( node, false );

		return Object.assign( new Item( content, signature, isOpen ? node.name : undefined, node.name ), { node } );
	}

	private plan( before: ElementNode, after: ElementNode, toItem: ( node: ElementNode ) => Item & { node: ElementNode } ): Array<Step<ElementNode>> {
		const { signatures } = this.comparison;
		const [ a, b ] = [ before, after ].map( parent => parent.children.filter( isElement ).map( toItem ) );
		const isSingle = ( items: typeof a ): boolean => new Set( items.map( item => item.shape ) ).size === items.length;

		// Where a table has one head and one body, their names say all.
		const [ x, y ] = [ a, b ].map( items => items.map( ( { family, signature } ) => family ? signatures.number( family ) : ~signature ) );
		const steps = toSteps( a, b, isSingle( a ) && isSingle( b ) ? commonSubsequence( x, y ) : align( a, b ) );

		findMoves( steps );

		return pairRewritten( steps ).map( ( { before: old, after: current, move } ) => (
			{ before: old.map( item => item.node ), after: current.map( item => item.node ), move }
		) );
	}

	/** The merged children of `parent`, with its white space and comments. */
	private build( parent: ElementNode, steps: ReadonlyArray<Step<ElementNode>>, merge: MergeBox ): Array<Node> {
		const { children } = parent;
		const { signatures } = this.comparison;
		const result: Array<Node> = [];
		let next = 0;
		let change: string | undefined;

		for ( const step of steps ) {
			const { before: [ old ], after: [ current ] } = step;

			for ( ; current && children[ next++ ] !== current; ) {
				result.push( children[ next - 1 ] );
			}

			if ( isPaired( step ) ) {
				change = undefined;
				result.push( signatures.of( old, false ) === signatures.of( current, false ) ? current : merge( old, current ) );
				continue;
			}

			const node = old ?? current;
			const type = old ? 'delete' : 'insert';
			const owner = step.move ?? this.columns.loneOf( node );
			const mark: Mark = { type, change: owner ? this.comparison.changeOf( owner ) : change ??= this.comparison.newChange() };

			result.push( withMarks( this.withColumnMarks( node, type ), [ mark ] ) );
		}

		return [ ...result, ...children.slice( next ) ];
	}

	/** In a new row, the cell of a new column belongs to that column too, so that the table keeps its shape without it. */
	private withColumnMarks( node: ElementNode, type: 'insert' | 'delete' ): ElementNode {
		if ( node.name !== 'tr' && !SECTIONS.has( node.name ) ) {
			return node;
		}

		return { ...node, children: node.children.map( child => {
			const column = isElement( child ) && this.columns.loneOf( child );

			if ( column ) {
				return withMarks( child, [ { type, change: this.comparison.changeOf( column ) } ] );
			}

			return isElement( child ) ? this.withColumnMarks( child, type ) : child;
		} ) };
	}
}

function cellsOf( row: ElementNode ): Array<ElementNode> {
	return row.children.filter( isElement );
}

function isCell( { name }: ElementNode ): boolean {
	return name === 'td' || name === 'th';
}
