import {
	LINE, isBlank, isBreakMark, isElement, markTypesByChange, roleOf, type Mark, type Node
} from '@ckeditor5-redline/document';

/** Cuts the blocks of a root or cell into runs that no decision reaches across, so that each can be written alone. */
export function regionsOf( blocks: ReadonlyArray<Node> ): Array<Array<Node>> {
	const regions: Array<Array<Node>> = [];
	let previous: Summary | undefined;
	let padding: Array<Node> = [];
	let isBreakOpen = false;
	let followsContainer = false;

	for ( const node of blocks ) {
		if ( isBlank( node ) ) {
			padding.push( node );
			continue;
		}

		const current = summarize( node );
		const isTied = previous && (
			isBreakOpen || [ ...current.changes ].some( change => previous!.changes.has( change ) ) ||

			// An anchor beside bare text would be read as part of it.
			( previous.isLine || current.isLine ) && previous.changes.size + current.changes.size > 0 ||

			// Lists fuse when what stood between them goes, and a block can move into its neighbour.
			followsContainer && current.mayLeave || previous.mayLeave && ( current.isContainer || current.mayLeave && followsContainer )
		);

		if ( isTied ) {
			[ ...padding, node ].forEach( part => regions.at( -1 )!.push( part ) );
		} else {
			regions.push( padding, [ node ] );
		}

		isBreakOpen = endsInBreak( node ) || isBreakOpen && current.mayLeave;
		followsContainer = current.isContainer || followsContainer && current.mayLeave;
		previous = current;
		padding = [];
	}

	return [ ...regions, padding ];
}

interface Summary {
	readonly changes: ReadonlySet<string>;
	readonly isLine: boolean;
	readonly isContainer: boolean;

	/** Whether a decision can take the block, or a block in it, from its place. */
	readonly mayLeave: boolean;
}

function summarize( node: Node ): Summary {
	const leaves = ( mark: Mark ): boolean => mark.type !== 'format' && mark.type !== 'note';
	const mayLeave = ( block: Node ): boolean => isElement( block ) && roleOf( block ) !== 'inline' &&
		( block.marks.some( leaves ) || roleOf( block ) === 'container' && block.children.some( mayLeave ) );

	return {
		changes: new Set( markTypesByChange( [ node ] ).keys() ),
		isLine: isElement( node ) && node.name === LINE,
		isContainer: roleOf( node ) === 'container',
		mayLeave: mayLeave( node )
	};
}

/** Whether a marked break may lead out of the node: it is the last one there, or only marked blocks follow it. */
function endsInBreak( node: Node ): boolean {
	if ( !isElement( node ) || roleOf( node ) !== 'container' ) {
		return node.marks.some( isBreakMark );
	}

	return node.children.some( endsInBreak );
}
