import { contentMarksOf, flattenInline, nest, type Leaf } from '../leaves.js';
import { isBirth, isContentMark, isTagMark, mergeMarks, type Mark, type PlaceMark } from '../marks.js';
import { samePath, type ElementNode, type Node } from '../nodes.js';
import { Timeline, altersTag, type ChangeOrder } from './timeline.js';

/** Turns the marks on an inline element and on the formatting inside it into `place` marks on its text and objects. */
export function layOutInline( nodes: ReadonlyArray<Node>, order: ChangeOrder ): Array<Node> {
	const shown = new Map<ElementNode | string, ElementNode>();

	const show = ( node: ElementNode ): ElementNode => {
		const identity = node.key ?? node;

		if ( !shown.has( identity ) ) {
			shown.set( identity, { ...node, marks: node.marks.filter( mark => mark.type === 'note' ) } );
		}

		return shown.get( identity )!;
	};

	return nest( flattenInline( nodes ).map( ( { node, path }: Leaf ) => {
		const timeline = new Timeline( path.flatMap( ancestor => ancestor.marks.filter( altersTag ) ), order );
		const states = timeline.map( version => path
			.filter( ancestor => timeline.hasTags( ancestor, version ) )
			.map( ancestor => timeline.tagAt( ancestor, version ) ) );

		const places = states.slice( 0, -1 ).flatMap( ( state, version ): Array<PlaceMark> => samePath( state, states[ version + 1 ] ) ?
				[] :
				[ { type: 'place', change: timeline.changeLeadingTo( version + 1 ), path: state } ] );

		// An element with nothing in it comes and goes with its tags.
		const own = node.marks.map( ( mark ): Mark => isTagMark( mark ) ?
				{ type: isBirth( mark ) ? 'insert' : 'delete', change: mark.change } : mark );

		const marks = mergeMarks( contentMarksOf( path ), mergeMarks<Mark>( places, own ) );

		return {
			node: { ...node, marks: [ ...marks.filter( isContentMark ), ...marks.filter( mark => !isContentMark( mark ) ) ] },
			path: path.filter( ancestor => timeline.hasTags( ancestor, timeline.newest ) ).map( show )
		};
	} ) );
}
