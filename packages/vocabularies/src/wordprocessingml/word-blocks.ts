import { element, isBreakMark, isElement, mergeMarks, withMarks, type ElementNode, type Mark, type Node } from '@ckeditor5-redline/document';
import { carryMarks } from '../carry-marks.js';
import { nestLists, type ListedBlock } from '../nest-lists.js';
import { as, cell, countOf } from '../vocabulary.js';
import { isWordProperties } from './names.js';
import { passedMarks, type InlineMapper } from './word-inline.js';
import type { WordSource } from './word-source.js';

const BLOCKS = /^(?:w:p|w:tbl|w:altChunk|m:oMath)$/;
const NOT_SHOWN = new Map( [ [ 'w:altChunk', 'Embedded documents' ], [ 'm:oMath', 'Equations outside paragraphs' ] ] );

/** Maps paragraphs and tables. */
export class BlockMapper {
	private flows = 0;

	/** @param prefix Makes keys unique among the mappers of one document. */
	constructor( private readonly source: WordSource, private readonly inline: InlineMapper, private readonly prefix: string ) {}

	/**
	 * @param marks Those of the note that the blocks are in.
	 * @param isFollowed In HTML a note follows, with which the last paragraph must not join.
	 */
	public map( nodes: ReadonlyArray<Node>, marks: ReadonlyArray<Mark> = [], isFollowed: boolean = false ): Array<Node> {
		const { source } = this;

		const found = this.find( nodes, BLOCKS, marks ).filter( node => {
			const what = NOT_SHOWN.get( source.names.of( node ) );

			if ( what ) {
				source.notShown( `${ what } (<${ source.names.of( node ) }>) are not shown in HTML.` );
			}

			return !what;
		} );

		return nestLists( found.map( ( node, index ): ListedBlock => source.names.of( node ) === 'w:p' ?
				this.mapParagraph( isFollowed && index === found.length - 1 ? withoutBreak( node ) : node ) :
				{ node: this.mapTable( node ) }
		), `${ this.prefix }${ ++this.flows }` );
	}

	/** Looks through content controls and the like, whose marks go to what is found. */
	private find( nodes: ReadonlyArray<Node>, wanted: RegExp, marks: ReadonlyArray<Mark> = [] ): Array<ElementNode> {
		const { names } = this.source;

		return nodes.filter( isElement ).filter( node => !isWordProperties( names.of( node ) ) ).flatMap(
			node => wanted.test( names.of( node ) ) ?
					withMarks( node, marks ) :
					this.find( this.source.contentOf( node ), wanted, mergeMarks( marks, passedMarks( node ) ) )
		);
	}

	private mapParagraph( paragraph: ElementNode ): ListedBlock {
		const { styles } = this.source;
		const versions = this.source.versionsOf( paragraph, 'w:pPr' );
		const levels = versions.map( properties => styles.listLevelOf( properties ) );
		const step = levels.findIndex( level => JSON.stringify( level ) !== JSON.stringify( levels[ 0 ] ) );
		const change = paragraph.marks.filter( mark => mark.type === 'format' )[ step - 1 ]?.change;
		const [ node ] = carryMarks( paragraph, versions.map( properties => [ styles.blockOf( properties ) ] ), this.inline.map( paragraph ) );
		const marks = node.marks.filter( mark => mark.type !== 'note' || mark.change !== change );

		return { node: { ...node, marks }, before: levels[ 0 ], after: levels.at( -1 ), change };
	}

	private mapTable( table: ElementNode ): Node {
		const { source } = this;
		const keep = ( node: ElementNode, name: string, children: ReadonlyArray<Node> ): ReadonlyArray<Node> =>
			carryMarks( node, source.versionsOf( node, '' ).map( () => as( name ).tags ), children );

		const mapCell = ( node: ElementNode ): ReadonlyArray<Node> => carryMarks( node, source.versionsOf( node, 'w:tcPr' ).map(
			properties => cell( false, countOf( source.names.attribute( source.names.child( properties, 'w:gridSpan' ), 'w:val' ), 1000 ), 1 ).tags
		), this.map( node.children ) );

		const rows = this.find( table.children, /^w:tr$/ ).flatMap( row => keep( row, 'tr', this.find( row.children, /^w:tc$/ ).flatMap( mapCell ) ) );

		return keep( table, 'table', [ element( 'tbody', {}, rows ) ] )[ 0 ];
	}
}

function withoutBreak( paragraph: ElementNode ): ElementNode {
	const others = paragraph.marks.filter( mark => !isBreakMark( mark ) );
	const notes = paragraph.marks.filter( isBreakMark ).map( ( { change } ): Mark => ( { type: 'note', change } ) );

	return { ...paragraph, marks: [ ...others, ...notes.filter( note => !others.some( mark => mark.change === note.change ) ) ] };
}
