import { roleOf } from '../html-structure.js';
import { nameSet } from '../markup/syntax.js';
import { LINE, text, walk, withChildren, type ElementNode, type Node } from '../nodes.js';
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

		const needsFiller = !node.children.length && ( roleOf( node ) === 'text' || HOLDS_A_LINE.has( node.name ) || isCode( node ) );

		return withChildren( node, needsFiller ? [ text( '\u00A0' ) ] : node.children.map( fill ) );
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

function isCode( node: ElementNode ): boolean {
	return node.name === 'code' && !!node.attributes.class?.includes( 'language-' );
}
