import { marksOf } from '@ckeditor5-redline/core';
import type { ModelElement, ModelNode, ModelPosition, ModelRange, ModelWriter } from 'ckeditor5';

/** Part of one text node, or an inline element. */
export interface Stretch {
	readonly node: ModelNode;
	readonly range: ModelRange;
}

export function isDeleted( node: ModelNode ): boolean {
	return marksOf( node ).some( mark => mark.type === 'delete' );
}

/** Counts the components of a paragraph, which are code points, in the model, whose offsets are UTF-16 units. */
export class ModelText {
	/** @param blocks More than one while the breaks between them are deleted. */
	constructor( private readonly writer: ModelWriter, private readonly blocks: ReadonlyArray<ModelElement> ) {}

	public get size(): number {
		return this.nodes.reduce( ( sum, node ) => sum + unitsOf( node ).length, 0 );
	}

	public slice( from: number, to: number ): Array<Stretch> {
		const { writer } = this;
		let index = 0;

		return this.nodes.flatMap( node => {
			const units = unitsOf( node );
			const [ start, end ] = [ Math.max( from - index, 0 ), Math.min( to - index, units.length ) ];
			const at = ( count: number ): ModelPosition =>
				writer.createPositionBefore( node ).getShiftedBy( units.slice( 0, count ).join( '' ).length );

			index += units.length;

			return start < end ? { node, range: writer.createRange( at( start ), at( end ) ) } : [];
		} );
	}

	/** Right before that component, and so after any deleted text. */
	public positionAt( index: number ): ModelPosition {
		return this.slice( index, index + 1 )[ 0 ]?.range.start ?? this.writer.createPositionAt( this.blocks.at( -1 )!, 'end' );
	}

	private get nodes(): Array<ModelNode> {
		return this.blocks.flatMap( block => [ ...block.getChildren() ] ).filter( node => !isDeleted( node ) );
	}
}

function unitsOf( node: ModelNode ): Array<string> {
	return node.is( '$text' ) ? [ ...node.data ] : [ '\uFFFC' ];
}
