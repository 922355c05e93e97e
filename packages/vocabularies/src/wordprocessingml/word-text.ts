import { PART, contentMarksOf, findElement, isElement, type ElementNode, type Node, type TrackedDocument } from '@ckeditor5-redline/document';
import { DROP, childrenNamed, type MappingContext, type Vocabulary } from '../vocabulary.js';
import { OOXML } from './names.js';
import { BlockMapper } from './word-blocks.js';
import { InlineMapper } from './word-inline.js';
import { flatPathOf } from './word-package.js';
import { WordSource } from './word-source.js';

/**
 * WordprocessingML. Its tags cannot be mapped one at a time, since properties are child elements, and lists and fields
 * are runs of siblings. So the outermost element gives the whole of the HTML.
 */
export const wordText: Vocabulary = {
	name: 'wordprocessingml',
	prefixes: { w: OOXML.w[ 0 ] },

	createMapper( document, context ) {
		let mapper: DocumentMapper | undefined;

		return ( { uri, local, node, ancestors } ) => {
			const isPackage = uri === OOXML.pkg && local === 'package';

			if ( !isPackage && !OOXML.w.includes( uri ) ) {
				return undefined;
			}

			const flatPart = isPackage ? childrenNamed( node, 'part' ).find( mainOf ) : undefined;
			const isFile = ancestors[ 0 ]?.name === PART;
			const path = flatPart ? flatPathOf( flatPart ) : isFile ? ancestors[ 0 ].attributes.path : '';
			const main = isPackage ? mainOf( flatPart ) : node;

			if ( !main || isFile && local !== 'document' ) {
				return DROP;
			}

			return { tags: [], content: ( mapper ??= new DocumentMapper( document, path, context ) ).map( main ) };
		};
	}
};

function mainOf( flatPart: ElementNode | undefined ): ElementNode | undefined {
	return childrenNamed( childrenNamed( flatPart, 'xmlData' )[ 0 ], 'document' )[ 0 ];
}

class DocumentMapper {
	private readonly source: WordSource;
	private readonly body: BlockMapper;

	/** For each kind of note, the highest id that a separator has. */
	private readonly offsets = new Map<string, number>();
	private readonly notes: Array<{ node: ElementNode; mapper: BlockMapper }> = [];
	private note?: ElementNode;

	constructor( document: TrackedDocument, private readonly path: string, context: MappingContext ) {
		this.source = new WordSource( document, path, context );
		this.body = this.mapperFor( path, 'w' );

		const { names, parts } = this.source;

		for ( const kind of [ 'w:footnote', 'w:endnote' ] ) {
			for ( const top of document.content.filter( isElement ) ) {
				const all = names.children( findElement( top.children, node => names.of( node ) === `${ kind }s` ), kind );
				const mapper = this.mapperFor( top.attributes.path ?? parts.relatedPath( path, `${ kind.slice( 2 ) }s` ) ?? '', kind[ 2 ] );

				for ( const node of all ) {
					if ( ( names.attribute( node, 'w:type' ) ?? 'normal' ) === 'normal' ) {
						this.notes.push( { node, mapper } );
					} else {
						this.offsets.set( kind, Math.max( this.offsets.get( kind ) ?? 0, Number( names.attribute( node, 'w:id' ) ) || 0 ) );
					}
				}
			}
		}
	}

	/** The text, and after it the notes. */
	public map( root: ElementNode ): Array<Node> {
		const { names } = this.source;
		const body = names.child( root, 'w:body' ) ?? root;

		if ( [ ...this.source.parts.relationshipsOf( this.path ).values() ].some( ( { type } ) => type === 'header' || type === 'footer' ) ) {
			this.source.notShown( 'Headers and footers are not shown in HTML.' );
		}

		return this.body.map( /^w:(?:p|tbl)$/.test( names.of( body ) ) ? [ body ] : body.children, [], this.notes.length > 0 ).concat(
			this.notes.flatMap( ( { node, mapper } ) => mapper.map( ( this.note = node ).children, contentMarksOf( [ node ] ), true ) )
		);
	}

	/** A label comes from the note's id, and not from counting, so that it is the same in every version. */
	private mapperFor( path: string, prefix: string ): BlockMapper {
		const labelOf = ( kind: string, id = this.source.names.attribute( this.note, 'w:id' ) ): string =>
			`${ kind === 'w:endnote' ? 'e' : '' }${ ( Number( id ) || 0 ) - ( this.offsets.get( kind ) ?? 0 ) }`;

		return new BlockMapper( this.source, new InlineMapper( this.source, path, labelOf ), prefix );
	}
}
