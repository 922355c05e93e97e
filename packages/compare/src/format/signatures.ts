import {
	groupLines, isBlank, isBlock, isFormatting, nameSet, roleOf, type ElementNode, type Node, type Tag
} from '@ckeditor5-redline/document';

/** Attributes that editors make up anew on each load. */
export const GENERATED_ATTRIBUTES = nameSet( 'data-list-item-id' );

/** Elements in which nothing may stand around a comment, so that it cannot be marked. */
export const UNMARKABLE_PARENTS = nameSet( 'html head ul ol dl menu table thead tbody tfoot tr colgroup' );

const PREFORMATTED = nameSet( 'pre listing textarea script style xmp plaintext' );

/** Whether white space renders as it is written in this element. */
export function keepsSpace( { name, attributes }: Tag ): boolean {
	return PREFORMATTED.has( name ) || 'style' in attributes && /white-space(?:-collapse)?\s*:\s*(?:pre|break-spaces)/i.test( attributes.style );
}

export function keepsSpaceInside( nodes: ReadonlyArray<Node> ): boolean {
	return nodes.some( node => isFormatting( node ) && ( keepsSpace( node ) || keepsSpaceInside( node.children ) ) );
}

/** Equal for tags that differ only in the order of their attributes, or in generated ones. */
export function tagSignature( { name, attributes }: Tag ): string {
	const names = Object.keys( attributes ).filter( attribute => !GENERATED_ATTRIBUTES.has( attribute ) );

	return names.length ? name + JSON.stringify( names.sort().map( attribute => [ attribute, attributes[ attribute ] ] ) ) : name;
}

/**
 * Says what "the same" means: two nodes get one number exactly when they differ in nothing but what a comparison ignores.
 * Parsed text never holds U+0000, so that sets tags apart from text.
 */
export class Signatures {
	private readonly numbers = new Map<string, number>();
	private readonly known = new Map<Node, number>();

	public number( value: string ): number {
		let number = this.numbers.get( value );

		if ( number === undefined ) {
			this.numbers.set( value, number = this.numbers.size );
		}

		return number;
	}

	/** @param isLiteral Whether an element around the node keeps white space. */
	public of( node: Node, isLiteral: boolean ): number {
		if ( node.type !== 'element' ) {
			return this.number( node.type === 'text' ? node.value : `\0${ node.raw }` );
		}

		return this.number( `\0${ tagSignature( node ) }\0${ this.ofContent( node, isLiteral ) }` );
	}

	public ofContent( node: ElementNode, isLiteral: boolean ): number {
		let number = this.known.get( node );

		if ( number === undefined ) {
			const children = UNMARKABLE_PARENTS.has( node.name ) ? node.children.filter( child => child.type !== 'comment' ) : node.children;

			// The edges of an object, such as a button, are those of a block.
			this.known.set( node, number = this.ofNodes( children, isLiteral || keepsSpace( node ), roleOf( node ) === 'text' ) );
		}

		return number;
	}

	public ofNodes( nodes: ReadonlyArray<Node>, isLiteral: boolean, isTextBlock = false ): number {
		if ( !nodes.some( isBlock ) ) {
			return this.number( this.spellInline( nodes, isLiteral || keepsSpaceInside( nodes ) ) );
		}

		const shown = groupLines( nodes ).filter( node => isLiteral && isTextBlock || node.type !== 'text' || !isBlank( node ) );

		return this.number( `\0\0${ shown.map( node => this.of( node, isLiteral ) ).join() }` );
	}

	private spellInline( nodes: ReadonlyArray<Node>, isLiteral: boolean ): string {
		const parts: Array<string> = [];
		let swallowsSpace = true;

		// The index of the part that ends in the line's last space.
		let trailing = -1;

		const endLine = (): void => {
			if ( trailing >= 0 ) {
				parts[ trailing ] = parts[ trailing ].slice( 0, -1 );
			}
		};

		const visit = ( node: Node ): void => {
			if ( node.type === 'text' ) {
				let value = isLiteral ? node.value : node.value.replace( /[\t\n\r\f][ \t\n\r\f]*| [ \t\n\r\f]+/g, ' ' );

				value = !isLiteral && swallowsSpace && value.startsWith( ' ' ) ? value.slice( 1 ) : value;

				if ( value ) {
					swallowsSpace = !isLiteral && value.endsWith( ' ' );
					trailing = swallowsSpace ? parts.length : -1;
					parts.push( value );
				}
			} else if ( isFormatting( node ) ) {
				parts.push( `\0<${ tagSignature( node ) }\0` );
				node.children.forEach( visit );
				parts.push( '\0>' );
			} else {
				if ( node.type === 'element' ) {
					swallowsSpace = node.name === 'br';

					if ( swallowsSpace ) {
						endLine();
					}

					trailing = -1;
				}

				parts.push( `\0${ this.of( node, isLiteral ) }\0` );
			}
		};

		nodes.forEach( visit );
		endLine();

		return parts.join( '' );
	}
}
