import { hasMark, isBreakMark, type Mark } from '@ckeditor5-redline/document';
import type { Block } from '../tree/blocks.js';

/**
 * The paragraph on the other side of a marked break: the one that it is joined to in the old version (`split`) or in the
 * new one (`join`). There is none when either of them is missing from that version.
 */
export function partnerOf( blocks: ReadonlyArray<Block>, index: number, type: 'split' | 'join' ): { block: Block; change: string } | undefined {
	const { marks } = blocks[ index ].node;
	const change = marks.find( mark => mark.type === type )?.change;
	const absences = ( some: ReadonlyArray<Mark> ): Array<Mark> => some.filter( mark => mark.type === ( type === 'split' ? 'insert' : 'delete' ) );
	const own = absences( marks );

	if ( change === undefined || own.some( mark => mark.change === change ) ) {
		return undefined;
	}

	for ( let next = index + 1; next < blocks.length; next++ ) {
		const { node, role } = blocks[ next ];
		const others = absences( node.marks ).filter( mark => !hasMark( own, mark ) );

		if ( !others.length ) {
			return role === 'paragraph' && own.every( mark => hasMark( node.marks, mark ) ) ? { block: blocks[ next ], change } : undefined;
		}

		if ( role === 'paragraph' && !node.marks.some( isBreakMark ) && !others.some( mark => mark.change === change ) ) {
			return undefined;
		}
	}
}
