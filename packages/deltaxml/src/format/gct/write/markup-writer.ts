import { hasMark, isContentMark, type ElementNode, type Mark, type Node } from '@ckeditor5-redline/document';
import { spellings } from '../markup.js';
import type { Break, Breaks } from '../../breaks.js';
import { livesOf, type Life } from './lives.js';
import { Output, type RemovedTags } from './output.js';
import type { Speller } from './speller.js';

type Marks = ReadonlyArray<Mark>;

/** A node, or elements that were merged along with what lay between them. Markers can only go around the whole. */
interface Unit {
	readonly nodes: ReadonlyArray<Node>;

	/** The insertions and deletions that need markers. */
	readonly marks: Marks;
}

/** Turns marks into change tracking markup. */
export class MarkupWriter {
	private readonly output = new Output();
	private readonly insertions = new Map<Node, Mark | undefined>();

	/** For the second part of a split: the removed tags that are open around it too. */
	private readonly handedOn = new Map<Node, Array<RemovedTags>>();

	constructor( private readonly speller: Speller, private readonly breaks: Breaks, private readonly order: ( id: string ) => number ) {}

	public write( content: ReadonlyArray<Node> ): Array<Node> {
		return this.output.collect( () => this.writeNodes( content, [] ) );
	}

	/** @param active The marks that the markup around the nodes states already. */
	private writeNodes( nodes: ReadonlyArray<Node>, active: Marks ): void {
		const units: Array<Unit> = [];

		for ( let start = 0; start < nodes.length; ) {
			let end = start;

			for ( let found; ( found = this.breaks.after.get( nodes[ end ] ) )?.join && nodes.includes( found.second, end ); ) {
				end = nodes.indexOf( found.second, end );
			}

			const members = nodes.slice( start, end + 1 );
			const marks = this.markersFor( members[ 0 ] ).filter( mark => members.every( member => hasMark( member.marks, mark ) ) );

			units.push( { nodes: members, marks } );
			start = end + 1;
		}

		this.writeUnits( units, active );
	}

	private markersFor( node: Node ): Marks {
		const attribute = this.insertionAttributeOf( node );

		return node.marks.filter( mark => isContentMark( mark ) && !( attribute && hasMark( [ attribute ], mark ) ) )
			.sort( ( a, b ) => this.order( b.change ) - this.order( a.change ) );
	}

	/** The insertion that an element's attributes state, or those of the element that it was split off. */
	private insertionAttributeOf( node: Node ): Mark | undefined {
		if ( node.type !== 'element' || node.marks.some( mark => mark.type === 'wrap' ) ) {
			return undefined;
		}

		if ( !this.insertions.has( node ) ) {
			const before = this.breaks.before.get( node );

			this.insertions.set( node, before?.split ? this.insertionAttributeOf( before.first ) : this.ownInsertionOf( node ) );
		}

		return this.insertions.get( node );
	}

	private ownInsertionOf( node: ElementNode ): Mark | undefined {
		const mark = node.marks.findLast( own => own.type === 'insert' && !spellings.has( own ) ) ??
			( this.breaks.before.has( node ) || this.breaks.after.has( node ) ? node.marks.findLast( own => own.type === 'insert' ) : undefined );

		for ( let found = this.breaks.after.get( node ); mark && found?.split; found = this.breaks.after.get( found.second ) ) {
			if ( !hasMark( found.second.marks, mark ) ) {
				return undefined;
			}
		}

		return mark;
	}

	/** The mark that reaches furthest goes outermost, so that each needs as few markers as can be. */
	private writeUnits( units: ReadonlyArray<Unit>, active: Marks ): void {
		for ( let start = 0; start < units.length; ) {
			let outermost: Mark | undefined;
			let end = start;

			for ( const mark of units[ start ].marks.filter( own => !hasMark( active, own ) ) ) {
				let reach = start + 1;

				while ( units[ reach ]?.marks.some( other => hasMark( [ other ], mark ) && spellings.get( other ) === spellings.get( mark ) ) ) {
					reach++;
				}

				[ outermost, end ] = reach > end ? [ mark, reach ] : [ outermost, end ];
			}

			if ( outermost ) {
				this.writeMarked( outermost, units.slice( start, end ), active );
			} else {
				this.writeUnit( units[ end++ ].nodes, active );
			}

			start = end;
		}
	}

	private writeMarked( mark: Mark, units: ReadonlyArray<Unit>, active: Marks ): void {
		const write = (): void => this.writeUnits( units, [ ...active, mark ] );

		if ( mark.type === 'delete' ) {
			this.output.add( this.speller.removal( mark, this.output.collect( write ) ) );
		} else {
			const [ start, end ] = this.speller.insertion( mark );

			this.output.addMarker( start );
			write();
			this.output.addMarker( end );
		}
	}

