import {
	LINE, contentMarksOf, element, formatMark, isBreakMark, isElement, withoutAttributes, type ElementNode, type Mark, type Tag
} from '@ckeditor5-redline/document';
import { changedProperties, hasAny, type Image, type Properties } from '../operation.js';
import type { Kind, Surface } from '../surface.js';
import { protectSpaces, toPieces, type Atom } from './atoms.js';
import { isDeleted, type Block, type BlockTree } from './blocks.js';
import { AtomFormatter } from './format-atoms.js';
import { ParagraphText } from './paragraph-text.js';
import { placeBlock } from './place-block.js';

/** A paragraph is several blocks while the breaks between them are deleted. Any other component is one block. */
export interface Component {
	readonly blocks: Array<Block>;
	children?: Array<Component>;
	text?: ParagraphText;
}

/** Applies operations to a tree of nodes, as marks. */
export class TreeSurface implements Surface<Component> {
	public readonly root: Component;
	public change = '';

	/** Those whose text has been read. */
	private readonly paragraphs = new Set<Component>();

	constructor( private readonly tree: BlockTree ) {
		this.root = { blocks: [ tree.root ] };
	}

	/** The edited body. */
	public finish(): ElementNode {
		for ( const paragraph of this.paragraphs ) {
			const { blocks, text } = paragraph;

			text!.store();

			if ( tagOf( paragraph ).name !== 'pre' && !isDeleted( blocks[ 0 ] ) ) {
				protectSpaces( blocks.map( block => block.atoms! ), this.tree.dialect )
					.forEach( ( atoms, index ) => ( blocks[ index ].atoms = atoms ) );
			}
		}

		return this.tree.write( this.tree.root ) as ElementNode;
	}

	public kindOf( { blocks }: Component ): Kind {
		return blocks[ 0 ].role as Kind;
	}

	public sizeOf( component: Component ): number {
		const kind = this.kindOf( component );

		return kind === 'other' ? 0 : kind === 'paragraph' ? this.textOf( component ).size : this.childrenOf( component ).length;
	}

	public childOf( parent: Component, index: number ): Component {
		return this.childrenOf( parent )[ index ];
	}

	public spanOf( cell: Component ): { columns: number; rows: number } {
		const count = ( name: string ): number => Math.max( parseInt( tagOf( cell ).attributes[ name ] ) || 1, 1 );

		return { columns: count( this.tree.dialect.spanAttribute ), rows: count( this.tree.dialect.rowSpanAttribute ) };
	}

	public addBlock( parent: Component, index: number, role: Exclude<Kind, 'other'>, properties: Properties ): Component {
		const { dialect } = this.tree;
		const siblings = this.tree.blocksOf( parent.blocks[ 0 ] );
		const children = this.childrenOf( parent );
		const { at, path, previous } = placeBlock( siblings, children[ index ]?.blocks[ 0 ], role, dialect );
		const split = previous?.node.marks.some( mark => mark.type === 'split' );

		// With a break of its own, a paragraph between two halves leaves them a pair.
		const marks = [ this.mark( 'insert' ), ...split && role === 'paragraph' ? [ this.mark( 'split' ) ] : [] ];
		const bare = dialect.newBlock( role );
		const { name, attributes } = role === 'paragraph' ? dialect.paragraphTag( bare, properties ) : bare;
		const component = { blocks: [ { role, node: element( name, attributes, [], marks ), path } ] };

		siblings.splice( at, 0, component.blocks[ 0 ] );
		children.splice( index, 0, component );

		if ( Number( properties.span ) > 1 ) {
			this.setSpan( parent, index, Number( properties.span ) );
			component.blocks[ 0 ].node = { ...tagOf( component ), marks };
		}

		return component;
	}

	public addInline( paragraph: Component, index: number, content: string | Image, properties: Properties ): void {
		const text = this.textOf( paragraph );
		const model = text.at( Math.max( index - 1, 0 ) );
		const path = new AtomFormatter( this.tree, properties ).format( model?.path ?? [] );
		const marks = [ this.mark( 'insert' ) ];
		const added: Array<Atom> = typeof content === 'string' ?
				toPieces( content ).map( characters => ( { characters, isComponent: true, marks, path } ) ) :
				[ { isComponent: true, node: this.tree.dialect.newImage( content ), marks, path } ];

		this.disturb( text, index, index );
		text.insert( index, added );
	}

