/*
 * Gives planned cells their content. Blocks that a merge moved go back to the cells that they came from, so that no word counts
 * as moved. A pasted cell gives its content to the old cell that it replaced.
 */
import { PRESENT, isEmptyCell, isMarkedAs, isTextBlock, plainAttributes } from '@ckeditor5-redline/core';
import type { ModelElement, ModelWriter } from 'ckeditor5';
import type { Journal } from '../observe/journal.js';

export class CellFiller {
	/** For each block whose content went into another: that one. */
	public readonly successors = new Map<ModelElement, ModelElement>();

	/** The cell that each block was in before the edit. */
	private readonly homes = new Map<ModelElement, ModelElement>();

	/** The blocks that each cell is to hold. */
	private readonly contents = new Map<ModelElement, Array<ModelElement>>();

	constructor( private readonly writer: ModelWriter, private readonly journal: Journal, oldCells: ReadonlyArray<ModelElement> ) {
		for ( const cell of oldCells.filter( element => journal.dirty.has( element ) ) ) {
			this.blocksBefore( cell ).forEach( block => this.homes.set( block, cell ) );
		}
	}

	/** The other cell that now holds a block of an old one. */
	public holderOf( cell: ModelElement ): ModelElement | undefined {
		return this.blocksBefore( cell ).map( block => block.parent as ModelElement )
			.find( parent => parent !== cell && parent?.name === 'tableCell' && parent.root.rootName !== '$graveyard' );
	}

	/**
	 * Shares the blocks of an edited cell out among its pieces. A block that none of them had stays with the one before it.
	 *
	 * @param pieces In the order in which accepting puts their content together.
	 */
	public share( edited: ModelElement, pieces: ReadonlyArray<ModelElement> ): void {
		const isAtHome = ( block: ModelElement ): boolean => ( this.homeOf( block ) ?? edited ) === edited;

		if ( !pieces.length || pieces.length === 1 && pieces[ 0 ] === edited && PRESENT.childrenOf( edited ).every( isAtHome ) ) {
			return;
		}

		let index = 0;

		pieces.forEach( piece => this.contents.set( piece, [] ) );

		for ( const block of PRESENT.childrenOf( edited ) ) {
			index = Math.max( index, pieces.indexOf( this.homeOf( block )! ) );
			this.contents.get( pieces[ index ] )!.push( block );
		}
	}

	/** Call it when all the cells are in the document. */
	public fill(): void {
		const { writer, contents } = this;
		const shared = new Set( [ ...contents.values() ].flat() );
		const oldParagraphs = new Map<ModelElement, ModelElement>();

		for ( const [ cell, blocks ] of contents ) {
			const first = this.blocksBefore( cell ).find( block => !isMarkedAs( block, 'delete' ) );

			PRESENT.childrenOf( cell ).filter( block => !shared.has( block ) ).forEach( block => writer.remove( block ) );
			blocks.forEach( ( block, index ) => block.parent === cell && block.index === index || writer.insert( block, cell, index ) );

			const startsWithMoved = blocks[ 0 ]?.name === 'paragraph' && ( this.homeOf( blocks[ 0 ] ) ?? cell ) !== cell;

			if ( first?.name === 'paragraph' && ( startsWithMoved || !blocks.some( block => this.homeOf( block ) === cell ) ) ) {
				oldParagraphs.set( cell, first );
			}
		}

		for ( const [ cell, paragraph ] of oldParagraphs ) {
			this.takeBack( cell, paragraph );
		}

		for ( const cell of contents.keys() ) {
			// Marked by the breaks before them, the blocks do not take what is typed in them along when they are rejected.
			PRESENT.childrenOf( cell ).filter( block => this.isForeign( block, cell ) ).forEach( block => this.journal.cut.add( block ) );

			if ( cell.isEmpty ) {
				writer.appendElement( 'paragraph', cell );
			}
		}
	}

	/** Puts a cell's old paragraph back in it, around the first of its new content, so that only text counts as replaced. */
	private takeBack( cell: ModelElement, paragraph: ModelElement ): void {
		const { writer } = this;

		if ( paragraph.root === cell.root ) {
			this.replace( paragraph, writer.createElement( 'paragraph', plainAttributes( paragraph ) ) );
		}

		const first = cell.getChild( 0 ) as ModelElement | null;

		if ( first && first.name !== 'paragraph' ) {
			return;
		}

		writer.insert( paragraph, cell, 0 );
		writer.remove( writer.createRangeIn( paragraph ) );

		if ( first ) {
			copyAttributes( writer, first, paragraph );
			this.replace( first, paragraph );
		}
	}

	private replace( block: ModelElement, successor: ModelElement ): void {
		const { writer } = this;

		if ( !successor.parent ) {
			writer.insert( successor, block, 'before' );
		}

		writer.move( writer.createRangeIn( block ), successor, 0 );
		writer.remove( block );
		this.successors.set( block, successor );
	}

	private isForeign( block: ModelElement, cell: ModelElement ): boolean {
		return isTextBlock( this.writer.model.schema, block ) && !this.blocksBefore( cell ).includes( block ) && !isEmptyCell( cell );
	}

	/** A quote that was put around blocks is at home where they were. */
	private homeOf( block: ModelElement ): ModelElement | undefined {
		const first = block.getChild( 0 );

		return this.homes.get( block ) ?? ( first?.is( 'element' ) ? this.homeOf( first ) : undefined );
	}

	private blocksBefore( cell: ModelElement ): ReadonlyArray<ModelElement> {
		return this.journal.tokensBefore( cell ) as ReadonlyArray<ModelElement>;
	}
}

/** Leaves marks and spans alone. */
export function copyAttributes( writer: ModelWriter, from: ModelElement, to: ModelElement ): void {
	Object.keys( { ...plainAttributes( to ), ...plainAttributes( from ) } ).filter( key => key !== 'colspan' && key !== 'rowspan' )
		.forEach( key => writer.setAttribute( key, from.getAttribute( key ) ?? null, to ) );
}
