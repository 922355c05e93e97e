import { LISTS, isBlank, isList, tagOf, type ElementNode, type Node, type Tag } from '@ckeditor5-redline/document';
import type { Comparison } from '../comparison.js';
import { Shells, type Path, type Shell } from '../nesting.js';
import { tagSignature } from '../signatures.js';
import { matchContainers, type PathPair } from './match-containers.js';

export function startsWithSublist( { name, children }: ElementNode ): boolean {
	return name === 'li' && isList( children.find( child => !isBlank( child ) ) );
}

/** The lists, items, quotes and other containers of the merged tree. Each may stand for both an old and a new one. */
export class Containers {
	public readonly shells: Shells;

	private readonly successors: ReadonlyMap<ElementNode, ElementNode>;
	private readonly predecessors: ReadonlyMap<ElementNode, ElementNode>;
	private readonly paths = new Map<Path, Path>();
	private readonly fusing = new Set<Shell>();
	private readonly oldTags = new Map<Shell, ElementNode>();

	/** @param pairs The old and the new path of each block that both versions have. */
	constructor( pairs: ReadonlyArray<PathPair>, private readonly twins: ReadonlySet<Node>, private readonly comparison: Comparison ) {
		( { successors: this.successors, predecessors: this.predecessors } = matchContainers( pairs, twins ) );

		this.shells = new Shells( comparison );
		pairs.forEach( ( [ before, after ] ) => this.shells.anchor( this.pathOf( before ), this.pathOf( after ) ) );
	}

	/** The elements of the merged tree that stand for those of a version. */
	public pathOf( path: Path ): Path {
		if ( path.length && !this.paths.has( path ) ) {
			let parent: Shell | undefined;

			this.paths.set( path, path.map( node => parent = this.shellOf( this.successors.get( node ) ?? node, parent ) ) );
		}

		return this.paths.get( path ) ?? path;
	}

	/** Makes sure that the parts of this element find each other again, and fuse with nothing else. */
	public identify( shell: Shell ): void {
		if ( !this.fusing.has( shell ) ) {
			this.shells.identify( shell );
		}
	}

	/** A path for a `place` mark. */
	public oldTagsOf( path: Path ): Array<Tag> {
		return path.map( shell => {
			this.identify( shell );

			const { name, attributes } = this.oldTags.get( shell ) ?? shell;

			return tagOf( { name, attributes, key: shell.key } );
		} );
	}

	private shellOf( node: ElementNode, parent: Shell | undefined ): Shell {
		const old = this.predecessors.get( node );
		const fuses = LISTS.has( node.name ) && !old && !this.twins.has( node );

		return this.shells.get( parent, fuses ? tagSignature( node ) : node, () => {
			const shell: Shell = { ...node, marks: old ? this.comparison.retag( old, node ) : node.marks };

			if ( fuses ) {
				this.fusing.add( shell );
			} else if ( LISTS.has( node.name ) && ( this.twins.has( node ) || this.twins.has( old! ) ) ) {
				this.shells.identify( shell );
			}

			if ( shell.marks.length ) {
				this.oldTags.set( shell, old! );
			}

			return shell;
		} );
	}
}
