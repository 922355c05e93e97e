import { LISTS, isBlank, isList, tagOf, type ElementNode, type Node, type Tag } from '@ckeditor5-redline/document';
import type { Comparison } from '../comparison.js';
import { Shells, type Path, type Shell } from '../nesting.js';
import { tagSignature } from '../signatures.js';

export function startsWithSublist( { name, children }: ElementNode ): boolean {
	return name === 'li' && isList( children.find( child => !isBlank( child ) ) );
}

/**
 * Decides which old lists, items, quotes and other containers are which new ones. Most lists need no identity: alike ones
 * fuse when they meet, so a list may be cut or closed up with no mark.
 */
export class Containers {
	public readonly shells: Shells;

	private readonly successors = new Map<ElementNode, ElementNode>();
	private readonly predecessors = new Map<ElementNode, ElementNode>();
	private readonly paths = new Map<Path, Path>();
	private readonly fusing = new Set<Shell>();
	private readonly oldTags = new Map<Shell, ElementNode>();

	/** @param pairs The old and the new path of each block that both versions have. */
	constructor( pairs: ReadonlyArray<readonly [Path, Path]>, private readonly twins: ReadonlySet<Node>, private readonly comparison: Comparison ) {
		const partners = new Map<ElementNode, ElementNode | undefined>();

		const relate = ( path: Path, other: Path ): void => path.forEach( ( node, depth ) => {
			// An editor holds an item's list type and depth as one property, so a list in which items moved cannot change type as a whole.
			const partner = path.length === other.length ? other[ depth ] : undefined;

			partners.set( node, !partners.has( node ) || partners.get( node ) === partner ? partner : undefined );
		} );

		for ( const [ before, after ] of pairs ) {
			relate( before, after );
			relate( after, before );
		}

		const match = ( before: Path, after: Path ): void => void before.every( ( old, depth ) => {
			const current = after[ depth ];

			if ( !current || this.successors.has( old ) || this.predecessors.has( current ) ) {
				return !!current && this.successors.get( old ) === current;
			}

			if ( LISTS.has( old.name ) && LISTS.has( current.name ) ) {
				const isAlike = tagSignature( old ) === tagSignature( current );

				if ( isAlike && !twins.has( old ) && !twins.has( current ) ) {
					return true;
				}

				if ( !isAlike && ( partners.get( old ) !== current || partners.get( current ) !== old ) ) {
					return false;
				}
			} else if ( old.name !== current.name || old.name === 'li' && ( before[ depth + 1 ]?.name !== after[ depth + 1 ]?.name ) ) {
				return false;
			}

			this.successors.set( old, current );
			this.predecessors.set( current, old );

			return true;
		} );

		// Blocks that kept their depth have the first say.
		pairs.forEach( ( [ before, after ] ) => before.length === after.length && match( before, after ) );
		pairs.forEach( ( [ before, after ] ) => before.length !== after.length && match( before, after ) );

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
