import {
	LINE, element, flattenBlocks, isBlank, isBlock, isElement, nameSet, nestBlocks, roleOf, withChildren, withMarks,
	type ElementNode, type Leaf, type Node
} from '@ckeditor5-redline/document';
import { isAnchor } from '../anchors.js';
import type { ChangeRecord, Records, ReportDamage } from '../records.js';
import { LineRestorer, type Removal } from './restore-line.js';
import { resolveStandIns } from './stand-ins.js';
import { inTable, isTablePart, settleTableParts } from './table-parts.js';

/** Elements that hold text with no paragraph around it. An anchor that is alone in one stands in its text. */
export const TEXT_HOLDERS = nameSet( 'li dt dd td th caption figcaption legend summary address div' );

/** Puts the content of each `remove` record back at its anchor, marked as deleted. */
export function restoreRemovals( page: ReadonlyArray<Node>, records: Records, report: ReportDamage ): ReadonlyArray<Node> {
	const removalAt = ( node: Node ): ChangeRecord | undefined => {
		const record = isAnchor( node ) ? records.get( node.record ) : undefined;

		return record?.type === 'remove' ? record : undefined;
	};

	const hasRemoval = ( node: Node ): boolean => isElement( node ) ? node.children.some( hasRemoval ) : !!removalAt( node );
	const restore = ( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> =>
		restoreFlow( settleTableParts( resolveStandIns( nodes, records, report ), removalAt, report ) );

	const removalOf = ( node: Node, parent?: ElementNode ): Removal | undefined => {
		const record = removalAt( node );
		const content = record?.content ?? [];

		return record && { record, content: restore( parent && isTablePart( parent ) ? content : inTable( content ) ) };
	};

	const restoreFlow = ( nodes: ReadonlyArray<Node>, parent?: ElementNode ): ReadonlyArray<Node> => {
		if ( !nodes.some( hasRemoval ) ) {
			return nodes;
		}

		const isText = TEXT_HOLDERS.has( parent?.name ?? '' ) && nodes.every( isBlank );
		const leaves = flattenBlocks( isText ? [ element( LINE, {}, nodes ) ] : nodes ).flatMap( openEmptyList );
		const lines = new LineRestorer( removalOf );
		const following: Array<Leaf | undefined> = [];

		for ( let index = leaves.length - 2; index >= 0; index-- ) {
			following[ index ] = isBlank( leaves[ index + 1 ].node ) ? following[ index + 1 ] : leaves[ index + 1 ];
		}

		return nestBlocks( leaves.flatMap( ( leaf, index ) => {
			const { node } = leaf;
			const path = lines.currentPath( leaf.path );

			if ( !hasRemoval( node ) ) {
				return { node, path };
			}

			if ( !isElement( node ) ) {
				return betweenBlocks( removalOf( node, parent )!, path, path.at( -1 ) ?? parent );
			}

			return roleOf( node ) === 'box' ?
					{ node: withChildren( node, restoreFlow( node.children, node ) ), path } :
					lines.restore( node, path, following[ index ]?.path ?? [] );
		} ) );
	};

	return restore( page );
}

/** A list that holds only anchors has no line of text. */
function openEmptyList( leaf: Leaf ): Leaf | Array<Leaf> {
	const { node, path } = leaf;
	const isEmptyLine = isElement( node ) && node.name === LINE && !node.marks.length && node.children.every( isBlank ) &&
		node.children.some( isAnchor );

	return isEmptyLine && path.length && !TEXT_HOLDERS.has( path.at( -1 )!.name ) ? node.children.map( child => ( { node: child, path } ) ) : leaf;
}

/** Removed blocks come back whole, with the tags that they need where they stand. */
function betweenBlocks( { record, content }: Removal, path: Leaf[ 'path' ], parent: ElementNode | undefined ): Array<Leaf> {
	const isInList = parent?.name === 'ul' || parent?.name === 'ol';
	const kept = path.slice( 0, Math.max( path.length - ( record.closed?.length ?? 0 ), 0 ) );
	const blocks = content.some( isBlock ) || content.every( isBlank ) ? content : [ element( LINE, {}, content ) ];

	const fitted = blocks.flatMap( node => {
		if ( !isElement( node ) || kept.length < path.length ) {
			return node;
		}

		if ( isInList && node.name === parent.name && !Object.keys( node.attributes ).length && blocks.filter( isElement ).length === 1 ) {
			return node.children;
		}

		if ( isInList && roleOf( node ) === 'text' ) {
			return element( 'li', {}, node.name === 'p' && !Object.keys( node.attributes ).length ? node.children : [ node ] );
		}

		return parent && isTablePart( node ) ? partsFor( parent, node ) : node;
	} );

	const isStray = !isInList && !!( parent ?? path.length ) && fitted.some( node => isElement( node ) && node.name === 'li' );
	const placed = isStray && !/^(?:menu|dir)$/.test( parent!.name ) ? [ element( 'ul', {}, fitted ) ] : fitted;

	return placed.map( node => ( {
		node: isBlank( node ) ? node : withMarks( node, [ { type: 'delete', change: record.change } ] ),
		path: kept
	} ) );
}

/** Takes off the table, section and row that only wrap a removed part. */
function partsFor( parent: ElementNode, node: ElementNode ): ReadonlyArray<Node> {
	const depths = [ /^table$/, /^t(?:head|body|foot)$/, /^tr$/ ];
	const [ outer, own ] = [ parent, node ].map( ( { name } ) => depths.findIndex( pattern => pattern.test( name ) ) );

	return own < 0 || own > outer ? [ node ] : node.children.flatMap( child => isElement( child ) ? partsFor( parent, child ) : child );
}
