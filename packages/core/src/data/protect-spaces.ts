import { isElement, respellSpaces, type Node } from '@ckeditor5-redline/document';

/** Stands in for a space while the editor's DOM converter, which would trim it, has the text. It is a noncharacter. */
export const HELD_SPACE = '\uFDD0';

/** For loading: holds the spaces beside marks that some version shows, and drops the others. */
export function holdSpaces( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	return respellSpaces( nodes, {
		edges: /^([ \t\r\n]*)([^]*[^ \t\r\n]|)([ \t\r\n]*)$/, shown: HELD_SPACE, betweenWords: ' ', idle: '', appliesTo: hasMarks
	} );
}

/** For saving: a held space that no version would show was typed on purpose, and is written as the editor would write it. */
export function releaseSpaces( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	return respellSpaces( nodes, { edges: /^(\uFDD0?)([^]*?)(\uFDD0?)$/, shown: ' ', idle: '\u00A0', appliesTo: () => true } );
}

function hasMarks( node: Node ): boolean {
	return node.marks.length > 0 || isElement( node ) && node.children.some( hasMarks );
}
