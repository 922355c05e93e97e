import {
	RAW_TEXT_ELEMENTS, RedlineError, element, isBlock, isElement, nameSet, parse, text, type Node
} from '@ckeditor5-redline/document';

const KEPT = nameSet( 'ul ol li' );

/** What is left of the untrusted HTML in `xdiff:changes`: text, and `ul`, `ol` and `li` with no attributes. */
export function parseDescription( html: string ): Array<Node> {
	try {
		return keepLists( parse( html, 'html' ) );
	} catch ( error ) {
		if ( !( error instanceof RedlineError ) ) {
			throw error;
		}

		// A description that nests too deep is no reason to refuse the document.
		return [ text( html.replace( /<[^<>]*>/g, ' ' ) ) ];
	}
}

/** A line for each list item. */
export function descriptionAsText( html: string ): string {
	const spell = ( node: Node ): string => isElement( node ) ?
		`\n${ node.children.map( spell ).join( '' ) }\n` :
		node.type === 'text' ? node.value.replace( /\s+/g, ' ' ) : '';

	return parseDescription( html ).map( spell ).join( '' ).split( '\n' )
		.map( line => line.replace( / +/g, ' ' ).trim() ).filter( line => line ).join( '\n' );
}

function keepLists( nodes: ReadonlyArray<Node> ): Array<Node> {
	return nodes.flatMap( ( node ): Node | Array<Node> => {
		if ( !isElement( node ) ) {
			return node.type === 'text' ? text( node.value ) : [];
		}

		if ( RAW_TEXT_ELEMENTS.has( node.name ) ) {
			return [];
		}

		const children = keepLists( node.children );

		if ( KEPT.has( node.name ) ) {
			return element( node.name, {}, children );
		}

		return isBlock( node ) || node.name === 'br' ? [ text( ' ' ), ...children, text( ' ' ) ] : children;
	} );
}
