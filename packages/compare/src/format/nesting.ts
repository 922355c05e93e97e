import { NO_MARKS, isBlank, isFormatting, sharedDepth, type ElementNode, type Mark, type Node } from '@ckeditor5-redline/document';
import type { Comparison } from './comparison.js';
import { tagSignature } from './signatures.js';

/** An element of the merged tree. It gets its key once it is known to need one. */
export type Shell = ElementNode & { key?: string };

export type Path = ReadonlyArray<ElementNode>;

/** Makes the elements of the merged tree, so that old and new content can stand in the same ones. */
export class Shells {
	private readonly children = new Map<Shell | undefined, Map<unknown, Shell>>();

	/** The shells that hold something which stays where it is, whatever is decided. */
	private readonly anchored = new Set<Shell>();

	constructor( private readonly comparison: Comparison ) {}

	/** The one shell inside `parent` that has this identity. */
	public get( parent: Shell | undefined, identity: unknown, make: () => Shell ): Shell {
		const known = this.children.get( parent ) ?? this.children.set( parent, new Map() ).get( parent )!;

		return known.get( identity ) ?? known.set( identity, make() ).get( identity )!;
	}

	public identify( shell: Shell ): void {
		shell.key ??= this.comparison.newKey();
	}

	public anchor( before: Path, after: Path ): void {
		for ( let depth = sharedDepth( before, after ) - 1; depth >= 0 && !this.anchored.has( after[ depth ] ); depth-- ) {
			this.anchored.add( after[ depth ] );
		}
	}

	/** Takes `anchor()` back for shells that are cut in parts, of which one may hold nothing that stays. */
	public release( shells: Path ): void {
		shells.forEach( shell => this.anchored.delete( shell ) );
	}

	/**
	 * The path for inserted or deleted content. An element that would be left behind empty gets a fragment of its own,
	 * which has the mark and so goes with the content.
	 */
	public detach( path: Path, mark: Mark, outlivesContent: ( shell: Shell ) => boolean ): Path {
		const first = path.findIndex( shell => !this.anchored.has( shell ) && outlivesContent( shell ) );

		return first < 0 ? path : path.map( ( shell, depth ) => {
			if ( depth < first ) {
				return shell;
			}

			if ( depth === first || outlivesContent( shell ) || shell.name === 'li' || shell.name === 'blockquote' ) {
				this.identify( shell );
			}

			return this.get( shell, `${ mark.type } ${ mark.change }`, () => ( { ...shell, marks: depth === first ? [ mark ] : NO_MARKS } ) );
		} );
	}
}

/**
 * Finds formatting and lists that directly follow an alike element, and that element. A decision would fuse them, so they
 * need keys.
 */
export function findTwins( nodes: ReadonlyArray<Node>, opens: ( node: ElementNode ) => boolean, twins = new Set<Node>() ): Set<Node> {
	let previous: ElementNode | undefined;

	for ( const node of nodes ) {
		if ( node.type === 'element' && opens( node ) ) {
			if ( previous?.name === node.name && tagSignature( previous ) === tagSignature( node ) ) {
				twins.add( previous ).add( node );
			}

			findTwins( node.children, opens, twins );
			previous = node;
		} else if ( previous && ( isFormatting( previous ) || !isBlank( node ) ) ) {
			previous = undefined;
		}
	}

	return twins;
}
