import { LISTS, type ElementNode, type Node } from '@ckeditor5-redline/document';
import type { Path } from '../nesting.js';
import { tagSignature } from '../signatures.js';

/** The old and the new path of a block that both versions have. */
export type PathPair = readonly [Path, Path];

interface Matches {
	readonly successors: ReadonlyMap<ElementNode, ElementNode>;
	readonly predecessors: ReadonlyMap<ElementNode, ElementNode>;
}

/**
 * Decides which old containers are which new ones. Most lists need no identity: alike ones fuse when they meet, so a list may be
 * cut or closed up with no mark.
 *
 * An editor holds an item's list type and depth as one property. So a list changes its type as a whole only if nothing moves into
 * it, out of it or within it. Otherwise each of its items changes place.
 */
export function matchContainers( pairs: ReadonlyArray<PathPair>, twins: ReadonlySet<Node> ): Matches {
	const partners = findPartners( pairs );
	const unsettled = new Set<ElementNode>();

	const mayRetype = ( old: ElementNode, current: ElementNode ): boolean =>
		!unsettled.has( old ) && partners.get( old ) === current && partners.get( current ) === old;

	// A list that loses its match can make the blocks of an inner one move, so there is a round for each level at most.
	for ( ;; ) {
		const matches = matchInOrder( pairs, twins, mayRetype );
		const { successors, predecessors } = matches;
		const { size } = unsettled;

		const isSame = ( old: ElementNode, current: ElementNode ): boolean => successors.get( old ) === current ||
			fuse( old, current, twins ) && !successors.has( old ) && !predecessors.has( current );

		for ( const [ before, after ] of pairs ) {
			if ( before.length !== after.length || !before.every( ( old, depth ) => isSame( old, after[ depth ] ) ) ) {
				[ ...before, ...after.flatMap( node => predecessors.get( node ) ?? [] ) ]
					.filter( old => LISTS.has( old.name ) && successors.has( old ) && !isAlike( old, successors.get( old )! ) )
					.forEach( old => unsettled.add( old ) );
			}
		}

		if ( unsettled.size === size ) {
			return matches;
		}
	}
}

function matchInOrder(
	pairs: ReadonlyArray<PathPair>, twins: ReadonlySet<Node>, mayRetype: ( old: ElementNode, current: ElementNode ) => boolean
): Matches {
	const successors = new Map<ElementNode, ElementNode>();
	const predecessors = new Map<ElementNode, ElementNode>();

	const match = ( before: Path, after: Path ): void => void before.every( ( old, depth ) => {
		const current = after[ depth ];

		if ( !current || successors.has( old ) || predecessors.has( current ) ) {
			return !!current && successors.get( old ) === current;
		}

		if ( fuse( old, current, twins ) ) {
			return true;
		}

		const fits = LISTS.has( old.name ) && LISTS.has( current.name ) ?
			isAlike( old, current ) || mayRetype( old, current ) :
			old.name === current.name && ( old.name !== 'li' || before[ depth + 1 ]?.name === after[ depth + 1 ]?.name );

		if ( fits ) {
			successors.set( old, current );
			predecessors.set( current, old );
		}

		return fits;
	} );

	// Blocks that kept their depth have the first say.
	pairs.forEach( ( [ before, after ] ) => before.length === after.length && match( before, after ) );
	pairs.forEach( ( [ before, after ] ) => before.length !== after.length && match( before, after ) );

	return { successors, predecessors };
}

/** For each container, the one of the other version that has all its blocks at the same depth, if there is one. */
function findPartners( pairs: ReadonlyArray<PathPair> ): Map<ElementNode, ElementNode | undefined> {
	const partners = new Map<ElementNode, ElementNode | undefined>();

	const relate = ( path: Path, other: Path ): void => path.forEach( ( node, depth ) => {
		const partner = path.length === other.length ? other[ depth ] : undefined;

		partners.set( node, !partners.has( node ) || partners.get( node ) === partner ? partner : undefined );
	} );

	for ( const [ before, after ] of pairs ) {
		relate( before, after );
		relate( after, before );
	}

	return partners;
}

function isAlike( old: ElementNode, current: ElementNode ): boolean {
	return tagSignature( old ) === tagSignature( current );
}

function fuse( old: ElementNode, current: ElementNode, twins: ReadonlySet<Node> ): boolean {
	return LISTS.has( old.name ) && isAlike( old, current ) && !twins.has( old ) && !twins.has( current );
}
