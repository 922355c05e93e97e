import {
	commonMarks, contentMarksOf, element, flatten, isBlank, isBlock, isBreakMark, isElement, isTagMark, nest, roleOf, withMarks,
	type ElementNode, type Leaf, type Mark, type Node
} from '@ckeditor5-redline/document';

/** Neighbours that are all blocks, or all inline. */
interface Stretch {
	readonly areBlocks: boolean;
	readonly leaves: Array<Leaf>;
}

/**
 * XML vocabularies allow lists, tables and text boxes inside a paragraph, and HTML does not. This cuts the paragraph around them.
 * Tags that came or went are left as they are: there the nesting is of versions, which `layOut()` resolves.
 *
 * @param followsBreak The block before it has a marked break, which must find the start of this paragraph.
 */
export function liftBlocks( node: Node, followsBreak: boolean ): ReadonlyArray<Node> {
	if ( !isElement( node ) || roleOf( node ) !== 'text' || !node.children.some( isBlock ) || node.marks.some( isTagMark ) ) {
		return [ node ];
	}

	const stretches = stretchesOf( node.children );

	if ( stretches.some( ( { areBlocks, leaves } ) => areBlocks && leaves.some( leaf => leaf.node.marks.some( isTagMark ) ) ) ) {
		return [ node ];
	}

	const breaks = node.marks.filter( isBreakMark );
	const own = node.marks.filter( mark => !isBreakMark( mark ) );

	if ( followsBreak && stretches[ 0 ].areBlocks ) {
		stretches.unshift( { areBlocks: false, leaves: [] } );
	}

	if ( breaks.length && stretches.at( -1 )!.areBlocks ) {
		stretches.push( { areBlocks: false, leaves: [] } );
	}

	const parts = build( stretches, { ...element( node.name, node.attributes ), marks: own }, followsBreak || !!breaks.length );

	// With no text of its own the paragraph has no tags to hold a format change.
	const passed = stretches.length > 1 ? contentMarksOf( [ node ] ) :
			own.map( ( mark ): Mark => mark.type === 'format' ? { type: 'note', change: mark.change } : mark );

	return parts.map( ( part, index ) => withMarks( part, index === parts.length - 1 ? [ ...passed, ...breaks ] : passed ) );
}

/** Puts the text between blocks into paragraphs. */
export function toParagraphs( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	return nodes.every( node => isBlank( node ) || isOwnBlock( node ) ) ? nodes : build( stretchesOf( nodes ), element( 'p' ), false );
}

/** A block by its name, and not formatting with a block inside. */
function isOwnBlock( node: Node ): boolean {
	return isElement( node ) && isBlock( element( node.name ) );
}

/** White space beside blocks is left out. */
function stretchesOf( nodes: ReadonlyArray<Node> ): Array<Stretch> {
	const stretches: Array<Stretch> = [];

	const append = ( areBlocks: boolean, leaf: Leaf ): void => {
		if ( stretches.at( -1 )?.areBlocks !== areBlocks ) {
			stretches.push( { areBlocks, leaves: [] } );
		}

		stretches.at( -1 )!.leaves.push( leaf );
	};

	const dropBlankEnd = (): void => {
		if ( stretches.at( -1 )?.areBlocks === false && stretches.at( -1 )!.leaves.every( leaf => isBlank( leaf.node ) ) ) {
			stretches.pop();
		}
	};

	for ( const leaf of flatten( nodes, node => isBlock( node ) && !isOwnBlock( node ) ? node.children : undefined ) ) {
		if ( isOwnBlock( leaf.node ) ) {
			dropBlankEnd();
		}

		append( isOwnBlock( leaf.node ), leaf );
	}

	dropBlankEnd();

	return stretches;
}

/**
 * Blocks that came or went in the middle of the text brought or took the break before them. Text that came or went whole takes
 * its paragraph along, unless a break counts on that paragraph.
 */
function build( stretches: ReadonlyArray<Stretch>, shell: ElementNode, keepsParagraphs: boolean ): Array<Node> {
	const common = stretches.map( ( { leaves } ) => commonMarks( leaves.filter( ( { node } ) => !isBlank( node ) ) ) );
	const breakAfter = ( index: number ): Array<Mark> => index < 0 || index + 2 >= stretches.length ? [] :
			common[ index + 1 ].map( ( { type, change } ) => ( { type: type === 'insert' ? 'split' : 'join', change } ) );

	return stretches.flatMap( ( { areBlocks, leaves }, index ) => {
		if ( areBlocks ) {
			return leaves.map( ( { node, path } ) => withMarks( node, contentMarksOf( path ) ) );
		}

		const isNeeded = keepsParagraphs || breakAfter( index ).length || breakAfter( index - 2 ).length;

		return withMarks( { ...shell, children: nest( leaves ) }, isNeeded ? breakAfter( index ) : common[ index ] );
	} );
}
