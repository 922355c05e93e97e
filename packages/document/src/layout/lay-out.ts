import { applyDecision } from '../decide/apply-decision.js';
import { LISTS, isBlock, isFormatting, roleOf } from '../html-structure.js';
import { isBreakMark, isContentMark, isTagMark, withMarks, type Mark } from '../marks.js';
import { isBlank, isElement, walk, withChildren, type ElementNode, type Node } from '../nodes.js';
import { isPieceMark } from '../tables/cell-marks.js';
import type { TrackedDocument } from '../tracked-document.js';
import { layOutBlocks } from './lay-out-blocks.js';
import { layOutInline } from './lay-out-inline.js';
import { altersTag, orderOf, type ChangeOrder } from './timeline.js';

export interface LayoutOptions {

	/** Also moves `format` marks off formatting and lists, which an editor does not hold as elements. */
	readonly forEditing?: boolean;
}

/**
 * Gives an HTML document the shape of one version of itself, which is the shape that a browser or an editor can hold.
 * No `wrap` or `unwrap` mark is left, and only text blocks have break marks. The versions stay what they were.
 */
export function layOut( document: TrackedDocument, options: LayoutOptions = {} ): TrackedDocument {
	const content = new Layout( document, !!options.forEditing ).flow( document.content );

	return content.every( ( node, index ) => node === document.content[ index ] ) && content.length === document.content.length ?
		document :
			document.with( { content } );
}

class Layout {
	private readonly order: ChangeOrder;
	private usedKeys?: Set<string | undefined>;
	private keys = 0;

	constructor( private readonly document: TrackedDocument, private readonly forEditing: boolean ) {
		this.order = orderOf( document.changes );
	}

	public flow( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		const settled = this.replaceBoxes( nodes );

		if ( !settled.some( node => this.overlaps( node ) ) ) {
			return this.inside( settled );
		}

		return this.inside( regionsOf( settled, mayRunOn ).flatMap( region => region.some( node => this.overlaps( node ) ) ?
				layOutBlocks( region, this.order, () => this.newKey() ) :
			region ) );
	}

	private inside( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		const isAltered = ( node: Node ): boolean => isFormatting( node ) &&
			( node.marks.some( this.forEditing ? altersTag : isTagMark ) || node.children.some( isAltered ) );

		const laidOut = !nodes.some( isAltered ) ? nodes :
				regionsOf( nodes ).flatMap( region => region.some( isAltered ) ? layOutInline( region, this.order ) : region );

		return laidOut.map( node => !isElement( node ) || !isBlock( node ) ? node :
				withChildren( node, roleOf( node ) === 'box' ? this.flow( node.children ) : this.inside( this.replaceBoxes( node.children ) ) ) );
	}

	private overlaps( node: Node ): boolean {
		const role = roleOf( node );

		if ( !isElement( node ) || role === 'inline' || role === 'box' ) {
			return false;
		}

		const isListPart = ( oldName?: string ): boolean => [ node.name, oldName ].some( name => name === 'li' || LISTS.has( name! ) );
		const isUnfit = ( mark: Mark ): boolean => isTagMark( mark ) ||
			role === 'container' && ( isBreakMark( mark ) || this.forEditing && mark.type === 'format' && isListPart( mark.name ) );

		return node.marks.some( isUnfit ) || node.children.some( child => this.overlaps( child ) );
	}

	/** Cells and rows cannot be held as properties. Where their tags changed, the old ones are replaced by the new. */
	private replaceBoxes( nodes: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		const isUnfit = ( mark: Mark ): boolean => isTagMark( mark ) || isBreakMark( mark );
		const unfitIn = ( some: ReadonlyArray<Node> ): Array<Mark> =>
			some.flatMap( node => roleOf( node ) === 'box' ? node.marks.filter( mark => isUnfit( mark ) && !isPieceMark( node, mark ) ) : [] );

		return !unfitIn( nodes ).length ? nodes : regionsOf( nodes ).flatMap( region => {
			const [ oldest ] = unfitIn( region ).sort( ( a, b ) => this.order.get( a.change )! - this.order.get( b.change )! );

			if ( !oldest ) {
				return region;
			}

			const ids = new Set( [ oldest.change ] );

			return ( [ [ 'reject', 'delete' ], [ 'accept', 'insert' ] ] as const ).flatMap(
				( [ verdict, type ] ) => this.replaceBoxes( applyDecision( region, { verdict, ids }, 'xml' ) )
					.map( node => withMarks( node, [ { type, change: oldest.change } ] ) )
			);
		} );
	}

	private newKey(): string {
		this.usedKeys ??= new Set( keysIn( this.document.content ) );

		do {
			this.keys++;
		} while ( this.usedKeys.has( `k${ this.keys }` ) );

		return `k${ this.keys }`;
	}
}

/** Whether some version has text at the edge of the node with no block around it. */
function mayRunOn( node: Node ): boolean {
	return !isBlock( node ) || roleOf( node ) !== 'box' && node.marks.some( isTagMark );
}

/**
 * Groups siblings that a common key or a marked break ties together. Each group can be laid out alone.
 *
 * @param isLoose Nodes that are also tied to each other, unless something that is always there stands between them.
 */
function regionsOf( nodes: ReadonlyArray<Node>, isLoose?: ( node: Node ) => boolean ): Array<Array<Node>> {
	let barriers = 0;

	const keys = nodes.map( ( node ): Array<string | number> => {
		const runsOn = !isBlank( node ) && isLoose?.( node );

		barriers += Number( !runsOn && !isBlank( node ) && !node.marks.some( isContentMark ) );

		return runsOn ? [ ...keysIn( [ node ] ), barriers ] : keysIn( [ node ] );
	} );

	const lastUse = new Map( keys.flatMap( ( found, index ) => found.map( key => [ key, index ] as const ) ) );
	const regions: Array<Array<Node>> = [];
	let end = -1;
	let openBreak: ReadonlyArray<Mark> = [];

	nodes.forEach( ( node, index ) => {
		if ( index > end && !openBreak.length ) {
			regions.push( [] );
		}

		regions.at( -1 )!.push( node );
		end = keys[ index ].reduce<number>( ( last, key ) => Math.max( last, lastUse.get( key )! ), end );

		if ( !isBlank( node ) && !node.marks.some( mark => isContentMark( mark ) && openBreak.some( open => open.change === mark.change ) ) ) {
			openBreak = trailingBreak( node );
		}
	} );

	return regions;
}

function trailingBreak( node: Node ): ReadonlyArray<Mark> {
	const own = node.marks.filter( isBreakMark );
	const last = roleOf( node ) === 'container' && ( node as ElementNode ).children.findLast( child => !isBlank( child ) );

	return own.length || !last ? own : trailingBreak( last );
}

function keysIn( nodes: ReadonlyArray<Node> ): Array<string> {
	const keys: Array<string | undefined> = [];

	walk( nodes, node => {
		keys.push( isElement( node ) ? node.key : undefined );
		node.marks.forEach( mark => mark.type === 'place' && keys.push( ...mark.path.map( tag => tag.key ) ) );
	} );

	return keys.filter( key => key !== undefined );
}
