import {
	isBirth, isContentMark, isDeath, isElement, isTagMark, revertTag, walk, type ElementNode, type Mark, type Node, type Tag,
	type TrackedDocument
} from '@ckeditor5-redline/document';
import { Breaks } from '../breaks.js';
import { CHANGED_IN, VERSION_ORDER, listOf, type TagRole } from './names.js';

/** An element's tags in one version. */
export interface VersionTag extends Tag {
	readonly role: TagRole;
}

/** What each version of a delta has of a document. These are the old and the new one, unless it was read from a merge. */
export class Versions {
	public readonly labels: ReadonlyArray<string>;

	private readonly breaks: Breaks;
	private readonly changedIn: ReadonlyMap<string, ReadonlyArray<string>>;

	/** By version: for each element that is only a part there, all the parts. */
	private readonly runs: Map<string, Map<Node, Array<ElementNode>>>;

	constructor( { changes, content }: TrackedDocument ) {
		const order = changes[ 0 ].data?.[ VERSION_ORDER ];
		const isMerge = order !== undefined && changes.every( change => change.data?.[ VERSION_ORDER ] === order );

		this.breaks = new Breaks( content, () => 0 );
		this.labels = isMerge ? listOf( order ) : [ 'A', 'B' ];
		this.changedIn = new Map( changes.map( ( { id, data } ) => [ id, isMerge ? listOf( data![ CHANGED_IN ] ) : [ 'B' ] ] ) );
		this.runs = new Map( this.labels.map( label => [ label, this.findRuns( content, label ) ] ) );
	}

	public isApplied( { change }: Mark, label: string ): boolean {
		return this.changedIn.get( change )!.includes( label );
	}

	public has( node: Node, label: string ): boolean {
		return this.holds( node.marks.filter( isContentMark ), label );
	}

	/** The marks of the break between an element and the one before it. */
	public breakBefore( node: Node ): Array<Mark> {
		const { split, join } = this.breaks.before.get( node ) ?? {};

		return [ split ?? [], join ?? [] ].flat();
	}

	public tagOf( node: ElementNode, label: string ): VersionTag | undefined {
		if ( !this.holds( node.marks.filter( isTagMark ), label ) ) {
			return undefined;
		}

		const run = this.runs.get( label )!.get( node ) ?? [ node ];
		const formats = run[ 0 ].marks.filter( mark => mark.type === 'format' );
		const cutRole = node === run[ 0 ] ? 'deltaTagStart' : node === run.at( -1 ) ? 'deltaTagEnd' : 'deltaTagMiddle';
		const settled = new Set<string>();

		// Each attribute has the value that the version's last change to it gave it.
		const { name, attributes } = formats.reduceRight<Tag>( ( tag, mark ) => {
			const open = Object.entries( mark.attributes ?? {} ).filter( ( [ attribute ] ) => !settled.has( attribute ) );

			if ( this.isApplied( mark, label ) ) {
				open.forEach( ( [ attribute ] ) => settled.add( attribute ) );

				return tag;
			}

			return revertTag( tag, { ...mark, attributes: Object.fromEntries( open ) } );
		}, run[ 0 ] );

		return { name, attributes, role: run.length > 1 ? cutRole : 'deltaTag' };
	}

	private holds( marks: ReadonlyArray<Mark>, label: string ): boolean {
		return marks.every( mark => this.isApplied( mark, label ) ? !isDeath( mark ) : !isBirth( mark ) );
	}

	private findRuns( content: ReadonlyArray<Node>, label: string ): Map<Node, Array<ElementNode>> {
		const runs = new Map<Node, Array<ElementNode>>();
		const byKey = new Map<string | undefined, Array<ElementNode>>();

		walk( content, node => {
			if ( !isElement( node ) || !this.has( node, label ) ) {
				return false;
			}

			const before = this.breaks.before.get( node );
			const isJoined = before && !this.holds( this.breakBefore( node ), label );

			if ( isJoined || node.key !== undefined || this.breaks.after.has( node ) ) {
				const run = isJoined && runs.get( before.first ) || byKey.get( node.key ) || [];

				run.push( node );
				runs.set( node, run );

				if ( node.key !== undefined ) {
					byKey.set( node.key, run );
				}
			}
		} );

		return runs;
	}
}
