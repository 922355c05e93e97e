import {
	LINE, commonMarks, dissolveLines, element, flatten, groupLines, isBlank, isBlock, isBreakMark, isContentMark, isElement, isFormatting, nameSet,
	roleOf, withChildren, withMarks, contentMarksOf, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';

/** Elements in which a paragraph means the same to the editor as bare text. */
export const TAKES_PARAGRAPHS = nameSet( 'li td th blockquote body html' );

/**
 * The editor makes a paragraph where HTML has none: around bare text between blocks, and in a list item that begins with
 * its sublist. This gives those paragraphs marks, so that they come and go with what they were made for.
 */
export function markImpliedBlocks( content: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	let lastBreak: ReadonlyArray<Mark> = [];
	let lastGap: ReadonlyArray<Mark> = [];

	/** The keys of the items that have had a line, now or in an earlier version. */
	const begun = new Set<string | undefined>();

	const passLine = ( marks: ReadonlyArray<Mark> ): void => {
		// A line after a marked break comes and goes with that break.
		lastGap = lastBreak.length && !marks.some( isContentMark ) ? lastBreak.map( asContentMark ) : lastGap;
		lastBreak = marks.filter( isBreakMark );
	};

	const visit = ( nodes: ReadonlyArray<Node>, parent?: ElementNode ): ReadonlyArray<Node> => {
		const continues = parent?.key !== undefined && begun.has( parent.key );

		begun.add( parent?.key );

		if ( !nodes.some( isBlock ) ) {
			passLine( [] );

			return nodes;
		}

		const grouped = groupLines( nodes );
		const first = grouped.find( node => !isBlank( node ) ) as ElementNode;
		const isItem = parent?.name === 'li';

		if ( isItem && ( first.name === 'ul' || first.name === 'ol' ) ) {
			const common = marksCommonTo( nodes );

			// The rest of an item that something cuts in two has no line of its own in either version.
			const cut = !continues ? [] : lastBreak.length ? lastBreak.map( asContentMark ) : common.length ? common : lastGap;

			grouped.unshift( element( LINE, {}, [], [ ...cut.length ? [ ...cut, ...cut.map( opposite ) ] : common, ...lastBreak ] ) );
		}

		return dissolveLines( withImpliedBreaks( grouped ).map( node => {
			if ( !isElement( node ) ) {
				return node;
			}

			node.marks.forEach( mark => mark.type === 'place' && mark.path.forEach( tag => begun.add( tag.key ) ) );
			lastGap = node.marks.some( isContentMark ) ? node.marks.filter( isContentMark ) : lastGap;

			if ( roleOf( node ) !== 'text' ) {
				return withChildren( node, visit( node.children, node ) );
			}

			const isImplied = node.name === LINE && !( isItem && ( node === first || node === grouped[ 0 ] ) );

			passLine( node.marks );

			if ( isImplied && node.children.every( isBlank ) ) {
				// With no tags and no text, it is in no version.
				return withMarks( node, contentMarksOf( [ node ] ).map( opposite ) );
			}

			return isImplied && !node.marks.length ? withMarks( node, marksCommonTo( node.children ) ) : node;
		} ) );
	};

	return visit( content );
}

/** Bare text on both sides of blocks that come or go is one line without them. */
function withImpliedBreaks( nodes: ReadonlyArray<Node> ): Array<Node> {
	const visible = nodes.filter( node => !isBlank( node ) ) as Array<ElementNode>;
	const lines = visible.flatMap( ( node, index ) => node.name === LINE && !node.marks.length ? index : [] );
	const breaks = new Map( lines.slice( 1 ).map( ( end, position ) => [
		visible[ lines[ position ] ] as Node,
		commonMarks( visible.slice( lines[ position ] + 1, end ).map( node => ( { node, path: [] } ) ) )
	] ) );

	return nodes.map( node => withMarks( node, ( breaks.get( node ) ?? [] ).map(
		( { type, change } ): Mark => ( { type: type === 'insert' ? 'split' : 'join', change } )
	) ) );
}

function asContentMark( { type, change }: Mark ): Mark {
	return { type: type === 'split' ? 'insert' : 'delete', change };
}

function opposite( { type, change }: Mark ): Mark {
	return { type: type === 'insert' ? 'delete' : 'insert', change };
}

/** The insertions and deletions that all the content of the nodes has. */
function marksCommonTo( nodes: ReadonlyArray<Node> ): Array<Mark> {
	const isOpen = ( node: ElementNode ): boolean => !node.marks.some( isContentMark ) && ( roleOf( node ) === 'container' || isFormatting( node ) );

	return commonMarks( flatten( nodes, node => isOpen( node ) ? node.children : undefined ).filter( ( { node } ) => !isBlank( node ) ) );
}
