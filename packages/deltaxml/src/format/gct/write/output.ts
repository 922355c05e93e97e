import { NO_MARKS, isBreakMark, type ElementNode, type Mark, type Node } from '@ckeditor5-redline/document';

/** A pair of removed tags whose start marker has been written. */
export interface RemovedTags {
	readonly died: Mark;
	readonly end: ElementNode;
	readonly identity?: string;
}

/** What an end marker becomes when its element turns out to go on. */
const NOTHING: Node = { type: 'text', value: '', marks: NO_MARKS };

/** The markup as it is written. Fragments of one element that only overlapping tags keep apart become one element again. */
export class Output {
	private siblings: Array<Node> = [];

	/** Markers that can be moved into the element before them. */
	private readonly markers = new Set<Node>();
	private readonly identities = new Map<Node, string>();
	private readonly endIdentities = new Map<Node, string>();
	private readonly ends = new Map<string, { tags: RemovedTags; siblings: Array<Node>; index: number; progress: number }>();

	/** Grows with everything written that a pair of removed tags cannot be stretched over. */
	private progress = 0;

	/** By the element after a break: the progress before the break. Tags that go on across it skip what lies between. */
	private readonly gaps = new Map<Node, number>();
	private steps = 0;

	/** Gives what `write` writes. */
	public collect( write: () => void, into: Array<Node> = [] ): Array<Node> {
		const outer = this.siblings;

		this.siblings = into;
		write();
		this.siblings = outer;

		return into;
	}

	public add( node: Node ): void {
		this.siblings.push( node );
	}

	public addLeaf( node: Node ): void {
		this.add( node );
		this.progress = ++this.steps;
	}

	public addMarker( marker: ElementNode ): void {
		this.markers.add( marker );
		this.add( marker );
	}

	public enterGap( second: Node ): void {
		this.gaps.set( second, this.progress );
	}

	public leaveGap( second: Node ): void {
		this.progress = this.gaps.get( second ) ?? this.progress;
	}

	/** @param isAtBreak Whether one of its tags is absent from older versions, as those at a split are. */
	public addElement( node: ElementNode, create: () => ElementNode, isAtBreak: boolean, writeContent: () => void ): void {
		const identity = identityOf( node );
		const isFirm = !isAtBreak && identity === undefined && !node.marks.some( mark => mark.type === 'wrap' );
		const index = identity === undefined ? -1 : this.siblings.findLastIndex( sibling => !this.markers.has( sibling ) && sibling !== NOTHING );
		const goesOn = index >= 0 && this.identities.get( this.siblings[ index ] ) === identity;
		const written = goesOn ? this.siblings[ index ] as ElementNode : create();
		const children = written.children as Array<Node>;

		if ( goesOn ) {
			this.siblings.splice( index + 1 ).forEach( marker => this.move( marker, children ) );
		} else {
			this.add( written );
		}

		if ( identity !== undefined ) {
			this.identities.set( written, identity );
		}

		this.progress = isFirm ? ++this.steps : this.progress;
		this.collect( writeContent, children );
		this.progress = isFirm ? ++this.steps : this.progress;
	}

	public openRemovedTags( node: ElementNode, died: Mark, create: () => [ElementNode, ElementNode] ): RemovedTags {
		const identity = node.key === undefined ? undefined : `${ died.change } ${ identityOf( node ) }`;
		const earlier = this.ends.get( identity! );

		if ( earlier?.progress === this.progress ) {
			earlier.siblings[ earlier.index ] = NOTHING;
			this.ends.delete( identity! );

			return earlier.tags;
		}

		const [ start, end ] = create();

		this.addMarker( start );

		return { died, end, identity };
	}

	public closeRemovedTags( tags: RemovedTags ): void {
		if ( tags.identity !== undefined ) {
			this.ends.set( tags.identity, { tags, siblings: this.siblings, index: this.siblings.length, progress: this.progress } );
			this.endIdentities.set( tags.end, tags.identity );
		}

		this.addMarker( tags.end );
	}

	private move( marker: Node, siblings: Array<Node> ): void {
		Object.assign( this.ends.get( this.endIdentities.get( marker )! ) ?? {}, { siblings, index: siblings.length } );
		siblings.push( marker );
	}
}

/** Fragments are one element if they have the same key, and the same changes. */
function identityOf( { key, marks }: ElementNode ): string | undefined {
	return key === undefined ? undefined : JSON.stringify( [ key, marks.filter( mark => !isBreakMark( mark ) && mark.type !== 'note' ) ] );
}
