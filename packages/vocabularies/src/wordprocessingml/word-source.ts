import {
	Archive, findElement, isElement, nameSet, revertTag, type ElementNode, type Node, type Tag, type TrackedDocument
} from '@ckeditor5-redline/document';
import { toDataUrl } from '../pictures.js';
import type { Prefixes } from '../prefixes.js';
import type { MappingContext } from '../vocabulary.js';
import { wordNames } from './names.js';
import { undoRevisions } from './properties.js';
import { WordPackage } from './word-package.js';
import { WordStyles } from './word-styles.js';

const SHOWN = nameSet( 'w:t w:delText m:t w:p a:blip v:imagedata' );

/** What the mapping of a Word document looks up outside the text. */
export class WordSource {
	public readonly names: Prefixes;
	public readonly styles: WordStyles;
	public readonly parts: WordPackage;
	private readonly pictures = new Map<string, string | undefined>();

	/** @param path The main part's, when the document is a package. */
	constructor( { content, envelope }: TrackedDocument, path: string, public readonly context: MappingContext ) {
		const archive = envelope instanceof Archive ? envelope : undefined;
		const parts = this.parts = new WordPackage( archive ?? content );
		const related = [ 'styles', 'numbering' ].flatMap( type => archive && parts.relatedPath( path, type ) || [] );
		const nodes: Array<Node> = [ ...content, ...related.map( file => archive!.part( file ) ) ];

		this.names = wordNames( nodes );
		this.styles = new WordStyles( nodes, this.names );
	}

	/** An element's properties in each version, oldest first: one more than it has `format` marks. */
	public versionsOf( node: ElementNode, name: string ): Array<ElementNode | undefined> {
		const properties = this.names.child( node, name );

		return node.marks
			.reduceRight<Array<Tag>>( ( tags, mark ) => mark.type === 'format' ? [ revertTag( tags[ 0 ], mark ), ...tags ] : tags, [ node ] )
			.map( tag => properties && undoRevisions( properties, tag, this.names ) );
	}

	/** An element's children. Of alternatives, only the first that can be shown: an emoji is text, and a chart a picture, only in the last. */
	public contentOf( node: ElementNode ): Array<ElementNode> {
		const children = node.children.filter( isElement );
		const isShown = ( choice: ElementNode ): boolean => !!findElement( choice.children, inner => SHOWN.has( this.names.of( inner ) ) );

		return this.names.of( node ) === 'mc:AlternateContent' && children.length ? [ children.find( isShown ) ?? children[ 0 ] ] : children;
	}

	public pictureOf( path: string, id: string | undefined ): string | undefined {
		const { target = '', isExternal } = this.parts.relationshipsOf( path ).get( id ) ?? {};

		if ( !isExternal && !this.pictures.has( target ) ) {
			this.pictures.set( target, toDataUrl( this.parts.base64Of( target ) ) );
		}

		return isExternal ? target : this.pictures.get( target );
	}

	public notShown( message: string ): void {
		this.context.warn( { code: 'content-not-shown', message } );
	}
}
