import { isBreakMark, type Leaf } from '@ckeditor5-redline/document';
import type { OdfTree } from './odf-tree.js';

/** A block, which for a paragraph is only its start, or a piece of the paragraph before it. */
export interface Token extends Leaf {
	readonly isInline: boolean;
}

/** The gaps between tokens where a change begins and ends. Gap `n` precedes token `n`. */
export interface Extent {
	start: Gap;
	end: Gap;
	hasBreak: boolean;
}

interface Gap {
	readonly index: number;
	readonly isInline: boolean;
}

/** Where each change among the tokens begins and ends. */
export function extentsOf( tokens: ReadonlyArray<Token>, tree: OdfTree ): Map<string, Extent> {
	const extents = new Map<string, Extent>();

	const cover = ( change: string, start: Gap, end: Gap, isBreak: boolean ): void => {
		const known = extents.get( change );

		extents.set( change, {
			start: known && known.start.index <= start.index ? known.start : start,
			end: known && known.end.index > end.index || known?.end.index === end.index && !known.end.isInline ? known.end : end,
			hasBreak: isBreak || !!known?.hasBreak
		} );
	};

	tokens.forEach( ( { node, isInline }, index ) => {
		if ( !node.marks.length || tree.names.of( node ) === 'table:table-row' ) {
			return;
		}

		let end = index + 1;

		while ( !isInline && tokens[ end ]?.isInline ) {
			end++;
		}

		let next = end;

		while ( !isInline && next < tokens.length && !tokens[ next ].isInline && /marker|properties/.test( tree.roleOf( tokens[ next ].node ) ) ) {
			next++;
		}

		// A range covers a break by ending in the next paragraph.
		const beyond = tokens[ next ] && tree.roleOf( tokens[ next ].node ) === 'text' ? { index: next + 1, isInline: true } : undefined;

		for ( const mark of node.marks ) {
			const hasBreak = node.marks.some( other => isBreakMark( other ) && other.change === mark.change );

			if ( isInline ) {
				cover( mark.change, { index, isInline }, { index: end, isInline }, false );
			} else if ( hasBreak ) {
				const start = { index: isBreakMark( mark ) ? end : index + 1, isInline: true };

				cover( mark.change, start, beyond ?? { index: end, isInline: true }, true );
			} else {
				cover( mark.change, { index, isInline }, extents.get( mark.change )?.hasBreak && beyond || { index: end, isInline }, false );
			}
		}
	} );

	return extents;
}
