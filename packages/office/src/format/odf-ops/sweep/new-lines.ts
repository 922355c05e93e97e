import { LINE, groupLines, isBlank, type ElementNode } from '@ckeditor5-redline/document';
import { isInserted } from '../tree/atoms.js';
import type { Block, BlockTree } from '../tree/blocks.js';

/**
 * Text with no tags of its own is a paragraph only once there is some, unless it is all that a list item holds. Where the old version
 * has none, this gives the first change that makes the paragraph.
 */
export function birthOfLine( block: Block, tree: BlockTree, order: ReadonlyMap<string, number> ): string | undefined {
	const { name, marks } = block.node as ElementNode;
	const oldName = marks.filter( mark => mark.type === 'format' ).find( mark => mark.name !== undefined )?.name ?? name;

	if ( oldName !== LINE || marks.some( mark => mark.type === 'split' ) || wasWholeItem( block ) ) {
		return undefined;
	}

	const atoms = tree.atomsOf( block ).filter( atom => atom.isComponent );
	const all = [ ...marks, ...atoms.flatMap( atom => atom.marks ) ];

	return atoms.every( isInserted ) ? all.map( mark => mark.change ).sort( ( a, b ) => order.get( a )! - order.get( b )! )[ 0 ] : undefined;
}

function wasWholeItem( { node, path }: Block ): boolean {
	const place = node.marks.find( mark => mark.type === 'place' );
	const holder = path.at( -1 );

	return place ?
		place.path.at( -1 )?.name === 'li' :
		holder?.name === 'li' && groupLines( holder.children ).filter( child => !isBlank( child ) ).length < 2;
}
