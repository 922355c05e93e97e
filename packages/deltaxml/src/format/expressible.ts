import {
	LINE, PART, RedlineError, isContentMark, isElement, parse, serialize, withChildren, withMarks, type FormatName, type Node, type TrackedDocument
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

/** Throws unless what was written reads back as the same old and new version. A wrong file would be worse than none. */
export function expectSameVersions( document: TrackedDocument, written: TrackedDocument ): void {
	for ( const verdict of [ 'accept', 'reject' ] as const ) {
		if ( outline( document.version( verdict ).content ) !== outline( written.version( verdict ).content ) ) {
			throw inexpressible( written.format );
		}
	}
}

/** Tags and text, without spelling and white space. */
function outline( nodes: ReadonlyArray<Node> ): string {
	return nodes.map( node => {
		if ( node.type !== 'element' ) {
			return node.type === 'text' ? node.value.replace( /\s+/g, '' ) : '';
		}

		const attributes = Object.entries( node.attributes ).filter( ( [ name ] ) => !name.startsWith( 'xmlns' ) ).sort();

		return `<${ node.name } ${ attributes }>${ outline( node.children ) }</>`;
	} ).join( '' );
}

function inexpressible( format: FormatName, id?: string ): RedlineError {
	const what = id === undefined ? 'these changes together. Decide some of them' : `the change "${ id }". Decide it`;

	return new RedlineError( 'unsupported-format', `The format ${ format } cannot hold ${ what } first, or write html.`, { id } );
}
