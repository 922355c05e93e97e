import {
	element, isBirth, isBreakMark, isContentMark, mergeMarks, nameSet, nest, samePath, sameTag, text, textOf, withMarks,
	type ElementNode, type Leaf, type Mark, type Node, type Tag
} from '@ckeditor5-redline/document';
import { safeMapping } from '../safe-html.js';
import { as, nested } from '../vocabulary.js';
import { isWordProperties } from './names.js';
import { partsOfDrawing } from './word-drawings.js';
import { Fields, linkOfInstruction, linkTo } from './word-fields.js';
import type { WordSource } from './word-source.js';

const CHARACTERS = new Map( [ [ 'w:noBreakHyphen', '\u2011' ], [ 'w:softHyphen', '\u00AD' ] ] );
const DRAWINGS = nameSet( 'w:drawing w:pict w:object' );

/** What stands around a piece of text. */
interface Scope {
	readonly marks: ReadonlyArray<Mark>;
	readonly link: ReadonlyArray<Tag>;
	readonly ruby: ReadonlyArray<Tag>;

	/** The run's formatting in each version, and the changes between those. */
	readonly formats: ReadonlyArray<ReadonlyArray<Tag>>;
	readonly steps: ReadonlyArray<string>;
}

/** The marks that an element with no tags in HTML passes to its content. Of a change to its tags, only a note can stay. */
export function passedMarks( node: Node ): Array<Mark> {
	return node.marks.map( mark => isContentMark( mark ) ? mark : { type: 'note', change: mark.change } );
}

/** Maps the content of the paragraphs of one part. Marks go on the text, so that alike runs share their formatting. */
export class InlineMapper {
	private readonly fields = new Fields();
	private leaves: Array<Leaf> = [];

	/** @param labelOf The label of a note, by its kind and id. With no id, that of the note which is being mapped. */
	constructor(
		private readonly source: WordSource,
		private readonly path: string,
		private readonly labelOf: ( kind: string, id: string | undefined ) => string
	) {}

	public map( paragraph: ElementNode ): Array<Node> {
		this.leaves = [];
		this.visitAll( paragraph, { marks: [], link: [], ruby: [], formats: [ [] ], steps: [] } );

		return nest( this.leaves );
	}

	private visitAll( parent: ElementNode, scope: Scope ): void {
		for ( const node of this.source.contentOf( parent ) ) {
			const name = this.source.names.of( node );

			if ( !isWordProperties( name ) ) {
				const own = passedMarks( node ).filter( ( _, index ) => name !== 'w:r' || node.marks[ index ].type !== 'format' );

				this.visit( node, own.length ? { ...scope, marks: mergeMarks( scope.marks, own ) } : scope );
			}
		}
	}

	private visit( node: ElementNode, scope: Scope ): void {
		const { source } = this;
		const { names } = source;
		const name = names.of( node );

		switch ( name ) {
			case 'w:r':
				return this.visitAll( node, {
					...scope,
					formats: source.versionsOf( node, 'w:rPr' ).map( properties => source.styles.formattingOf( properties ) ),
					steps: node.marks.flatMap( mark => mark.type === 'format' ? mark.change : [] )
				} );
			case 'w:t':
			case 'w:delText':
			case 'm:t':
				return node.children.forEach( child => child.type === 'text' && this.addText( child.value, child.marks, scope ) );
			case 'w:tab':
			case 'w:ptab':
				return this.addText( '\t', [], scope );
			case 'w:sym':
				return this.addText( String.fromCharCode( parseInt( names.attribute( node, 'w:char' ) ?? '', 16 ) || 0xFFFD ), [], scope );
			case 'w:br':
			case 'w:cr':
				return this.add( element( 'br' ), scope );
			case 'w:hyperlink': {
				const address = source.parts.relationshipsOf( this.path ).get( names.attribute( node, 'r:id' ) )?.target;

				return this.visitAll( node, { ...scope, link: linkTo( address, names.attribute( node, 'w:anchor' ) ) } );
			}
			case 'w:fldSimple':
				return this.visitAll( node, { ...scope, link: [ ...scope.link, ...linkOfInstruction( names.attribute( node, 'w:instr' ) ?? '' ) ] } );
			case 'w:fldChar':
				return this.fields.readCharacter( names.attribute( node, 'w:fldCharType' ), scope.marks.filter( isContentMark ) );
			case 'w:instrText':
			case 'w:delInstrText':
				return this.fields.readInstruction( textOf( node.children ), scope.marks.filter( isContentMark ) );
			case 'w:footnoteReference':
			case 'w:endnoteReference':
			case 'w:footnoteRef':
			case 'w:endnoteRef': {
				const formats = scope.formats.map( tags => tags.some( tag => tag.name === 'sup' ) ? tags : [ ...tags, ...as( 'sup' ).tags ] );
				const label = this.labelOf( name.replace( /Ref.*/, '' ), names.attribute( node, 'w:id' ) );
				const hasOwnMark = /^(?:1|true|on)$/.test( names.attribute( node, 'w:customMarkFollows' ) ?? '' );

				return hasOwnMark ? undefined : this.add( text( label ), { ...scope, formats } );
			}
			case 'w:ruby':
				// Word stores the reading before the text that it belongs to.
				names.children( node, 'w:rubyBase' ).forEach( base => this.visitAll( base, { ...scope, ruby: as( 'ruby' ).tags } ) );

				return names.children( node, 'w:rt' ).forEach( reading => this.visitAll( reading, { ...scope, ruby: nested( 'ruby rt' ).tags } ) );
			case 'w:commentReference':
				return source.notShown( 'Comments (<w:comment>) are not shown in HTML.' );
			default:
				if ( CHARACTERS.has( name ) ) {
					this.addText( CHARACTERS.get( name )!, [], scope );
				} else if ( DRAWINGS.has( name ) ) {
					this.addDrawing( node, scope );
				} else {
					this.visitAll( node, scope );
				}
		}
	}

