import {
	contentMarksOf, element, hasMark, isElement, withMarks, type ElementNode, type Mark, type Node, type Tag
} from '@ckeditor5-redline/document';
import {
	BLOCKS, DROP, as, cell, childrenNamed, countOf, localName, nested, type MappedElement, type Mapping, type Vocabulary
} from './vocabulary.js';

const GROUPS = [ 'tgroup', 'entrytbl' ];

/** Far above real tables. It bounds the empty cells that one row can ask for. */
const MAX_COLUMNS = 256;

/** An attribute that only the mapping has: the width of an entry that spans columns which came or went. */
const WIDTH = '#width';

/** The table model of DITA, DocBook and many others. It is known by its shape, in any namespace. */
export const cals: Vocabulary = {
	name: 'cals',

	createMapper() {
		const known = new WeakMap<ElementNode, Columns>();
		const columnsOf = ( group: ElementNode ): Columns => known.get( group ) ?? known.set( group, new Columns( group ) ).get( group )!;

		return mapped => {
			const { local, node, ancestors } = mapped;
			const group = ancestors.findLast( ancestor => GROUPS.includes( localName( ancestor ) ) );

			if ( GROUPS.includes( local ) ) {
				// CALS has the foot before the body.
				const others = node.children.filter( child => !isElement( child ) || localName( child ) !== 'tfoot' );

				return { ...nested( local === 'tgroup' ? 'table' : 'td table' ), children: [ ...others, ...childrenNamed( node, 'tfoot' ) ] };
			}

			if ( ( local === 'table' || local === 'informaltable' ) && childrenNamed( node, 'tgroup' ).length ) {
				return BLOCKS;
			}

			return group && mapPart( mapped, columnsOf( group ) );
		};
	}
};

function mapPart( { local, tag, node, ancestors }: MappedElement, columns: Columns ): Mapping | undefined {
	switch ( local ) {
		case 'colspec':
		case 'spanspec':
			return DROP;
		case 'thead':
		case 'tbody':
		case 'tfoot':
			return as( local );
		case 'row':
			return { ...as( 'tr' ), children: columns.rows.get( node ) };
		case 'entry':
			return cell( localName( ancestors.at( -2 ) ) === 'thead', widthOf( tag, columns ), rowsOf( tag ) );
	}
}

function isEntry( node: Node ): node is ElementNode {
	return isElement( node ) && localName( node ).startsWith( 'entry' );
}

function entriesOf( row: ElementNode ): Array<ElementNode> {
	return row.children.filter( isEntry );
}

function widthOf( entry: Tag, columns: Columns ): number {
	return Number( entry.attributes[ WIDTH ] ?? columns.placeOf( entry ).width );
}

function rowsOf( entry: Tag ): number {
	return 1 + Math.max( parseInt( entry.attributes.morerows ) || 0, 0 );
}

class Columns {
	/** The children of rows as they are mapped: with empty entries where columns are skipped, or with the history of their widths. */
	public readonly rows = new Map<ElementNode, Array<Node>>();

	private readonly numbers = new Map<string | undefined, number>();
	private readonly spans: ReadonlyMap<string | undefined, Tag>;

	constructor( group: ElementNode ) {
		const specs = childrenNamed( group, 'colspec' );
		const sections = childrenNamed( group, 'thead', 'tbody', 'tfoot' ).map( section => childrenNamed( section, 'row' ) );
		let number = 0;

		// A version of a delta keeps the column numbers of all versions. Where the longest row has just the named columns, there are no others.
		const longest = sections.flat().reduce( ( most, row ) => Math.max( most, entriesOf( row ).length ), 0 );
		const skipsColumns = longest !== specs.length;

		for ( const { attributes: { colnum, colname } } of specs ) {
			number = Math.max( skipsColumns ? countOf( colnum, MAX_COLUMNS ) : 0, number + 1 );
			this.numbers.set( colname ?? '', number );
		}

		this.spans = new Map( childrenNamed( group, 'spanspec' ).map( span => [ span.attributes.spanname ?? '', span ] ) );

		// Where columns or cells changed, the table holds several grids at once, and a gap in one is not a gap in the other.
		const hasMarkedRows = sections.flat().some( row => row.marks.length );
		const hasOneGrid = specs.every( spec => !spec.marks.length ) && sections.flat().every(
			row => entriesOf( row ).every( entry => !entry.marks.length && !( hasMarkedRows && rowsOf( entry ) > 1 ) )
		);

		if ( hasOneGrid ) {
			sections.forEach( rows => this.fillGaps( rows ) );
		} else {
			const changed = specs.filter( spec => spec.marks.length );

			sections.flat().forEach( row => this.rows.set( row, row.children.map( child => this.withWidths( child, changed ) ) ) );
		}
	}

	/** `start` is missing for an entry that takes the next free column. */
	public placeOf( entry: Tag ): { start?: number; width: number } {
		const { namest, nameend, colname } = { ...this.spans.get( entry.attributes.spanname )?.attributes, ...entry.attributes };
		const start = this.numbers.get( namest ?? colname );
		const end = this.numbers.get( nameend );

		return { start, width: start && end ? Math.max( end - start + 1, 1 ) : 1 };
	}

	/** An entry names its first and last column, so its tag stays the same when those between come and go. */
	private withWidths( entry: Node, changed: ReadonlyArray<ElementNode> ): Node {
		if ( !isEntry( entry ) || entry.marks.length ) {
			return entry;
		}

		const { start = 0, width } = this.placeOf( entry );
		const spanned = width === 1 ? [] : changed.filter( spec => {
			const number = this.numbers.get( spec.attributes.colname ) ?? 0;

			return number >= start && number < start + width;
		} );

		const changes = [ ...new Set( contentMarksOf( spanned ).map( mark => mark.change ) ) ];
		const widthAfter = ( count: number ): string => `${ width - spanned.filter( spec => changes.some(
			( change, step ) => hasMark( spec.marks, { type: step < count ? 'delete' : 'insert', change } )
		) ).length }`;

		return !changes.length ? entry : withMarks(
			{ ...entry, attributes: { ...entry.attributes, [ WIDTH ]: widthAfter( changes.length ) } },
			changes.map( ( change, step ): Mark => ( { type: 'format', change, attributes: { [ WIDTH ]: widthAfter( step ) } } ) )
		);
	}

	private fillGaps( rows: ReadonlyArray<ElementNode> ): void {
		const freeFromRow: Array<number> = [];

		rows.forEach( ( row, index ) => {
			const children: Array<Node> = [];
			let column = 1;

			for ( const child of row.children ) {
				if ( isEntry( child ) ) {
					const { start = 0, width } = this.placeOf( child );

					for ( ; column < MAX_COLUMNS && ( column < start || freeFromRow[ column ] > index ); column++ ) {
						if ( !( freeFromRow[ column ] > index ) ) {
							children.push( element( row.name.replace( /row$/, 'entry' ) ) );
						}
					}

					for ( const end = Math.min( column + width, MAX_COLUMNS ); column < end; column++ ) {
						freeFromRow[ column ] = index + rowsOf( child );
					}
				}

				children.push( child );
			}

			this.rows.set( row, children );
		} );
	}
}
