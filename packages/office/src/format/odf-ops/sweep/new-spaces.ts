import { isBirth, type Mark } from '@ckeditor5-redline/document';
import { collapsedSpaces, isInserted } from '../tree/atoms.js';
import type { Block, BlockTree } from '../tree/blocks.js';
import { partnerOf } from './partners.js';

/**
 * White space that collapses in the old version is no component there, so paths must not count it. Where a change beside it
 * makes it count, this marks it as inserted by that change.
 *
 * @param keepsSpaces Whether the old version keeps the spaces that undoing a change leaves doubled or at an edge.
 */
export function markNewSpaces( tree: BlockTree, blocks: ReadonlyArray<Block>, keepsSpaces: ( change: string ) => boolean ): void {
	const chains = new Map<Block, Array<Block>>();
	const joins = new Map<Block, Mark>();

	blocks.forEach( ( block, index ) => {
		const chain = chains.get( block ) ?? [];
		const [ split, join ] = [ partnerOf( blocks, index, 'split' ), partnerOf( blocks, index, 'join' ) ];

		if ( join ) {
			joins.set( join.block, { type: 'join', change: join.change } );
		}

		if ( block.role !== 'paragraph' || isInserted( block.node ) || ( block.node as { name?: string } ).name === 'pre' ) {
			return;
		}

		chain.push( block );

		if ( split ) {
			chains.set( split.block, chain );

			return;
		}

		const old = chain.flatMap( part => tree.atomsOf( part ).filter( atom => !isInserted( atom ) ) );

		// In HTML, a space that is all of a paragraph only keeps it open.
		const isFiller = tree.dialect.syntax === 'html' && old.length === 1 && /^[ \u00A0]$/.test( old[ 0 ].characters ?? '' );
		const collapsed = isFiller ? new Set( old ) : collapsedSpaces( old );
		let cause: Mark | undefined;

		for ( const part of collapsed.size ? chain : [] ) {
			const atoms = tree.atomsOf( part ).filter( atom => atom.isComponent );
			const breakMark = part.node.marks.find( mark => mark.type === 'split' || mark.type === 'join' );

			cause = joins.get( part ) ?? cause;

			atoms.forEach( ( atom, position ) => {
				const isAtEnd = position === atoms.length - 1;
				const next = atoms[ position + 1 ]?.marks.find( isBirth ) ?? ( isAtEnd ? breakMark : undefined );
				const change = ( atoms[ position - 1 ]?.marks.find( isBirth ) ?? next ?? cause )?.change;

				cause = atom.marks.find( isBirth ) ?? cause;

				if ( collapsed.has( atom ) && change === undefined ) {
					atom.isComponent = false;
				} else if ( collapsed.has( atom ) && ( isFiller || !keepsSpaces( change! ) ) ) {
					atom.marks = [ { type: 'insert', change: change! }, ...atom.marks ];
				}
			} );

			cause = breakMark;
		}
	} );
}