	private writeUnit( nodes: ReadonlyArray<Node>, active: Marks ): void {
		const [ first ] = nodes;

		if ( first.type !== 'element' ) {
			return this.output.addLeaf( first );
		}

		this.output.leaveGap( first );

		const lives = livesOf( first );
		const last = lives.at( -1 )!;
		let tags = this.handedOn.get( first ) ?? [];
		let part = first;

		const writeContent = (): void => {
			let head = 0;

			for ( let index = 0; index < nodes.length - 1; ) {
				const found = this.breaks.after.get( part )!;
				const next = nodes.indexOf( found.second, index );

				( { head, tags } = this.writeMerge( found, head, nodes.slice( index + 1, next ), tags, active ) );
				[ part, index ] = [ found.second, next ];
			}

			this.writeNodes( part.children.slice( head ), this.inside( part, active ) );
		};

		for ( const life of lives.filter( ( { died } ) => died ) ) {
			tags.push( this.openRemovedTags( first, life, life === lives[ 0 ], active ) );
		}

		if ( last.died ) {
			writeContent();
		} else {
			const isAtBreak = this.breaks.after.has( nodes.at( -1 )! ) || this.breaks.before.has( first );

			this.output.addElement( first, () => this.hostOf( first, last, last === lives[ 0 ], active ), isAtBreak, writeContent );
		}

		// Tags that were removed before a split stood around both of its parts.
		const { split, second } = this.breaks.after.get( part ) ?? {};
		const goesOn = ( { died }: RemovedTags ): boolean => !!split && this.order( died.change ) < this.order( split.change );

		tags.filter( own => !goesOn( own ) ).reverse().forEach( own => this.output.closeRemovedTags( own ) );

		if ( second ) {
			this.handedOn.set( second, tags.filter( goesOn ) );
			this.output.enterGap( second );
		}
	}

	/**
	 * Writes what is left of the first element, and the merge.
	 *
	 * @param head How many of its children a merge before has taken.
	 */
	private writeMerge(
		{ first, second, join }: Break,
		head: number,
		between: ReadonlyArray<Node>,
		tags: ReadonlyArray<RemovedTags>,
		active: Marks
	): { head: number; tags: Array<RemovedTags> } {
		const { output } = this;
		const removal = { type: 'delete', change: join!.change } as const;
		const stays = ( node: Node ): boolean => !hasMark( node.marks, removal );
		const tail = Math.max( first.children.findLastIndex( stays ) + 1, head );
		const nextHead = second.children.some( stays ) ? second.children.findIndex( stays ) : second.children.length;
		const kept = tags.filter( own => this.order( own.died.change ) > this.order( removal.change ) );
		const lives = livesOf( second );

		this.writeNodes( first.children.slice( head, tail ), this.inside( first, active ) );

		const leading = output.collect( () => {
			this.writeNodes( first.children.slice( tail ), [ ...this.inside( first, active ), removal ] );
			tags.filter( own => !kept.includes( own ) ).reverse().forEach( own => output.closeRemovedTags( own ) );
		} );

		output.enterGap( second );

		const intermediate = output.collect( () => this.writeNodes( between, [ ...active, removal ] ) );

		output.leaveGap( second );

		const children = output.collect( () => {
			lives.slice( 0, -1 ).forEach( ( life, index ) => kept.push( this.openRemovedTags( second, life, !index, active ) ) );
			this.writeNodes( second.children.slice( 0, nextHead ), [ ...this.inside( second, active ), removal ] );
		} );

		const trailing = { ...this.hostOf( second, lives.at( -1 )!, lives.length === 1, active ), children };

		output.addMarker( this.speller.merge( join!, [ leading, intermediate, [ trailing ] ] ) );

		return { head: nextHead, tags: kept };
	}

	private openRemovedTags( node: ElementNode, life: Life, isFirst: boolean, active: Marks ): RemovedTags {
		const died = life.died!;

		return this.output.openRemovedTags( node, died, () => this.speller.removedTags( died, this.hostOf( node, life, isFirst, active ) ) );
	}

	private hostOf( node: ElementNode, life: Life, isFirst: boolean, active: Marks ): ElementNode {
		const before = this.breaks.before.get( node );
		const insertion = this.insertionAttributeOf( node );
		const birth = life.born ?? ( insertion && !hasMark( active, insertion ) ? insertion : undefined );
		const origin = isFirst && before?.split ? before : birth;

		// A split belongs to the name that the element had at the time.
		const splits = this.breaks.firstOf.get( node )?.filter( ( { split } ) => {
			const time = this.order( split!.change );

			return ( isFirst || this.order( life.born!.change ) <= time ) &&
				( !life.died || time < this.order( life.died.change ) || node.marks.includes( life.died ) );
		} );

		return this.speller.host( life, origin, splits ?? [] );
	}

	private inside( node: ElementNode, active: Marks ): Marks {
		const insertion = this.insertionAttributeOf( node );

		return insertion ? [ ...active, insertion ] : active;
	}
}
