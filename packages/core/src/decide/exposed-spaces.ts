import { idleSpaces, isBreakMark, nameSet, vanishes, type Decision, type LineItem, type MarkHead } from '@ckeditor5-redline/document';
import type { ModelElement, ModelNode, ModelSchema } from 'ckeditor5';
import { previousBlock } from '../model/blocks.js';
import { MARKED_BREAK, marksOf } from '../model/model-marks.js';

/** A code block, and the `<pre>` of General HTML Support. */
const PREFORMATTED = nameSet( 'codeBlock htmlPre' );

export interface ModelLineItem extends LineItem {
	readonly node?: ModelNode;

	/** For a space: whether it ends its text node, as opposed to starting it. */
	readonly isLast?: boolean;
}

/**
 * The spaces that a decision would leave doubled or at the edge of a block. HTML does not show those, but the editor
 * would save them as no-break spaces, a trace of the change.
 *
 * @param blocks Blocks that the decision makes one.
 * @param breakMarks The marks of the break after them.
 */
export function exposedSpaces(
	schema: ModelSchema,
	blocks: ReadonlyArray<ModelElement>,
	breakMarks: ReadonlyArray<MarkHead>,
	decision: Decision
): Array<ModelLineItem> {
	if ( PREFORMATTED.has( blocks[ 0 ].name ) ) {
		return [];
	}

	const edgeBefore = ( block: ModelElement, isDecided: boolean = false ): ModelLineItem => {
		let previous = previousBlock( schema, block );

		// A block that goes takes its break along.
		while ( isDecided && previous && vanishes( marksOf( previous ), decision ) ) {
			previous = previousBlock( schema, previous );
		}

		return { kind: 'edge', marks: previous ? marksOf( previous ).filter( isBreakMark ) : [] };
	};

	const contents = blocks.map( block => [ ...block.getChildren() ].flatMap( itemsOf ) );

	if ( !contents.some( items => items.some( item => item.kind === 'space' ) ) ) {
		return [];
	}

	// A space that showed in no version before is there on purpose.
	const deliberate = new Set( blocks.flatMap( ( block, index ) => [
		...idleSpaces( [ edgeBefore( block ), ...contents[ index ], { kind: 'edge', marks: marksOf( block ).filter( isBreakMark ) } ] )
	] ) );

	const after = [ edgeBefore( blocks[ 0 ], true ), ...contents.flat(), { kind: 'edge', marks: breakMarks } as ModelLineItem ]
		.filter( item => !vanishes( item.marks, decision ) )
		.map( item => ( {
			item,
			kind: deliberate.has( item ) ? 'solid' : item.kind,
			marks: item.marks.filter( mark => !decision.ids.has( mark.change ) )
		} ) );

	return [ ...idleSpaces( after ) ].map( ( { item } ) => item );
}

function itemsOf( node: ModelNode ): Array<ModelLineItem> {
	const marks = marksOf( node );

	if ( !node.is( '$text' ) ) {
		return [ { kind: node.is( 'element', 'softBreak' ) || node.is( 'element', MARKED_BREAK ) ? 'break' : 'solid', marks } ];
	}

	const space = ( isLast: boolean ): ModelLineItem => ( { kind: 'space', marks, node, isLast } );

	return node.data === ' ' ? [ space( false ) ] : [
		...node.data.startsWith( ' ' ) ? [ space( false ) ] : [],
		{ kind: 'solid', marks },
		...node.data.endsWith( ' ' ) ? [ space( true ) ] : []
	];
}
