import {
	LINE, NO_MARKS, attributeOf, isBlank, isBlock, isElement, revertTag, roleOf, type ElementNode, type Mark, type Node, type Tag
} from '@ckeditor5-redline/document';
import { createAnchor, isAnchor, isPadding, type Anchor } from '../anchors.js';
import type { NoteAnchor } from '../origin.js';
import type { ChangeRecord, Property } from '../records.js';

/** Files a record and gives its id. */
export type AddRecord = ( record: Omit<ChangeRecord, 'id'> ) => string;

/** Turns the marks that are left once removals are cut into anchors. Neighbours that one change owns share one range. */
export class AnchorPlacer {
	/** The end anchors directly behind the last content, by mark. Each is taken back if what comes next continues its range. */
	private ends = new Map<string, Anchor>();
	private readonly takenBack = new Set<Node>();

	/** The inserted breaks whose range has yet to reach the text after them. */
	private splits: Array<string> = [];

	constructor( private readonly add: AddRecord, private readonly noteAnchorOf: ( change: string ) => NoteAnchor | undefined ) {}

	public place( nodes: ReadonlyArray<Node> ): Array<Node> {
		const clean = ( some: ReadonlyArray<Node> ): Array<Node> => some.filter( node => !this.takenBack.has( node ) ).flatMap(
			node => !isElement( node ) ? node : node.name === LINE ? clean( node.children ) : { ...node, children: clean( node.children ) }
		);

		return clean( this.visit( nodes, false ) );
	}

	private visit( nodes: ReadonlyArray<Node>, isText: boolean ): Array<Node> {
		return nodes.flatMap( node => {
			if ( !isText && isPadding( node ) && !node.marks.length ) {
				return node;
			}

			const own = isElement( node ) ? this.nameOnElement( node ) : undefined;
			const keys = node.marks.filter(
				mark => ( mark.type === 'insert' || mark.type === 'note' ) && !own?.named.includes( mark )
			).map( keyOf );
			const starts: Array<Node> = [];
			const records = keys.map( key => this.resume( key, starts ) );
			const content = isElement( node ) ? this.visitElement( node, own!.attributes, keys ) : { ...node, marks: NO_MARKS };

			if ( !isElement( node ) || !node.children.length && roleOf( node ) !== 'text' ) {
				this.interrupt( isAnchor( node ) || isBlank( node ) );
			}

			const ends = keys.map( ( key, index ) => this.suspend( key, records[ index ] ) ).reverse();
			const ranges = own?.ranges ?? [];
			const inside = ( own?.points ?? [] ).map( id => createAnchor( id, 'both' ) );

			return [
				...starts,
				...ranges.map( id => createAnchor( id, 'start' ) ),
				inside.length && isElement( content ) ? { ...content, children: [ ...inside, ...content.children ] } : content,
				...ranges.map( id => createAnchor( id, 'end' ) ).reverse(),
				...ends
			];
		} );
	}

	private visitElement( node: ElementNode, attributes: ElementNode[ 'attributes' ], keys: ReadonlyArray<string> ): ElementNode {
		const role = roleOf( node );
		const children: Array<Node> = [];

		if ( role === 'text' ) {
			const reached = this.splits.filter( key => !keys.includes( key ) && this.ends.has( key ) );

			this.splits = this.splits.filter( key => keys.includes( key ) );
			reached.forEach( key => children.push( this.suspend( key, this.resume( key, children ) ) ) );
		} else if ( role === 'box' ) {
			this.interrupt( true );
		}

		const waiting = this.splits;

		this.splits = role === 'box' ? [] : waiting;
		this.visit(
			node.children,
			role === 'text' || role === 'inline' || !node.children.some( isBlock )
		).forEach( child => children.push( child ) );

		if ( role === 'text' ) {
			const splits = node.marks.filter( mark => mark.type === 'split' ).map( keyOf ).filter( key => !keys.includes( key ) );
			const records = splits.map( key => this.resume( key, children ) );

			this.interrupt( true );
			this.splits = [ ...waiting, ...splits ];
			splits.forEach( ( key, index ) => children.push( this.suspend( key, records[ index ] ) ) );
		} else if ( role === 'box' ) {
			this.interrupt( true );
			this.splits = waiting;
		}

		return { ...node, attributes, children, marks: NO_MARKS };
	}

	/** Gives the record of the range that goes on here, or starts a new one. */
	private resume( key: string, into: Array<Node> ): string {
		const end = this.ends.get( key );

		if ( end ) {
			this.takenBack.add( end );
			this.ends.delete( key );

			return end.record;
		}

		const id = this.add( { type: key.startsWith( '+' ) ? 'insert' : 'note', change: key.slice( 1 ) } );

		into.push( createAnchor( id, 'start' ) );

		return id;
	}

	private suspend( key: string, record: string ): Anchor {
		return this.ends.set( key, createAnchor( record, 'end' ) ).get( key )!;
	}

	/** @param keepsNotes A note runs on over what shows nothing, such as the edge of a block. */
	private interrupt( keepsNotes: boolean ): void {
		if ( this.ends.size ) {
			this.ends = new Map( [ ...this.ends ].filter( ( [ key ] ) => keepsNotes && key.startsWith( '?' ) ) );
		}
	}

	/** Files the records about an element's own tag. A block names one in `changeid`; the others stand around it. */
	private nameOnElement( node: ElementNode ): {
		attributes: Tag[ 'attributes' ]; ranges: Array<string>; points: Array<string>; named: Array<Mark>;
	} {
		const [ ranges, points, named ]: [Array<string>, Array<string>, Array<Mark>] = [ [], [], [] ];
		let changeId: string | undefined;
		let tag: Tag = node;

		for ( const mark of node.name === LINE ? [] : [ ...node.marks ].reverse() ) {
			const { change } = mark;

			if ( mark.type === 'format' ) {
				const isNamed = isBlock( node ) && changeId === undefined;
				const properties = Object.entries( mark.attributes ?? {} ).sort().map( ( [ name, original ] ): Property => (
					{ name, tag: isNamed ? undefined : node.name, original: original ?? undefined, new: attributeOf( tag, name ) }
				) );

				const id = this.add( { type: 'setproperties', change, properties } );

				tag = revertTag( tag, mark );
				changeId = isNamed ? id : changeId;
				ranges.unshift( ...isNamed ? [] : [ id ] );
			} else if ( mark.type === 'note' && this.noteAnchorOf( change ) === 'inside' ) {
				points.push( this.add( { type: 'note', change } ) );
				named.push( mark );
			} else if ( mark.type === 'note' && this.noteAnchorOf( change ) === 'attribute' && changeId === undefined ) {
				changeId = this.add( { type: 'note', change } );
				named.push( mark );
			}
		}

		return { attributes: changeId === undefined ? node.attributes : { ...node.attributes, changeid: changeId }, ranges, points, named };
	}
}

function keyOf( { type, change }: Mark ): string {
	return ( type === 'note' ? '?' : '+' ) + change;
}