	public remove( parent: Component, from: number, to: number ): void {
		const mark = this.mark( 'delete' );

		if ( this.kindOf( parent ) === 'paragraph' ) {
			this.disturb( this.textOf( parent ), from, to );

			return this.textOf( parent ).remove( from, to, mark );
		}

		for ( let index = from; index < to; index++ ) {
			const child = this.childOf( parent, index );

			[ ...child.blocks, ...this.kindOf( parent ) === 'row' ? this.coveredBy( parent, child ) : [] ].forEach( block => addMark( block, mark ) );
		}

		parent.children!.splice( from, to - from );
	}

	public formatText( paragraph: Component, from: number, to: number, properties: Properties ): void {
		const formatter = new AtomFormatter( this.tree, properties, this.change );

		this.textOf( paragraph ).slice( from, to ).forEach( atom => ( atom.path = formatter.format( atom.path ) ) );
	}

	public formatParagraph( paragraph: Component, properties: Properties ): void {
		const { dialect } = this.tree;
		const current = dialect.paragraphProperties( tagOf( paragraph ) );
		const changed = changedProperties( current, { ...current, ...properties } );

		if ( hasAny( changed ) ) {
			this.retag( paragraph.blocks[ 0 ], dialect.paragraphTag( tagOf( paragraph ), changed ) );
		}
	}

	public split( parent: Component, index: number, offset: number ): void {
		const paragraph = this.childOf( parent, index );
		const text = this.textOf( paragraph );
		const block = text.blockAt( offset );

		// Two lines with no tags would run into each other.
		for ( const line of paragraph.blocks.filter( ( { node } ) => ( node as ElementNode ).name === LINE ) ) {
			this.retag( line, this.tree.dialect.newBlock( 'paragraph' ) );
		}

		const { name, attributes } = withoutIds( tagOf( paragraph ) );
		const siblings = this.tree.blocksOf( parent.blocks[ 0 ] );
		const { marks } = block.node;
		const second: Block = {
			role: 'paragraph',
			node: element( name, attributes, [], [ ...contentMarksOf( [ block.node ] ), ...marks.filter( isBreakMark ) ] ),
			path: block.path
		};

		this.disturb( text, offset, offset );
		block.node = { ...block.node, marks: [ ...marks.filter( mark => !isBreakMark( mark ) ), this.mark( 'split' ) ] };
		siblings.splice( siblings.lastIndexOf( block ) + 1, 0, second );

		const later = paragraph.blocks.splice( paragraph.blocks.indexOf( block ) + 1 );
		const rest = { blocks: [ second, ...later ], text: text.cut( offset, second ) };

		this.paragraphs.add( rest );
		parent.children!.splice( index + 1, 0, rest );
	}

	public merge( parent: Component, index: number ): void {
		const [ first, second ] = [ this.childOf( parent, index ), this.childOf( parent, index + 1 ) ];
		const [ head, tail ] = [ this.textOf( first ), this.textOf( second ) ];
		const [ last, next ] = [ first.blocks.at( -1 )!, second.blocks[ 0 ] ];
		const siblings = this.tree.blocksOf( parent.blocks[ 0 ] );
		const between = siblings.slice( siblings.lastIndexOf( last ) + 1, siblings.lastIndexOf( next ) );

		if ( !head.size ) {
			this.retag( first.blocks[ 0 ], withoutIds( tagOf( second ) ) );
		}

		[ last, ...between.filter( block => block.role === 'paragraph' ) ].forEach( block => addMark( block, this.mark( 'join' ) ) );
		second.blocks.forEach( block => first.blocks.push( block ) );
		this.disturb( head, head.size, head.size );
		this.disturb( tail, 0, 0 );
		head.append( tail, this.mark( 'delete' ) );
		this.paragraphs.delete( second );
		parent.children!.splice( index + 1, 1 );
	}

