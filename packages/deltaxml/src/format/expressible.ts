import {
	LINE, PART, inexpressible, isContentMark, isElement, parse, serialize, withChildren, withMarks, type FormatName, type Node, type TrackedDocument
} from '@ckeditor5-redline/document';

/** The document as XML. HTML loses its spelling, which may not be well-formed; changes that only HTML's rules give a meaning are refused. */
export function asXml( document: TrackedDocument, format: FormatName ): TrackedDocument {
	const convert = ( nodes: ReadonlyArray<Node> ): Array<Node> => nodes.flatMap( ( node ): Node | Array<Node> => {
		const isLine = node.type === 'element' && node.name === LINE;
		const unfit = node.marks.find(
			mark => mark.type === 'place' || mark.type === 'format' && mark.name === LINE || isLine && !isContentMark( mark )
		);

		if ( unfit ) {
			throw inexpressible( format, unfit.change );
		}

		if ( node.type !== 'element' ) {
			return node.type === 'text' ? { ...node, raw: undefined } : node;
		}

		const children = convert( node.children );

		return isLine ? children.map( child => withMarks( child, node.marks ) ) : { ...node, children, source: undefined };
	} );

	return document.syntax === 'xml' ? document : document.with( { syntax: 'xml', content: convert( document.content ), envelope: undefined } );
}

/** Nodes as a reader would get them from the file: with no marks, and only if they are well-formed. */
export function reparsed( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	const parts = nodes.filter( isElement ).filter( node => node.name === PART );

	return parts.length ? parts.map( part => withChildren( part, reparsed( part.children ) ) ) : parse( serialize( nodes, 'xml' ), 'xml' );
}
