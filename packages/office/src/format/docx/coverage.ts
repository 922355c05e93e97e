import {
	commonMarks, flatten, hasMark, isBlank, isElement, withChildren, withMarks, type ElementNode, type Mark, type Node,
	type Structure
} from '@ckeditor5-redline/document';
import type { Prefixes } from '@ckeditor5-redline/vocabularies';
import { CHANGE, CONTENT_REVISIONS } from './revisions.js';
import { RUN_GROUPS } from './word-structure.js';

/** What programs note in the text for themselves. */
const IDLE = /^w:(?:proofErr|lastRenderedPageBreak)$/;
const RANGE_EDGE = /^w:(bookmark|commentRange|perm)(?:Start|End)$/;

/** Word tracks the parts of a paragraph, table, formula or ruby. This tells when a change has all of them, and so the whole. */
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
			const key = !canJoin && this.rangeOf( node );

			if ( key ) {
				return unpaired.delete( key ) || !!unpaired.add( key );
			}

			const isOwn = node.attributes[ CHANGE ] === mark.change && !CONTENT_REVISIONS.has( name );

			return hasMark( node.marks, mark ) || isOwn || IDLE.test( name ) ||
				this.structure.roleOf( node ) === 'properties' ||
				( name === 'w:r' || RUN_GROUPS.has( name ) || CONTENT_REVISIONS.has( name ) ) && node.children.every( isCovered );
		};

		return paragraph.children.every( isCovered ) && !unpaired.size;
	}

	/** Marks a revision that stands around runs. One end of a bookmark or the like in it stays, since the other end does. */
	public markRevision( revision: ElementNode, mark: Mark ): ElementNode {
		const unpaired = new Map<string, Node>();

		for ( const child of revision.children ) {
			const key = this.rangeOf( child );

			if ( key && !unpaired.delete( key ) ) {
				unpaired.set( key, child );
			}
		}

		const spared = new Set( unpaired.values() );

		return !spared.size ? withMarks( revision, [ mark ] ) : withMarks(
			withChildren( revision, revision.children.map( child => spared.has( child ) ? child : withMarks( child, [ mark ] ) ) ),
			[ { type: 'note', change: mark.change } ]
		);
	}

	/** The insertions and deletions that all of the text has, for a run that is text with a reading above it. */
	public ofRuby( run: ElementNode ): Array<Mark> {
		const { names } = this;
		const base = names.child( run, 'w:ruby', 'w:rubyBase' );

		if ( !base || run.children.some( child => !isBlank( child ) && child !== names.child( run, 'w:ruby' ) && names.of( child ) !== 'w:rPr' ) ) {
			return [];
		}

		return commonMarks( flatten( base.children, node => names.of( node ) === 'w:r' ? undefined : node.children )
			.filter( ( { node } ) => names.of( node ) === 'w:r' ) );
	}

	/** The insertions and deletions that every row has. */
	public ofTable( table: ElementNode ): Array<Mark> {
		return commonMarks( flatten( table.children, node => this.structure.roleOf( node ) === 'container' ? node.children : undefined )
			.filter( ( { node } ) => isElement( node ) && this.structure.roleOf( node ) === 'box' ) );
	}

	/** Those of the marks on the sign of a fraction, root or the like that all of its text has too. */
	public ofFormula( formula: ElementNode, marks: ReadonlyArray<Mark> ): Array<Mark> {
		const isCovered = ( node: Node, mark: Mark ): boolean => hasMark( node.marks, mark ) ||
			( isElement( node ) ? node.children.every( child => isCovered( child, mark ) ) : isBlank( node ) );

		return marks.filter( mark => isCovered( formula, mark ) );
	}

	/** What the two ends of a bookmark, a comment or a permission have in common. */
	private rangeOf( node: Node ): string | undefined {
		const kind = RANGE_EDGE.exec( this.names.of( node ) )?.[ 1 ];

		return kind && `${ kind } ${ this.names.attribute( node as ElementNode, 'w:id' ) }`;
	}
}
