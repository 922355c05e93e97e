import {
	element, findElement, flattenBlocks, flattenInline, isBlank, isElement, nest, nestBlocks, roleOf, withChildren, withMarks,
	type ElementNode, type Leaf, type Mark, type Node
} from '@ckeditor5-redline/document';
import { childNamed, type ChangeRecord } from './records.js';

/** Puts the content of each `remove` record back at its anchor, marked as deleted. */
export function restoreRemovals( nodes: ReadonlyArray<Node>, records: ReadonlyMap<string, ChangeRecord> ): ReadonlyArray<Node> {
	const removalAt = ( node: Node ): ChangeRecord | undefined => {
		const record = isElement( node ) && node.name === 'change' ? records.get( node.attributes.id ) : undefined;

		return record?.node.name === 'remove' ? record : undefined;
	};

	const restoreLine = ( { node, path }: Leaf ): Array<Leaf> => {
		const leaves = flattenInline( ( node as ElementNode ).children );
		const index = leaves.findIndex( leaf => removalAt( leaf.node ) );

		if ( index < 0 ) {
			return [ { node, path } ];
		}

		const line = node as ElementNode;
		const { node: record, change } = removalAt( leaves[ index ].node )!;
		const deletion: Array<Mark> = [ { type: 'delete', change: change.id } ];
		const removed = ( childNamed( record, 'removedcontent' ) ?? record ).children
			.filter( child => !isElement( child ) || !/^(close|open)tags$/.test( child.name ) );

		const blocks = flattenBlocks( removed ).filter( leaf => !isBlank( leaf.node ) );
		const opened = nestOf( childNamed( record, 'opentags' ) );
		const inline = ( leaf: Leaf | undefined ): Array<Leaf> => ( isElement( leaf?.node ) ? leaf.node.children : [] )
			.map( child => ( { node: withMarks( child, deletion ), path: leaves[ index ].path } ) );

		const [ before, after ] = [ leaves.slice( 0, index ), leaves.slice( index + 1 ) ];

		if ( blocks.length < 2 && !opened.length ) {
			return restoreLine( { node: { ...line, children: nest( [ ...before, ...inline( blocks[ 0 ] ), ...after ] ) }, path } );
		}

		const isBreakOnly = blocks.length === 1 && ( blocks[ 0 ].node as ElementNode ).children.every( isBlank );
		const last = blocks.length > 1 ? blocks.at( -1 ) : undefined;
		const closed = nestOf( childNamed( record, 'closetags' ) ).filter( tag => roleOf( tag ) === 'container' );
		const tag = opened.find( other => roleOf( other ) === 'text' ) ?? ( opened.length ? element( '#line' ) : line );
		const kept = path.slice( 0, path.length - closed.length );
		const head = nest( [ ...before, ...isBreakOnly ? [] : inline( blocks[ 0 ] ) ] );

		return [
			{ node: { ...line, children: head, marks: [ { type: 'join', change: change.id } ] }, path },
			...blocks.slice( 1, -1 ).map( leaf => ( { node: withMarks( leaf.node, deletion ), path: [ ...kept, ...leaf.path ] } ) ),
			...restoreLine( {
				node: element( tag.name, tag.attributes, nest( [ ...inline( last ), ...after ] ) ),
				path: [ ...kept, ...opened.filter( other => roleOf( other ) === 'container' ) ]
			} )
		];
	};

	if ( !findElement( nodes, node => !!removalAt( node ) ) ) {
		return nodes;
	}

	return nestBlocks( flattenBlocks( nodes ).flatMap( leaf => {
		if ( roleOf( leaf.node ) === 'box' ) {
			const box = leaf.node as ElementNode;

			return { ...leaf, node: withChildren( box, restoreRemovals( box.children, records ) ) };
		}

		return isElement( leaf.node ) ? restoreLine( leaf ) : leaf;
	} ) );
}

/** The elements of `closeTags` or `openTags`, outermost first. */
function nestOf( node: ElementNode | undefined ): Array<ElementNode> {
	const child = node?.children.find( isElement );

	return child ? [ element( child.name, child.attributes ), ...nestOf( child ) ] : [];
}
