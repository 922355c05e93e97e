import {
	LINE, dissolveLines, hasMark, isBlank, isBlock, isBreakMark, isContentMark, isElement, roleOf, withChildren, withMarks,
	type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';
import { removableCells, rowsOf, widthOf } from './whole-cells.js';
import { breakOf, changesOfWhole, type ContentType } from './whole-content.js';

const TYPES: ReadonlyArray<ContentType> = [ 'insert', 'delete' ];

/**
 * xdiff marks only text, so a block that came or went shows as one whose whole content did. This moves the mark up to the
 * block. Where several changes share the content, the first takes the block.
 */
export class BlockLifter {
	/** For each change, those whose rejection must take it along, so that no word goes with a block unasked. */
	public readonly bases = new Map<string, Set<string>>();

	private readonly cells = new Map<ElementNode, { type: ContentType; change: string }>();

	/** The marks on the break before the next text block. */
	private lastBreak: ReadonlyArray<Mark> = [];

	constructor( private readonly textOnly: ReadonlySet<Mark> ) {}

	/** @param nodes With bare text in lines. */
	public lift( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		const isAlone = nodes.filter( node => !isBlank( node ) ).length === 1;

		return dissolveLines( nodes.map( node => isElement( node ) && isBlock( node ) ? this.liftBlock( node, isAlone ) : node ) );
	}

	private liftBlock( block: ElementNode, isAlone: boolean ): ElementNode {
		const isBox = roleOf( block ) === 'box';
		const lifted = block.marks.some( isContentMark ) ? block : this.claim( block, isAlone );

		if ( roleOf( block ) === 'text' ) {
			this.lastBreak = ( lifted ?? block ).marks.filter( isBreakMark );

			return lifted ?? block;
		}

		if ( block.name === 'table' && !lifted ) {
			this.findCells( block );
		}

		this.lastBreak = isBox ? [] : this.lastBreak;

		const result = lifted ? this.settleLines( lifted ) : withChildren( block, this.lift( block.children ) );

		this.lastBreak = isBox ? [] : this.lastBreak;

		return result;
	}

	/** Gives the block with its mark, or nothing when it is in both versions. */
	private claim( block: ElementNode, isAlone: boolean ): ElementNode | undefined {
		const cell = this.cells.get( block );

		for ( const type of cell ? [ cell.type ] : this.typesFor( block, isAlone ) ) {
			const [ owner = cell?.change, ...others ] = changesOfWhole( block, type, this.textOnly ) ?? [];

			// Rows that came one by one can go one by one. The table goes with the last.
			if ( owner !== undefined && !( others.length && block.name === 'table' && !hasCaption( block ) ) ) {
				const mark = { type, change: owner };

				for ( const other of others.filter( change => !hasMark( block.marks, { type: breakOf( type ), change } ) ) ) {
					const [ dependent, base ] = type === 'insert' ? [ other, owner ] : [ owner, other ];

					this.bases.set( dependent, ( this.bases.get( dependent ) ?? new Set<string>() ).add( base ) );
				}

				return withMarks( coveredBy( this.withColumnMarks( block ), mark ), [ mark ] );
			}
		}
	}

	/** A row that came or went can have an empty cell in a column that did the opposite. */
	private withColumnMarks( block: ElementNode ): ElementNode {
		return withChildren( block, block.children.map(
			child => isElement( child ) && this.cells.has( child ) ? withMarks( child, [ this.cells.get( child )! ] ) : child
		) );
	}

	private typesFor( block: ElementNode, isAlone: boolean ): ReadonlyArray<ContentType> {
		if ( block.name === 'table' || block.name === 'tr' || block.name === 'figure' ) {
			return TYPES;
		}

		// Bare text is no block of its own where it has its parent to itself: there the parent is the text block.
		const content = block.children.filter( node => !isBlank( node ) );
		const isLine = roleOf( block ) === 'text' ?
			block.name !== LINE || !isAlone :
			roleOf( block ) === 'container' && content.length === 1 && isElement( content[ 0 ] ) && content[ 0 ].name === LINE;

		// A block after a break of the same kind goes by being joined.
		return isLine ? TYPES.filter( type => !this.lastBreak.some( mark => mark.type === breakOf( type ) ) ) : [];
	}

	private findCells( table: ElementNode ): void {
		const all = rowsOf( table );
		const types = all.map( row => TYPES.find( type => changesOfWhole( row, type, this.textOnly )?.size ) );
		const width = all.reduce( ( widest, row, index ) => types[ index ] ? widest : Math.max( widest, widthOf( row ) ), 0 );

		for ( const type of TYPES ) {
			// A removed row shows which columns the old version had, and an added row those of the new, if it has a cell in each.
			const rows = all.filter( ( row, index ) => !types[ index ] || types[ index ] !== type && widthOf( row ) === width );

			for ( const [ cell, change ] of removableCells( rows, other => changesOfWhole( other, type, this.textOnly ) ) ) {
				this.cells.set( cell, { type, change } );
			}
		}
	}

	/** Inside a marked block there is nothing left to mark. */
	private settleLines( block: ElementNode ): ElementNode {
		if ( roleOf( block ) === 'text' ) {
			this.lastBreak = block.marks.filter( isBreakMark );

			return block;
		}

		const children = block.children.map( node => isElement( node ) && isBlock( node ) ? this.settleLines( node ) : node );

		return withChildren( block, dissolveLines( children ) );
	}
}

function hasCaption( table: ElementNode ): boolean {
	return table.children.some( child => isElement( child ) && child.name === 'caption' );
}

/** In a block that has the mark, no text needs it, and the breaks come and go with the block: they are only noted. */
function coveredBy<T extends Node>( node: T, mark: Mark ): T {
	const marks = node.marks.filter( other => !hasMark( [ other ], mark ) )
		.map( ( other ): Mark => isBreakMark( other ) ? { type: 'note', change: other.change } : other );

	return { ...node, marks, ...isElement( node ) && { children: node.children.map( child => coveredBy( child, mark ) ) } };
}
