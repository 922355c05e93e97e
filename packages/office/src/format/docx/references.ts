import { hasMark, isElement, withChildren, withMarks, type ElementNode, type Mark, type Node } from '@ckeditor5-redline/document';
import type { Prefixes } from '@ckeditor5-redline/vocabularies';

/** A note, and the range of a comment, come and go with the reference to them. */
export class References {
	/** The insertions and deletions that are around every reference, by its name and id. */
	private readonly marks = new Map<string, ReadonlyArray<Mark>>();
	private hasTrackedComments = false;

	constructor( private readonly names: Prefixes ) {}

	public add( reference: ElementNode, around: ReadonlyArray<Mark> ): void {
		const name = this.names.of( reference );
		const key = this.keyOf( name, reference );

		this.marks.set( key, around.filter( mark => hasMark( this.marks.get( key ) ?? around, mark ) ) );
		this.hasTrackedComments ||= name === 'w:commentReference' && around.length > 0;
	}

	public markNote( note: ElementNode ): ElementNode {
		return withMarks( note, this.marks.get( this.keyOf( `${ this.names.of( note ) }Reference`, note ) ) ?? [] );
	}

	/** A comment's reference follows its range, so this needs the whole document to have been read. */
	public markCommentRanges( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		return !this.hasTrackedComments ? nodes : nodes.map( node => {
			if ( !isElement( node ) ) {
				return node;
			}

			return this.names.of( node ).startsWith( 'w:commentRange' ) ?
					withMarks( node, this.marks.get( this.keyOf( 'w:commentReference', node ) ) ?? [] ) :
					withChildren( node, this.markCommentRanges( node.children ) );
		} );
	}

	private keyOf( name: string, node: ElementNode ): string {
		return `${ name } ${ this.names.attribute( node, 'w:id' ) }`;
	}
}
