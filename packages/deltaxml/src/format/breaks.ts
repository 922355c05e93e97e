import { hasMark, isBlank, isBreakMark, type ElementNode, type Mark, type Node } from '@ckeditor5-redline/document';

/** The marked break between two elements. */
export interface Break {
	readonly first: ElementNode;
	readonly second: ElementNode;
	readonly split?: Mark;
	readonly join?: Mark;
}

/** Finds the element on the other side of each marked break. */
export class Breaks {
	public readonly after = new Map<Node, Break>();
	public readonly before = new Map<Node, Break>();

	/** The splits that each element is the first part of. */
	public readonly firstOf = new Map<Node, Array<Break>>();

	constructor( content: ReadonlyArray<Node>, private readonly order: ( id: string ) => number ) {
		this.visit( content, [] );
	}

	/** @param open The breaks that have not met their second element, innermost last. */
	private visit( nodes: ReadonlyArray<Node>, open: Array<Omit<Break, 'second'>> ): void {
		// For each part so far, the part that it was split off.
		const origins = new Map<Node, ElementNode>();

		for ( const node of nodes.filter( child => !isBlank( child ) ) ) {
			const last = open.at( -1 );

			if ( last && !liesWithin( node, last ) ) {
				open.pop();

				if ( node.type === 'element' ) {
					this.add( { ...last, second: node }, origins );
				}
			}

			if ( node.type !== 'element' ) {
				continue;
			}

			// Tags that a later change put around one part stand between it and the other.
			const isWrapper = node.marks.some( mark => mark.type === 'wrap' ) && !node.marks.some( isBreakMark ) && !this.before.has( node );

			this.visit( node.children, isWrapper ? open : [] );

			// A break that comes or goes with its element says nothing more.
			const [ split, join ] = ( [ [ 'split', 'insert' ], [ 'join', 'delete' ] ] as const ).map( ( [ type, whole ] ) => node.marks.find(
				mark => mark.type === type && !hasMark( node.marks, { type: whole, change: mark.change } )
			) );

			if ( split || join ) {
				open.push( { first: node, split, join } );
			}
		}
	}

	private add( found: Break, origins: Map<Node, ElementNode> ): void {
		this.after.set( found.first, found );
		this.before.set( found.second, found );

		if ( !found.split ) {
			return;
		}

		// Parts that were split off later are joined again by the time that this split is undone, and lose their attributes.
		let origin = found.first;

		while ( origins.has( origin ) && this.order( this.before.get( origin )!.split!.change ) > this.order( found.split.change ) ) {
			origin = origins.get( origin )!;
		}

		origins.set( found.second, origin );
		this.firstOf.set( origin, this.firstOf.get( origin ) ?? [] );
		this.firstOf.get( origin )!.push( found );
	}
}

function liesWithin( { marks }: Node, { split, join }: Omit<Break, 'second'> ): boolean {
	return marks.some( ( { type, change } ) => change === split?.change && ( type === 'insert' || type === 'note' ) ||
		change === join?.change && type === 'delete' );
}
