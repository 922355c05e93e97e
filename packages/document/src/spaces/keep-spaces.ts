import { isBlockCode, isFormatting, roleOf } from '../html-structure.js';
import { isContentMark } from '../marks.js';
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

		return withChildren( node, [ ...node.children.map( fill ), ...isLine ? fillerFor( node.children ) : [] ] );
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
function fillerFor( content: ReadonlyArray<Node> ): Array<Node> {
	const last = content.at( -1 );

	if ( last?.type === 'element' && last.name === 'br' ) {
		return [ text( '\u00A0', last.marks.filter( isContentMark ) ) ];
	}

	return !last ? [ text( '\u00A0' ) ] : isFormatting( last ) && last.children.length && !isBlockCode( last ) ? fillerFor( last.children ) : [];
}
