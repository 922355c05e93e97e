import {
	LINE, element, groupLines, isBlank, isBlock, nameSet, roleOf, type ElementNode, type Leaf, type Node
} from '@ckeditor5-redline/document';
import { Item } from '../align/align.js';
import type { Path } from '../nesting.js';
import { startsWithSublist } from './containers.js';
import { UNMARKABLE_PARENTS, keepsSpace, type Signatures } from '../signatures.js';

/** Their content is not shown as text, and takes no marks. */
const OPAQUE = nameSet( 'title style' );

/** The family of all blocks of inline content. */
export const TEXT = '#text';

/** A text block, a box or a comment, with the containers around it. */
export class Block extends Item {
	/** The white space before it, and that after it at the end of its containers. */
	public leading: Array<Leaf> = [];
	public readonly trailing: Array<Leaf> = [];

	/** @param isLiteral Whether an element around it keeps white space. */
	constructor( public readonly node: Node, public readonly path: Path, public readonly isLiteral: boolean, signatures: Signatures ) {
		const family = familyOf( node );

		super(
			[ node ],
			family === TEXT ? signatures.ofContent( node as ElementNode, isLiteral ) : ~signatures.of( node, isLiteral ),
			family,
			`${ path.map( container => container.name ) } ${ family === TEXT ? ( node as ElementNode ).name : family }`
		);
	}
}

function familyOf( node: Node ): string | undefined {
	if ( node.type !== 'element' || OPAQUE.has( node.name ) ) {
		return undefined;
	}

	if ( roleOf( node ) === 'text' ) {
		return !node.children.some( isBlock ) ? TEXT : keepsSpace( node ) ? undefined : node.name;
	}

	// A decision removes a table or a figure that it empties, so one that is empty on purpose is never filled.
	const isEmpty = node.children.every( child => isBlank( child ) || ( child as ElementNode ).name === 'colgroup' );

	return isEmpty && ( node.name === 'table' || node.name === 'figure' ) ? `empty ${ node.name }` : node.name;
}

/** The blocks of a root or a box, and the white space after the last. */
export function readBlocks( parent: ElementNode, isLiteral: boolean, signatures: Signatures ): { blocks: Array<Block>; rest: Array<Node> } {
	const blocks: Array<Block> = [];
	let blanks: Array<Leaf> = [];

	const visit = ( { name, children }: ElementNode, path: Path, keeps: boolean ): void => {
		const isEmpty = path.length > 0 && children.every( isBlank );
		const nodes = isEmpty ? [ element( LINE, {}, children ) ] : groupLines( children );

		// An editor gives such an item an empty line of its own.
		for ( const node of path.length && startsWithSublist( path.at( -1 )! ) ? [ element( LINE ), ...nodes ] : nodes ) {
			if ( node.type === 'element' && roleOf( node ) === 'container' ) {
				visit( node, [ ...path, node ], keeps || keepsSpace( node ) );
				blanks.splice( 0 ).forEach( blank => blocks.at( -1 )!.trailing.push( blank ) );
			} else if ( node.type === 'element' || node.type === 'comment' && !UNMARKABLE_PARENTS.has( name ) ) {
				blocks.push( new Block( node, path, keeps, signatures ) );
				blocks.at( -1 )!.leading = blanks;
				blanks = [];
			} else {
				blanks.push( { node, path } );
			}
		}
	};

	visit( parent, [], isLiteral );

	return { blocks, rest: blanks.map( blank => blank.node ) };
}
