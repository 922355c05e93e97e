import {
	contentMarksOf, flatten, hasMark, isElement, withChildren, withMarks, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';
import type { Prefixes } from '@ckeditor5-redline/vocabularies';

/**
 * When Word turns older text into a link, it copies that text into the field's instruction, and does not track the copy.
 * Left without its field, the copy would be text. So an instruction gets the marks that the characters on both sides of it have.
 */
export function markFieldCodes( paragraph: ElementNode, names: Prefixes ): ElementNode {
	const open: Array<{ marks: ReadonlyArray<Mark>; start: number } | undefined> = [];
	const added = new Map<Node, ReadonlyArray<Mark>>();
	const runs = flatten( paragraph.children, node => names.of( node ) === 'w:r' ? undefined : node.children )
		.filter( ( { node } ) => names.of( node ) === 'w:r' )
		.map( ( { node, path } ) => ( { node: node as ElementNode, marks: contentMarksOf( [ ...path, node ] ) } ) );

	runs.forEach( ( { node, marks }, index ) => names.children( node, 'w:fldChar' ).forEach( character => {
		const type = names.attribute( character, 'w:fldCharType' );

		if ( type === 'begin' ) {
			return open.push( { marks, start: index + 1 } );
		}

		const field = open.pop();
		const shared = field?.marks.filter( mark => hasMark( marks, mark ) ) ?? [];

		for ( const run of shared.length ? runs.slice( field!.start, index ) : [] ) {
			const isCode = run.node.children.some( child => /^w:(?:instrText|delInstrText)$/.test( names.of( child ) ) );

			added.set( run.node, [ ...added.get( run.node ) ?? [], ...shared.filter( mark => isCode && !hasMark( run.marks, mark ) ) ] );
		}

		return type === 'separate' && open.push( undefined );
	} ) );

	const visit = ( node: Node ): Node => added.has( node ) ? withMarks( node, added.get( node )! ) :
		isElement( node ) ? withChildren( node, node.children.map( visit ) ) : node;

	return added.size ? visit( paragraph ) as ElementNode : paragraph;
}
