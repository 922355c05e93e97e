import { codeOf, isFiller } from '../html-structure.js';
import { withoutContentMarks } from '../leaves.js';
import { isContentMark, withMarks, type Mark } from '../marks.js';
import { element, isElement, text, withChildren, type ElementNode, type Node } from '../nodes.js';
import type { Drafts } from './drafts.js';
import { INLINE_SEAM } from './seams.js';

/**
 * The content of an HTML text block with that of another after it. A code block's content is inside its `<code>`, where a
 * line break is a character.
 */
export function joinLines( first: ElementNode, second: ElementNode, carried: ReadonlyArray<Mark>, drafts: Drafts ): ReadonlyArray<Node> {
	const [ firstCode, secondCode ] = [ codeOf( first ), codeOf( second ) ];
	const contentOf = ( { children }: ElementNode ): ReadonlyArray<Node> => isFiller( children ) ? [] : children;
	const convert = !firstCode === !secondCode ? undefined : firstCode ? breaksToCharacters : charactersToBreaks;

	// What is said of the first `<code>` holds only for the text that it has now.
	const headMarks = firstCode?.marks.filter( isContentMark ) ?? [];
	const own = contentOf( firstCode ?? first );
	const head = headMarks.length ? own.map( node => withMarks( node, headMarks ) ) : own;
	const marks = [ ...carried, ...secondCode?.marks.filter( isContentMark ) ?? [] ];
	const moved = contentOf( secondCode ?? second ).map( node => withMarks( node, marks ) );
	const tail = convert ? moved.flatMap( convert ) : moved;

	if ( !head.length && !tail.length ) {
		return first.children;
	}

	const children = drafts.extend( head, [ INLINE_SEAM, ...tail ] );

	return firstCode ? [ { ...withoutContentMarks( firstCode ), children } ] : children;
}

export function breaksToCharacters( node: Node ): Array<Node> {
	if ( !isElement( node ) ) {
		return [ node ];
	}

	return [ node.name === 'br' ? text( '\n', node.marks ) : withChildren( node, node.children.flatMap( breaksToCharacters ) ) ];
}

export function charactersToBreaks( node: Node ): Array<Node> {
	if ( node.type !== 'text' ) {
		return [ isElement( node ) ? withChildren( node, node.children.flatMap( charactersToBreaks ) ) : node ];
	}

	return node.value.split( /(\n)/ ).filter( part => part )
		.map( part => part === '\n' ? element( 'br', {}, [], node.marks ) : text( part, node.marks ) );
}
