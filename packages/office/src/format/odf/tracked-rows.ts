import {
	findElement, isBlank, isBreakMark, isContentMark, isElement, mapMarks, walk, withChildren, withMarks, withoutAttributes, type ChangeInit,
	type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';
import { contentMarkFor } from '../whole-paragraphs.js';
import type { OdfTree } from './odf-tree.js';

/* ODF cannot track a row. LibreOffice tracks its text, and says in the row's style that the row goes with that text. */

const FLAG = 'loext:text-changes-only';

function flaggedStyles( nodes: ReadonlyArray<Node>, { names }: OdfTree ): Map<string | undefined, ElementNode> {
	const styles = new Map<string | undefined, ElementNode>();

	walk( nodes, node => {
		if ( isElement( node ) && names.attribute( names.child( node, 'style:table-row-properties' ), FLAG ) === 'false' ) {
			styles.set( names.attribute( node, 'style:name' ) ?? '', node );
		}

		return names.of( node ) !== 'office:body';
	} );

	return styles;
}

function mapElements( nodes: ReadonlyArray<Node>, map: ( node: ElementNode ) => Node | Array<Node> ): Array<Node> {
	return nodes.flatMap( node => isElement( node ) ? map( withChildren( node, mapElements( node.children, map ) ) ) : node );
}

/** Marks the tracked rows of one file. What one author did to a row's cells becomes one change, since the row is one thing. */
export function markRows( nodes: ReadonlyArray<Node>, tree: OdfTree, changes: ReadonlyMap<string, ChangeInit> ): ReadonlyArray<Node> {
	const styles = flaggedStyles( nodes, tree );

	const markRow = ( row: ElementNode, type: 'insert' | 'delete' ): ElementNode => {
		const found: Array<ChangeInit> = [];
		let isCovered = true;

		walk( row.children, node => {
			const mark = node.marks.find( candidate => candidate.type === type );

			if ( !mark && tree.isFloating( node ) ) {
				return false;
			}

			if ( mark ) {
				found.push( changes.get( mark.change )! );
			} else if ( node.type === 'text' ? !isBlank( node ) : isElement( node ) && node.name.endsWith( ':frame' ) ) {
				isCovered = false;
			}

			return !mark;
		} );

		if ( !isCovered || !found.length ) {
			return row;
		}

		// A row comes with the first text in it, and goes with the last.
		const owner = found.reduce( ( best, next ) =>
			best.author !== next.author && ( next.time! < best.time! ) === ( type === 'insert' ) ? next : best );
		const first = found.find( change => change.author === owner.author )!;
		const isOwn = ( mark: Mark ): boolean => ( isBreakMark( mark ) ? contentMarkFor( mark ) : mark ).type === type &&
			changes.get( mark.change )!.author === first.author;

		return withMarks(
			withChildren( row, mapMarks( row.children, mark => isOwn( mark ) ? { ...mark, change: first.id } : mark ) ),
			[ { type, change: first.id } ]
		);
	};

	return !styles.size ? nodes : mapElements( nodes, node =>
		tree.names.of( node ) === 'table:table-row' && styles.has( tree.names.attribute( node, 'table:style-name' ) ) ?
				markRow( markRow( node, 'delete' ), 'insert' ) :
			node );
}

/** Takes the flag from the rows that are no longer tracked. Otherwise they would go with the next deletion of their text. */
export function releaseRows(
	nodes: ReadonlyArray<Node>,
	tree: OdfTree,
	isTracked: ( row: Node ) => boolean = row => row.marks.some( isContentMark )
): ReadonlyArray<Node> {
	const { names } = tree;
	const styles = flaggedStyles( nodes, tree );
	const styleOf = ( node: Node ): string | undefined =>
		names.of( node ) === 'table:table-row' ? names.attribute( node as ElementNode, 'table:style-name' ) : undefined;

	const tracked = new Set<string | undefined>();
	const released = new Set<string | undefined>();

	walk( styles.size ? nodes : [], node => {
		( isTracked( node ) ? tracked : released ).add( styleOf( node ) );
	} );

	let suffix = '.decided';

	while ( styles.size && findElement( nodes, node => !!names.attribute( node, 'style:name' )?.endsWith( suffix ) ) ) {
		suffix += '_';
	}

	const renamed = ( node: ElementNode, attribute: string ): ElementNode => (
		{ ...node, attributes: { ...node.attributes, [ names.spell( attribute ) ]: names.attribute( node, attribute ) + suffix } }
	);

	return !styles.size ? nodes : mapElements( nodes, node => {
		const name = styleOf( node ) ?? names.attribute( node, 'style:name' );

		if ( styles.get( name ) !== node ) {
			const sharesFlag = styles.has( styleOf( node ) ) && tracked.has( name ) && !isTracked( node );

			return sharesFlag ? renamed( node, 'table:style-name' ) : node;
		}

		const plain = withChildren( node, mapElements( node.children, child => withoutAttributes( child, other => other === names.spell( FLAG ) ) ) );

		return !tracked.has( name ) ? plain : released.has( name ) ? [ node, renamed( plain, 'style:name' ) ] : node;
	} );
}
