import {
	commonMarks, hasMark, isBreakMark, isContentMark, isElement, withChildren, withMarks, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';
import { markWholeParagraphs } from '../whole-paragraphs.js';
import { ANCHORS, CHANGE_MARKERS, SPANS } from './odf-structure.js';
import type { OdfTree } from './odf-tree.js';
import type { Range } from './pair-ranges.js';

/** Turns the ranges between `text:change-start` and `text:change-end` into marks. */
export class RangeMarker {
	/** The regions that cover a break. For each, whether it begins with its paragraph, so that nothing of that one stays. */
	public readonly leading = new Map<string, boolean>();
	private readonly open = new Set<Range>();

	/** The ranges that have begun before any text of the current paragraph. */
	private atStart = new Set<Range>();
	private hasText = false;
	private paragraph?: ElementNode;

	/** The ranges before which the current paragraph has only text that goes when they do. */
	private leads = new Set<Range>();

	/** The types of mark that all of the current paragraph's text has so far. */
	private common: ReadonlyArray<Mark[ 'type' ]> = [];

	/** The content of the paragraphs that stay in the body when a stored deletion at their end goes, even with no text left. */
	private readonly hosts = new Set<ReadonlyArray<Node>>();

	/** The marks of the comments that have a range, by name. */
	private readonly comments = new Map<string | undefined, ReadonlyArray<Mark>>();

	constructor(
		private readonly tree: OdfTree,
		private readonly ranges: ReadonlyMap<Node, Range>,
		private readonly restored: ReadonlyMap<string, boolean>
	) {}

	public mark( root: ElementNode ): ElementNode {
		return this.markFlow( root, new Set() );
	}

	/** @param settled The ranges whose insertion or deletion is on an element around this one. */
	private markFlow( flow: ElementNode, settled: ReadonlySet<Range> ): ElementNode {
		const { paragraph: outer, atStart, hasText, leads, common } = this;
		let isAfterJoin = false;

		const visit = ( nodes: ReadonlyArray<Node>, section: Node ): Array<Node> => nodes.flatMap( node => {
			const role = this.tree.roleOf( node );

			if ( this.readMarker( node ) ) {
				return [];
			}

			if ( role === 'text' ) {
				const paragraph = this.markParagraph( node as ElementNode, flow, section, settled, isAfterJoin );

				isAfterJoin = paragraph.marks.some( isBreakMark ) &&
					this.active( settled ).some( range => this.leading.get( range.region.id ) === false );

				return paragraph;
			}

			if ( isElement( node ) && role === 'container' ) {
				return withChildren( node, visit( node.children, this.tree.names.of( node ) === 'text:section' ? node : section ) );
			}

			return role === 'marker' || role === 'properties' ? node : this.markObject( node, settled );
		} );

		const blocks = visit( flow.children, flow );
		const children = markWholeParagraphs( blocks, this.tree.structure, ( block, mark ) => this.isCovered( block, mark ) );

		Object.assign( this, { paragraph: outer, atStart, hasText, leads, common } );

		return withChildren( flow, children );
	}

	private markParagraph( paragraph: ElementNode, flow: ElementNode, section: Node, settled: ReadonlySet<Range>, isAfterJoin: boolean ): Node {
		this.paragraph = paragraph;
		this.atStart = new Set( this.open );
		this.leads = new Set( this.open );
		this.hasText = false;
		this.common = [ 'insert', 'delete' ];

		const marked = withChildren( paragraph, this.markInline( paragraph.children, settled ) );

		return withMarks( marked, this.active( settled ).flatMap( range => {
			const { id } = range.region;
			const marks = range.marks.filter( isContentMark );

			// A range that runs out of a cell covers the breaks in it, and leaves it one paragraph.
			const isInCell = this.tree.names.of( flow ) === 'table:table-cell';
			const runsOn = isInCell && ( !range.around.has( flow ) || this.atStart.has( range ) ) && !this.endsFlow( paragraph, flow );

			// Where a deletion is stored, the body says that the paragraphs join.
			const endsBeside = range.section === section || range.flow === flow && this.restored.has( id );

			if ( !endsBeside && !runsOn ) {
				return this.atStart.has( range ) && ( !isInCell || range.flow === flow ) ? marks : [];
			}

			if ( !this.leading.has( id ) && this.restored.get( id ) === false ) {
				this.hosts.add( marked.children );
			}

			this.leading.set( id, this.leading.get( id ) ?? this.restored.get( id ) ?? ( this.leads.has( range ) && !isAfterJoin ) );

			return marks.map( ( { type, change } ): Mark => ( { type: type === 'insert' ? 'split' : 'join', change } ) );
		} ) );
	}

	private endsFlow( paragraph: ElementNode, flow: ElementNode ): boolean {
		const last = flow.children.findLast( child => !/marker|properties/.test( this.tree.roleOf( child ) ) ) as ElementNode | undefined;

		return last === paragraph || !!last && this.tree.roleOf( last ) === 'container' && this.endsFlow( paragraph, last );
	}

	private markInline( nodes: ReadonlyArray<Node>, settled: ReadonlySet<Range> ): Array<Node> {
		return nodes.flatMap( node => {
			const name = this.tree.names.of( node );

			if ( this.readMarker( node ) ) {
				return [];
			}

			if ( isElement( node ) && SPANS.has( name ) && node.children.length ) {
				const children = this.markInline( node.children, settled );

				return children.length ? withChildren( node, name === 'text:ruby' ? this.withReading( children ) : children ) : [];
			}

			if ( name === 'text:ruby-text' ) {
				return this.markFlow( node as ElementNode, new Set( this.open ) );
			}

			if ( !this.tree.isVoid( node ) && !this.tree.isFloating( node ) ) {
				this.hasText = true;
				this.common = this.common.filter( type => [ ...this.open ].some( range => range.marks.some( mark => mark.type === type ) ) );
			}

			const marked = ANCHORS.has( name ) ? this.markAnchor( node as ElementNode, settled ) : this.markObject( node, settled );

			if ( name === 'office:annotation' ) {
				this.comments.set( this.tree.names.attribute( node as ElementNode, 'office:name' ), marked.marks );
			}

			return marked;
		} );
	}

	/** A bookmark outlives the text around it. One in a stored deletion is a copy, or went with that text. A comment takes its end along. */
	private markAnchor( anchor: ElementNode, settled: ReadonlySet<Range> ): Node {
		const { names } = this.tree;
		const ofComment = names.of( anchor ) === 'office:annotation-end' && this.comments.get( names.attribute( anchor, 'office:name' ) ) || [];

		return withMarks( anchor, this.active( settled ).flatMap(
			( { region, marks } ) => this.restored.has( region.id ) ? marks : marks.filter( mark => hasMark( ofComment, mark ) )
		) );
	}

	/** The reading of a ruby comes and goes with all of its text, wherever a range ends. */
	private withReading( parts: ReadonlyArray<Node> ): Array<Node> {
		const { tree } = this;
		const isReading = ( node: Node ): boolean => tree.names.of( node ) === 'text:ruby-text';
		const base = parts.filter( isElement ).filter( part => !isReading( part ) ).flatMap( part => tree.pieces( part ) );
		const marks = commonMarks( base.filter( piece => !tree.isVoid( piece.node ) ) );

		return parts.map( part => isReading( part ) ? withMarks( part, marks ) : part );
	}

	/** Marks text, a table, a frame or the like as a whole, for the ranges that do not end inside it. */
	private markObject( node: Node, settled: ReadonlySet<Range> ): Node {
		const name = this.tree.names.of( node );

		// A range that covers part of a table leaves its rows and cells, and a change of format concerns the text in it.
		const whole = this.active( settled ).filter( range => !range.around.has( node ) &&
			( name === 'table:table' ? range.marks.some( isContentMark ) : !name.startsWith( 'table:' ) ) );

		const inner = isElement( node ) && node.children.length ? this.markFlow( node, new Set( [ ...settled, ...whole ] ) ) : node;

		return withMarks( inner, whole.flatMap( range => this.spares( range, node ) ? [] : range.marks ) );
	}

	/** A paragraph's frames are written at its start, and stay with it when a range ends in it. */
	private spares( range: Range, node: Node ): boolean {
		return range.around.has( this.paragraph! ) && !this.restored.has( range.region.id ) && this.tree.isFloating( node );
	}

	private active( settled: ReadonlySet<Range> ): Array<Range> {
		return [ ...this.open ].filter( range => !settled.has( range ) );
	}

	private readMarker( node: Node ): boolean {
		const range = this.ranges.get( node );

		if ( range && !this.open.delete( range ) ) {
			this.open.add( range );

			if ( !this.hasText ) {
				this.atStart.add( range );
			}

			if ( range.marks.some( mark => this.common.includes( mark.type ) ) ) {
				this.leads.add( range );
			}
		}

		return CHANGE_MARKERS.has( this.tree.names.of( node ) );
	}

	private isCovered( paragraph: ElementNode, mark: Mark ): boolean {
		return !this.hosts.has( paragraph.children ) && this.tree.pieces( paragraph )
			.every( ( { node } ) => hasMark( node.marks, mark ) || this.tree.names.of( node ) === 'text:soft-page-break' );
	}
}