	public setSpan( row: Component, index: number, columns: number ): void {
		const { spanAttribute, grid } = this.tree.dialect;
		const cell = this.childOf( row, index );
		const covered = this.coveredBy( row, cell );
		const siblings = row.blocks[ 0 ].blocks!;
		const { name, attributes } = withoutAttributes( tagOf( cell ), key => key === spanAttribute );

		this.retag( cell.blocks[ 0 ], { name, attributes: columns > 1 ? { ...attributes, [ spanAttribute ]: `${ columns }` } : attributes } );
		covered.slice( columns - 1 ).forEach( block => addMark( block, this.mark( 'delete' ) ) );

		for ( let count = covered.length + 1; grid && count < columns; count++ ) {
			const node = element( grid.covered, {}, [], [ this.mark( 'insert' ) ] );

			siblings.splice( siblings.indexOf( cell.blocks[ 0 ] ) + 1, 0, { role: 'none', node, path: [] } );
		}
	}

	public countColumn( table: Component, index: number, difference: 1 | -1 ): void {
		const { grid } = this.tree.dialect;
		const columns = table.blocks[ 0 ].blocks!.filter( block => grid && ( block.node as Tag ).name === grid.column && !isDeleted( block ) );
		const countOf = ( { node }: Block ): number => parseInt( ( node as ElementNode ).attributes[ grid!.repeated ] ) || 1;
		const column = columns.find( block => ( index -= countOf( block ) ) < 0 ) ?? columns.at( -1 );

		if ( column && countOf( column ) + difference ) {
			const { name, attributes } = column.node as ElementNode;

			this.retag( column, { name, attributes: { ...attributes, [ grid!.repeated ]: `${ countOf( column ) + difference }` } } );
		} else if ( column ) {
			addMark( column, this.mark( 'delete' ) );
		}
	}

	private childrenOf( parent: Component ): Array<Component> {
		if ( !parent.children ) {
			const children: Array<Component> = parent.children = [];

			for ( const block of this.tree.blocksOf( parent.blocks[ 0 ] ).filter( other => other.role !== 'none' && !isDeleted( other ) ) ) {
				const previous = children.at( -1 )?.blocks;

				if ( block.role === 'paragraph' && block.followsBreak && previous?.at( -1 )!.node.marks.some( mark => mark.type === 'join' ) ) {
					previous.push( block );
				} else {
					children.push( { blocks: [ block ] } );
				}
			}
		}

		return parent.children;
	}

	private textOf( paragraph: Component ): ParagraphText {
		this.paragraphs.add( paragraph );

		return paragraph.text ??= ParagraphText.read( this.tree, paragraph.blocks );
	}

	private disturb( text: ParagraphText, from: number, to: number ): void {
		[ text.at( from - 1 ), text.at( to ) ].filter( atom => !!atom ).forEach( atom => ( atom.disturbedBy = this.change ) );
	}

	private coveredBy( row: Component, cell: Component ): Array<Block> {
		const siblings = row.blocks[ 0 ].blocks!;

		return siblings.slice( siblings.indexOf( cell.blocks[ 0 ] ) + 1 ).filter( block => isElement( block.node ) && !isDeleted( block ) )
			.slice( 0, this.spanOf( cell ).columns - 1 ).filter( block => block.role === 'none' );
	}

	private retag( block: Block, { name, attributes }: Tag ): void {
		const node = block.node as ElementNode;
		const mark = formatMark( this.change, node, { name, attributes } );

		block.node = mark ? { ...node, name, attributes, marks: [ ...node.marks, mark ] } : node;
	}

	private mark( type: 'insert' | 'delete' | 'split' | 'join' ): Mark {
		return { type, change: this.change };
	}
}

function tagOf( { blocks }: Component ): ElementNode {
	return blocks[ 0 ].node as ElementNode;
}

function withoutIds( node: ElementNode ): ElementNode {
	return withoutAttributes( node, name => /(?:^|:)id$/.test( name ) );
}

function addMark( block: Block, mark: Mark ): void {
	block.node = { ...block.node, marks: [ ...block.node.marks, mark ] };
}
