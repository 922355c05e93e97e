import { text, type Node } from '@ckeditor5-redline/document';

/** The step by which CKEditor's source editing indents. */
const STEP = 4;

/**
 * Takes off the white space that a formatter put inside the wrapper of removed text, where it would separate the text from
 * the words around the anchor. A space that stands beyond the indentation is the text's own.
 */
export function unindent( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	const [ first, last ] = [ nodes[ 0 ], nodes.at( -1 ) ];

	if ( first?.type !== 'text' || last?.type !== 'text' ) {
		return nodes;
	}

	const [ opening, indent ] = /^\r?\n([ \t]*)/.exec( first.value ) ?? [];
	const cut = last.value.lastIndexOf( '\n' );
	const closing = last.value.slice( cut + 1 );

	if ( !opening || cut < 0 || /[^ \t]/.test( closing ) || first === last && cut < opening.length ) {
		return nodes;
	}

	return nodes.map( node => {
		if ( node !== first && node !== last ) {
			return node;
		}

		const kept = node === last ? last.value.slice( 0, cut ).replace( /\r$/, '' ) : first.value;

		return text(
			node === first ? ( indent.length === closing.length + STEP + 1 ? ' ' : '' ) + kept.slice( opening.length ) : kept,
			node.marks
		);
	} ).filter( node => node.type !== 'text' || node.value );
}
