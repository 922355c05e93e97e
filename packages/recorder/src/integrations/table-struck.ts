import { FILLER } from '@ckeditor5-redline/core';
import type { ModelElement, ModelNode, ModelPosition } from 'ckeditor5';
import type { Struck } from '../accepted-text/find-struck.js';
import { isStruck } from '../accepted-text/struck-content.js';

/** The deleted rows and columns of the table that a position is in. */
export function findStruckInTable( position: ModelPosition ): Struck | undefined {
	const table = position.findAncestor( 'table' );
	const childrenOf = ( element: ModelElement ): Array<ModelElement> => [ ...element.getChildren() ] as Array<ModelElement>;
	const parts = ( table ? childrenOf( table ) : [] ).filter( part => part.name !== 'caption' )
		.flatMap( part => isStruck( part ) ? part : childrenOf( part ) );

	const blocks = parts.filter( isStruck );
	const isLive = !position.getAncestors().some( node => isStruck( node as ModelNode ) ) && !blocks.includes( position.nodeAfter as ModelElement );

	return blocks.length && isLive && !parts.some( part => part.hasAttribute( FILLER ) ) ? { inline: [], blocks, lines: [] } : undefined;
}