	/** Every space counts in Word, and HTML collapses them. White space with a line end in it is the file's indentation. */
	private addText( value: string, marks: ReadonlyArray<Mark>, scope: Scope ): void {
		const isIndented = /[\r\n]/.test( value );
		const own = isIndented ? value.replace( /[ \t\r\n]+/g, ' ' ) : value;

		if ( this.source.context.isPlainText ) {
			this.add( isIndented ? text( own, marks ) : element( 'span', { style: 'white-space:pre' }, [ text( own ) ], marks ), scope );
		} else if ( own ) {
			this.add( text( own.replace( /(?<= ) /g, '\u00A0' ).replaceAll( '\t', '\u2003' ), marks ), scope );
		}
	}

	/** A text box stays where it is anchored, as lines, so that it does not come between paragraphs that may join. */
	private addTextBox( box: ElementNode, outer: Scope ): void {
		const paragraphs: Array<[ElementNode, ReadonlyArray<Mark>]> = [];
		const scope = { ...outer, formats: [ [] ], steps: [] };

		const collect = ( parent: ElementNode, marks: ReadonlyArray<Mark> ): void => this.source.contentOf( parent ).forEach( node => {
			const around = mergeMarks( marks, node.marks.filter( isContentMark ) );

			return this.source.names.of( node ) === 'w:p' ? paragraphs.push( [ node, around ] ) : collect( node, around );
		} );

		collect( box, scope.marks );
		this.add( element( 'br' ), scope );

		paragraphs.forEach( ( [ paragraph, marks ], index ) => {
			const isWhole = paragraph.marks.some( isContentMark );
			const breaks = paragraph.marks.filter( isBreakMark ).map( ( mark ): Mark => (
				{ type: index === paragraphs.length - 1 && !isWhole ? 'note' : isBirth( mark ) ? 'insert' : 'delete', change: mark.change }
			) );

			this.visitAll( paragraph, { ...scope, marks } );
			this.add( element( 'br' ), { ...scope, marks: mergeMarks( marks, breaks ) } );
		} );
	}

	private addDrawing( drawing: ElementNode, scope: Scope ): void {
		for ( const part of partsOfDrawing( drawing, this.source, this.path ) ) {
			if ( part.name === 'img' ) {
				this.add( part, scope );
			} else {
				this.addTextBox( part, scope );
			}
		}
	}

	private add( node: Node, { marks, link, ruby, formats, steps }: Scope ): void {
		const field = link.length ? undefined : this.fields.linkFor( marks );
		const links = !field ? [ link.slice( -1 ) ] : field.change === undefined ? [ field.after ] : [ field.before, field.after ];

		const [ oldLink, newLink ] = [ links[ 0 ], links.at( -1 )! ]
			.map( tags => [ ...safeMapping( { tags }, this.source.context ).tags, ...ruby ] );
		const paths = [ ...links.length > 1 ? [ [ ...oldLink, ...formats[ 0 ] ] ] : [], ...formats.map( tags => [ ...newLink, ...tags ] ) ];
		const history = [ ...links.length > 1 ? [ field!.change! ] : [], ...steps ].map( ( change, step ): Mark =>
			samePath( paths[ step ], paths[ step + 1 ] ) ? { type: 'note', change } : { type: 'place', change, path: paths[ step ] } );

		const previous = this.leaves.at( -1 )?.path ?? [];
		const tags = paths.at( -1 )!;
		const differs = tags.findIndex( ( tag, depth ) => !previous[ depth ] || !sameTag( previous[ depth ], tag ) );

		this.leaves.push( {
			node: withMarks( node, [ ...marks, ...history ] ),
			path: tags.map( ( tag, depth ) => differs < 0 || depth < differs ? previous[ depth ] : element( tag.name, tag.attributes ) )
		} );
	}
}
