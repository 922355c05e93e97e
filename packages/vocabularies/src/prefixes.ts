import { walk, type ElementNode, type Node, type Tag } from '@ckeditor5-redline/document';

/**
 * Translates between a document's prefixes and the usual ones. Office files bind each prefix once, so unlike
 * `Namespaces` this has no scopes, and can name a node without knowing where it stands.
 */
export class Prefixes {
	private readonly usual = new Map<string, string>();
	private readonly spelled = new Map<string, string>();
	private readonly names = new Map<string, string>();

	/** @param known The namespaces that each usual prefix stands for. A prefix that is not declared is taken as it is. */
	constructor( nodes: ReadonlyArray<Node>, known: Readonly<Record<string, string | ReadonlyArray<string>>> ) {
		const byUri = new Map( Object.entries( known ).flatMap( ( [ prefix, uris ] ) => [ uris ].flat().map( uri => [ uri, prefix ] ) ) );

		walk( nodes, node => {
			for ( const name in ( node as ElementNode ).attributes ) {
				const usual = name === 'xmlns' || name.startsWith( 'xmlns:' ) ? byUri.get( ( node as ElementNode ).attributes[ name ] ) : undefined;

				if ( usual !== undefined ) {
					this.usual.set( name.slice( 'xmlns:'.length ), usual );
					this.spelled.set( usual, this.spelled.get( usual ) || name.slice( 'xmlns:'.length ) );
				}
			}
		} );
	}

	/** The name of an element with its usual prefix. Empty for other nodes. */
	public of( node: Node | undefined ): string {
		return node?.type === 'element' ? this.toUsual( node.name ) : '';
	}

	/** A usual name as the document spells it. */
	public spell( name: string ): string {
		const [ prefix, local ] = name.split( ':' );
		const spelled = this.spelled.get( prefix ) ?? prefix;

		return spelled ? `${ spelled }:${ local }` : local;
	}

	public attribute( tag: Tag | undefined, name: string ): string | undefined {
		for ( const spelled in tag?.attributes ) {
			if ( this.toUsual( spelled ) === name ) {
				return tag.attributes[ spelled ];
			}
		}
	}

	/** Follows a path of child elements. */
	public child( node: ElementNode | undefined, ...path: Array<string> ): ElementNode | undefined {
		return path.reduce( ( parent, name ) => parent?.children.find( child => this.of( child ) === name ) as ElementNode | undefined, node );
	}

	public children( node: ElementNode | undefined, name: string ): Array<ElementNode> {
		return node?.children.filter( ( child ): child is ElementNode => this.of( child ) === name ) ?? [];
	}

	private toUsual( name: string ): string {
		let known = this.names.get( name );

		if ( known === undefined ) {
			const colon = name.indexOf( ':' );
			const usual = this.usual.get( name.slice( 0, Math.max( colon, 0 ) ) );

			this.names.set( name, known = usual ? `${ usual }:${ name.slice( colon + 1 ) }` : name );
		}

		return known;
	}
}
