import {
	LISTS, flatten, isBlank, isBreakMark, isContentMark, isElement, isList, withMarks, type Change, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';
import { nestLists, type ListLevel, type ListedBlock } from '../nest-lists.js';

const isListPart = ( node: Node ): boolean => isElement( node ) && ( LISTS.has( node.name ) || node.name === 'li' );

/**
 * ODF cuts a list wherever its style changes or a paragraph comes between, and reaches a level through items that show nothing.
 * An editor has neither, so the HTML lists of a body, cell or note are built anew from the level of each block.
 */
export class ListBuilder {
	private readonly keepSecond: ReadonlySet<string>;
	private flows = 0;

	constructor( changes: ReadonlyArray<Change> ) {
		this.keepSecond = new Set( changes.filter( change => change.keepsSecond ).map( change => change.id ) );
	}

	public rebuild( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		if ( !nodes.some( isList ) ) {
			return nodes;
		}

		const leaves = flatten( nodes, node => isListPart( node ) ? node.children : undefined )
			.filter( ( { node } ) => !isBlank( node ) && !isListPart( node ) );

		const begun = new Set<ElementNode | undefined>();

		return nestLists( leaves.map( ( { node, path }, index ): ListedBlock => {
			const lists = path.filter( isList );
			const name = lists.at( -1 )?.name as ListLevel[ 'name' ] | undefined;
			const level = name && { level: lists.length - 1, name, continues: begun.has( path.at( -1 ) ) };
			const marked = withMarks( node, path.flatMap( step => step.marks ) );

			begun.add( path.at( -1 ) );

			return { node: marked, before: level, after: level, life: this.lifeOf( marked, leaves[ index - 1 ]?.node ) };
		} ), `l${ ++this.flows }` );
	}

	/** Of two paragraphs that join, one gives up its place. */
	private lifeOf( node: Node, previous: Node | undefined ): Array<Mark> {
		return [
			...node.marks.filter( mark => isContentMark( mark ) || isBreakMark( mark ) && this.keepSecond.has( mark.change ) ),
			...previous?.marks.filter( mark => isBreakMark( mark ) && !this.keepSecond.has( mark.change ) ) ?? []
		];
	}
}
