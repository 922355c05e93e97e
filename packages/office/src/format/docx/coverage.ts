import {
	contentMarksOf, flatten, hasMark, isBlank, isElement, type ElementNode, type Mark, type Node, type Structure
} from '@ckeditor5-redline/document';
import type { Prefixes } from '@ckeditor5-redline/vocabularies';
import { CHANGE, CONTENT_REVISIONS } from './revisions.js';
import { RUN_GROUPS } from './word-structure.js';

/** What programs note in the text for themselves. */
const IDLE = /^w:(?:proofErr|lastRenderedPageBreak)$/;
const RANGE_EDGE = /^w:(bookmark|commentRange|perm)(?:Start|End)$/;

/** Word tracks the parts of a paragraph, table or formula. This tells when a change has all of them, and so the whole. */
export class Coverage {
	constructor( private readonly names: Prefixes, private readonly structure: Structure ) {}

	/** LibreOffice and Google Docs end paragraphs with such runs. */
	public isEmptyRun( run: ElementNode ): boolean {
		return run.children.every( child => isBlank( child ) || this.names.of( child ) === 'w:rPr' || IDLE.test( this.names.of( child ) ) );
	}

	/** @param canJoin Whether a paragraph follows, which would take over the bookmarks. Without one, they go with their text. */
	public hasParagraph( paragraph: ElementNode, mark: Mark, canJoin: boolean ): boolean {
		const { names } = this;
		const unpaired = new Set<string>();

		const isCovered = ( node: Node ): boolean => {
			if ( !isElement( node ) ) {
				return isBlank( node );
			}

			const name = names.of( node );
			const range = !canJoin && RANGE_EDGE.exec( name );

			if ( range ) {
				const key = `${ range[ 1 ] } ${ names.attribute( node, 'w:id' ) }`;

				return unpaired.delete( key ) || !!unpaired.add( key );
			}

			return hasMark( node.marks, mark ) || node.attributes[ CHANGE ] === mark.change || IDLE.test( name ) ||
				this.structure.roleOf( node ) === 'properties' ||
				( name === 'w:r' || RUN_GROUPS.has( name ) || CONTENT_REVISIONS.has( name ) ) && node.children.every( isCovered );
		};

		return paragraph.children.every( isCovered ) && !unpaired.size;
	}

	/** The insertions and deletions that every row has. */
	public ofTable( table: ElementNode ): Array<Mark> {
		const rows = flatten( table.children, node => this.structure.roleOf( node ) === 'container' ? node.children : undefined )
			.filter( ( { node } ) => isElement( node ) && this.structure.roleOf( node ) === 'box' )
			.map( ( { node, path } ) => contentMarksOf( [ ...path, node ] ) );

		return rows[ 0 ]?.filter( mark => rows.every( row => hasMark( row, mark ) ) ) ?? [];
	}

	/** Those of the marks on the sign of a fraction, root or the like that all of its text has too. */
	public ofFormula( formula: ElementNode, marks: ReadonlyArray<Mark> ): Array<Mark> {
		const isCovered = ( node: Node, mark: Mark ): boolean => hasMark( node.marks, mark ) ||
			( isElement( node ) ? node.children.every( child => isCovered( child, mark ) ) : isBlank( node ) );

		return marks.filter( mark => isCovered( formula, mark ) );
	}
}
