import {
	isBlank, isBlock, isBreakMark, isContentMark, isElement, isFiller, isFormatting, isLinkTarget, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';

export type ContentType = 'insert' | 'delete';

/**
 * The changes that together added, or removed, all that a block holds: those of its content first, then those of its
 * breaks. It is empty for a block that holds nothing, and missing when something in the block stays.
 *
 * @param ignored Marks that do not count.
 */
export function changesOfWhole( block: ElementNode, type: ContentType, ignored?: ReadonlySet<Mark> ): Set<string> | undefined {
	const ofContent = new Set<string>();
	const ofBreaks = new Set<string>();

	const isCovered = ( node: Node ): boolean => {
		const mark = node.marks.find( other => other.type === type );

		if ( mark ) {
			ofContent.add( mark.change );

			return !ignored?.has( mark );
		}

		if ( !isElement( node ) || node.marks.some( isContentMark ) ) {
			return isBlank( node ) && !node.marks.some( isContentMark );
		}

		for ( const end of node.marks.filter( isBreakMark ) ) {
			if ( end.type !== breakOf( type ) || ignored?.has( end ) ) {
				return false;
			}

			ofBreaks.add( end.change );
		}

		if ( isBlock( node ) ) {
			return node.name !== 'hr' && ( isFiller( node.children ) || node.children.every( isCovered ) );
		}

		// The server marks words and images, and leaves the line breaks between them bare.
		if ( node.name === 'br' ) {
			return true;
		}

		const isTarget = !node.children.length && isLinkTarget( node );

		return isFormatting( node ) && !isTarget && node.children.every( isCovered );
	};

	return isCovered( block ) ? new Set( [ ...ofContent, ...ofBreaks ] ) : undefined;
}

export function breakOf( type: ContentType ): 'split' | 'join' {
	return type === 'insert' ? 'split' : 'join';
}
