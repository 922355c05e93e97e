import {
	isBlank, isElement, isTagMark, kindOfMarks, localOf, nameSet, type ChangeKind, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';

/** The usual names of inline elements in ODF, XHTML, DITA and DocBook. Others are known by the text beside them. */
const INLINE = nameSet( 'span a b i u s em strong code sub sup font ph term keyword xref emphasis phrase literal link ulink' );

/** ODF's definitions. Making text bold adds a style there, and is no insertion for that. */
const DEFINITIONS = nameSet( 'automatic-styles styles font-face-decls' );

/**
 * The kind of each change as a reviewer sees it. Removing the tags of two paragraphs and putting one pair around both
 * deletes a break; the reverse inserts one.
 */
export function kindsOf( content: ReadonlyArray<Node> ): Map<string, ChangeKind> {
	const types = new Map<string, Set<Mark[ 'type' ]>>();

	// By mark type and change: the text blocks that have the mark.
	const blocks = new Map<string, Set<unknown>>();

	const visit = ( nodes: ReadonlyArray<Node>, inDefinitions: boolean, inText: boolean ): void => {
		for ( const node of nodes ) {
			for ( const { type, change } of node.marks ) {
				types.set( change, ( types.get( change ) ?? new Set<Mark[ 'type' ]>() ).add( inDefinitions ? 'format' : type ) );
			}

			if ( node.type !== 'element' ) {
				continue;
			}

			const tagMarks = node.marks.filter( isTagMark );

			for ( const mark of inText || INLINE.has( localOf( node.name ) ) ? [] : tagMarks.filter( own => holdsText( node, own ) ) ) {
				const key = `${ mark.type } ${ mark.change }`;

				blocks.set( key, ( blocks.get( key ) ?? new Set() ).add( node.key ?? node ) );
			}

			visit( node.children, inDefinitions || DEFINITIONS.has( localOf( node.name ) ), tagMarks.length ? inText : node.children.some( isText ) );
		}
	};

	visit( content, false, false );

	return new Map( [ ...types ].map( ( [ change, found ] ) => {
		const [ added, removed ] = [ 'wrap', 'unwrap' ].map( type => blocks.get( `${ type } ${ change }` )?.size ?? 0 );

		if ( added && removed && added !== removed ) {
			found.add( added > removed ? 'split' : 'join' );
		}

		return [ change, kindOfMarks( found ) ];
	} ) );
}

function isText( node: Node ): boolean {
	return node.type === 'text' && !isBlank( node );
}

/** Whether the element is a text block in the version that has its tags: it is empty, or has text with no block between. */
function holdsText( node: ElementNode, mark: Mark ): boolean {
	const isSeenThrough = ( child: ElementNode ): boolean => INLINE.has( localOf( child.name ) ) ||
		child.marks.some( other => isTagMark( other ) && other.change === mark.change && other.type !== mark.type );

	const hasText = ( { children }: ElementNode ): boolean =>
		children.some( child => isText( child ) || isElement( child ) && isSeenThrough( child ) && hasText( child ) );

	return hasText( node ) || !node.children.length && node.key === undefined;
}
