import { findElement, isElement, withChildren, type ElementNode, type Node } from '@ckeditor5-redline/document';
import { ODF } from '@ckeditor5-redline/vocabularies';

export type Prefix = keyof typeof ODF;

/** Spells names with the prefixes that a document's root element declares. */
export class OdfNames {
	private readonly prefixes = new Map<string, string>();
	private readonly root: ElementNode | undefined;
	private readonly missing = new Set<Prefix>();

	constructor( content: ReadonlyArray<Node> ) {
		const declares = ( node: ElementNode ): boolean => Object.values( node.attributes ).includes( ODF.text );

		this.root = findElement( content, node => /^(?!.*styles$)/.test( node.name ) && declares( node ) );

		for ( const [ name, uri ] of Object.entries( this.root?.attributes ?? {} ).filter( ( [ key ] ) => /^xmlns\b/.test( key ) ) ) {
			this.prefixes.set( uri, name === 'xmlns' ? '' : `${ name.slice( 'xmlns:'.length ) }:` );
		}
	}

	/** A name to look for. */
	public of( prefix: Prefix, local: string ): string {
		return ( this.prefixes.get( ODF[ prefix ] ) ?? `${ prefix }:` ) + local;
	}

	/** A name to write. */
	public use( prefix: Prefix, local: string ): string {
		if ( !this.prefixes.has( ODF[ prefix ] ) ) {
			this.missing.add( prefix );
		}

		return this.of( prefix, local );
	}

	/** Declares the prefixes that have come into use. A fragment that declares none gets none. */
	public declare( content: ReadonlyArray<Node> ): ReadonlyArray<Node> {
		const added = Object.fromEntries( [ ...this.missing ].map( prefix => [ `xmlns:${ prefix }`, ODF[ prefix ] ] ) );
		const root = this.missing.size && this.root && findElement( content, node => node.attributes === this.root!.attributes );

		return root ? replaceElement( content, root, { ...root, attributes: { ...root.attributes, ...added } } ) : content;
	}
}

export function replaceElement( nodes: ReadonlyArray<Node>, old: ElementNode, ...others: Array<Node> ): Array<Node> {
	return nodes.flatMap( node => {
		if ( node === old ) {
			return others;
		}

		return isElement( node ) ? withChildren( node, replaceElement( node.children, old, ...others ) ) : node;
	} );
}
