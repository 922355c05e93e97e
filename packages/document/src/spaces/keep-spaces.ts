import { isBlockCode, isFormatting, roleOf } from '../html-structure.js';
import { hasMark, isBreakMark, isContentMark, type Mark, type MarkHead } from '../marks.js';
import { nameSet } from '../markup/syntax.js';
import { LINE, text, walk, withChildren, type Node } from '../nodes.js';
import { respellSpaces } from './respell-spaces.js';

const HOLDS_A_LINE = nameSet( 'li td th' );

/** One space, with no other white space beside it. More than that is indentation. */
const LONE_SPACES = /^( (?![ \t\r\n]))?([^]*?)((?<![ \t\r\n]) )?$/;

/**
 * Spells the blocks that a decision changed as an editor would: a space left doubled or at an edge, and a block left
 * empty, get a no-break space so that they still show.
 */
export function keepSpaces( before: ReadonlyArray<Node>, after: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	const unchanged = new Set<Node | undefined>();
	let followsChanged = false;

	walk( before, node => void unchanged.add( node ) );

	const fill = ( node: Node ): Node => {
		if ( node.type !== 'element' || unchanged.has( node ) ) {
			return node;
		}

		const isLine = roleOf( node ) === 'text' || HOLDS_A_LINE.has( node.name ) || isBlockCode( node );

		return withChildren( node, [ ...node.children.map( fill ), ...isLine ? fillerFor( node.children, node.marks ) : [] ] );
	};

	return respellSpaces( after.map( fill ), {
		edges: LONE_SPACES,
		shown: ' ',
		idle: '\u00A0',

		// Accepting a break leaves the block after it as it was, but puts its first space at an edge.
		appliesTo( line, parent ) {
			const isChanged = !unchanged.has( line.name === LINE ? parent : line );
			const applies = isChanged || followsChanged;

			followsChanged = isChanged;

			return applies;
		}
	} );
}

/** The no-break space that keeps an empty line open: in an empty block, or after a line break at the end of one. */
function fillerFor( content: ReadonlyArray<Node>, blockMarks: ReadonlyArray<MarkHead> ): Array<Node> {
	const last = content.at( -1 );

	if ( last?.type === 'element' && last.name === 'br' ) {
		return fillerAfterBreak( last, blockMarks );
	}

	if ( !last ) {
		return [ text( '\u00A0' ) ];
	}

	return isFormatting( last ) && last.children.length && !isBlockCode( last ) ? fillerFor( last.children, blockMarks ) : [];
}

/** The no-break space after a line break at the end of a block. It needs that break, and that end. */
export function fillerAfterBreak( lineBreak: Node, blockMarks: ReadonlyArray<MarkHead> ): Array<Node> {
	const marks = [
		...lineBreak.marks.filter( isContentMark ),
		...blockMarks.filter( isBreakMark ).map( ( { type, change } ): Mark => ( { type: type === 'split' ? 'insert' : 'delete', change } ) )
	];

	// One change put the end of the block in the place of the line break, or the reverse, so no version has both.
	const isNever = marks.some( mark => mark.type === 'insert' && hasMark( marks, { type: 'delete', change: mark.change } ) );

	return isNever ? [] : [ text( '\u00A0', marks ) ];
}
