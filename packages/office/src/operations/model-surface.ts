import {
	ATTRIBUTE, FILLER, MARKED_BREAK, NAME, descendantsOf, differenceOf, encodeMarks, hasMark, isBreakMark, isContainer, isContentMark,
	isTextBlock, marksOf, plainAttributes, previousBlock, setMarks, type ModelMark
} from '@ckeditor5-redline/core';
import { uid, type ModelElement, type ModelNode, type ModelPosition, type ModelRange, type ModelWriter } from 'ckeditor5';
import { toPixels } from '../format/odf-ops/odf-properties.js';
import type { Image, Properties } from '../format/odf-ops/operation.js';
import type { Kind, Surface } from '../format/odf-ops/surface.js';
import type { ModelProperties } from './model-properties.js';
import { ModelText, isDeleted } from './model-text.js';

/** A paragraph is several blocks while the breaks between them are deleted. Any other component is one element. */
export interface Component {
	readonly kind: Kind;
	elements: Array<ModelElement>;
	children?: Array<Component>;
}

type Target = ModelElement | ModelRange;

const NAMES = { paragraph: 'paragraph', table: 'table', row: 'tableRow', flow: 'tableCell', image: 'imageInline', 'line break': 'softBreak' };

/** Applies operations to an editor's model, as marks. */
export class ModelSurface implements Surface<Component> {
	public readonly root: Component;
	public change = '';
	private readonly cells: Array<ModelElement> = [];

	constructor( private readonly writer: ModelWriter, root: ModelElement, private readonly properties: ModelProperties ) {
		this.root = { kind: 'flow', elements: [ root ] };
	}

	/** An editor has no empty cells. */
	public finish(): void {
		for ( const cell of this.cells.filter( other => other.isEmpty ) ) {
			this.writer.appendElement( 'paragraph', { [ ATTRIBUTE ]: encodeMarks( marksOf( cell ).filter( isContentMark ) ) }, cell );
		}
	}

	public kindOf( { kind }: Component ): Kind {
		return kind;
	}

	public sizeOf( component: Component ): number {
		return component.kind === 'paragraph' ? this.textOf( component ).size : this.childrenOf( component ).length;
	}

	public childOf( parent: Component, index: number ): Component {
		return this.childrenOf( parent )[ index ];
	}

	public spanOf( { elements: [ cell ] }: Component ): { columns: number; rows: number } {
		return { columns: Number( cell.getAttribute( 'colspan' ) ?? 1 ), rows: Number( cell.getAttribute( 'rowspan' ) ?? 1 ) };
	}

	public canHold( { elements: [ parent ] }: Component, what: keyof typeof NAMES ): boolean {
		return this.writer.model.schema.checkChild( parent.name, NAMES[ what ] );
	}

	public addBlock( parent: Component, index: number, kind: Exclude<Kind, 'other'>, { span, ...properties }: Properties ): Component {
		const { writer } = this;
		const children = this.childrenOf( parent );
		const { [ NAME ]: name = NAMES[ kind ], ...attributes } = this.properties.ofParagraph( properties, NAMES[ kind ] );
		const element = writer.createElement( name as string, Object.entries( { ...attributes, colspan: Number( span ) > 1 ? span : null } )
			.filter( ( [ , value ] ) => value !== null ) );
		const [ holder ] = parent.elements;
		const headingRows = Number( holder.getAttribute( 'headingRows' ) ?? 0 );

		writer.insert( element, this.positionFor( holder, children[ index ]?.elements[ 0 ] ) );

		const previous = kind === 'paragraph' ? previousBlock( writer.model.schema, element ) : undefined;
		const next = children[ index ]?.elements[ 0 ];

		// With a break of its own, a paragraph between two halves leaves them a pair.
		const isBetweenHalves = previous && marksOf( previous ).some( mark => mark.type === 'split' );

		setMarks( writer, element, [ ...this.marksOfNew( holder ), ...isBetweenHalves ? [ this.mark( 'split' ) ] : [] ] );

		if ( previous?.hasAttribute( 'listItemId' ) && next?.hasAttribute( 'listItemId' ) ) {
			this.continueList( element, previous, next );
		}

		if ( kind === 'row' && element.index! < headingRows ) {
			writer.setAttribute( 'headingRows', headingRows + 1, holder );
		}

		if ( kind === 'flow' ) {
			this.cells.push( element );
		}

		children.splice( index, 0, { kind, elements: [ element ] } );

		return children[ index ];
	}

	public addInline( paragraph: Component, index: number, content: string | Image, properties: Properties ): void {
		const { writer } = this;
		const text = this.textOf( paragraph );
		const position = text.positionAt( index );
		const block = position.parent as ModelElement;
		const [ model ] = text.slice( Math.max( index - 1, 0 ), Math.max( index, 1 ) );
		const taken = Object.entries( { ...model && plainAttributes( model.node ), ...this.properties.ofText( properties, block ) } );
		const marks = { [ ATTRIBUTE ]: encodeMarks( this.marksOfNew( block ) ) };

		const attributesFor = ( name: string ): Record<string, unknown> => ( {
			...Object.fromEntries( taken.filter( ( [ key, value ] ) => value !== null &&
				[ '$text', name ].every( child => writer.model.schema.checkAttribute( [ block.name, child ], key ) ) ) ),
			...marks
		} );

		// A tab would not outlast saving as HTML. The vocabularies show it in the same way.
		const nodes = typeof content === 'string' ?
				content.replaceAll( '\t', '\u2003' ).match( /\n|[^\n]+/g )!.map( part => part === '\n' ?
						writer.createElement( MARKED_BREAK, attributesFor( 'softBreak' ) ) :
						writer.createText( part, attributesFor( '$text' ) ) ) :
				[ writer.createElement( 'imageInline', { ...attributesFor( 'imageInline' ), ...imageAttributes( content ) } ) ];

		nodes.reverse().forEach( node => writer.insert( node, position ) );
	}

	public remove( parent: Component, from: number, to: number ): void {
		const mark = this.mark( 'delete' );

		if ( parent.kind === 'paragraph' ) {
			return this.stretches( parent, from, to ).forEach( ( { target, marks } ) => setMarks( this.writer, target, [ ...marks, mark ] ) );
		}

		for ( const element of this.childrenOf( parent ).splice( from, to - from ).flatMap( child => child.elements ) ) {
			const all = [ ...descendantsOf( element ) ].map( node => ( { marks: marksOf( node ), target: this.targetOf( node ) } ) );

			all.forEach( ( { marks, target } ) => setMarks( this.writer, target, hasMark( marks, mark ) ? marks : [ ...marks, mark ] ) );
		}
	}

	public formatText( paragraph: Component, from: number, to: number, properties: Properties ): void {
		const wanted = Object.entries( this.properties.ofText( properties, paragraph.elements[ 0 ] ) );

		for ( const { node, target, marks } of this.stretches( paragraph, from, to ) ) {
			const fits = ( [ key ]: [string, unknown] ): boolean => node.is( '$text' ) ||
				this.writer.model.schema.checkAttribute( [ paragraph.elements[ 0 ].name, ( node as ModelElement ).name ], key );

			this.alter( target, plainAttributes( node ), marks, Object.fromEntries( wanted.filter( fits ) ) );
		}
	}

	public formatParagraph( { elements: [ block ] }: Component, properties: Properties ): void {
		this.alterElement( block, this.properties.ofParagraph( properties, block.name ) );
	}

	public split( parent: Component, index: number, offset: number ): void {
		const { writer } = this;
		const paragraph = this.childOf( parent, index );
		const position = this.textOf( paragraph ).positionAt( offset );
		const first = position.parent as ModelElement;
		const marks = marksOf( first );
		const second = writer.split( position ).position.nodeAfter as ModelElement;

		setMarks( writer, first, [ ...marks.filter( mark => !isBreakMark( mark ) ), this.mark( 'split' ) ] );
		setMarks( writer, second, marks.filter( mark => isBreakMark( mark ) || isContentMark( mark ) ) );

		// The halves of a merged paragraph are both like its first block.
		if ( first !== paragraph.elements[ 0 ] ) {
			writer.rename( second, paragraph.elements[ 0 ].name );
			writer.setAttribute( 'alignment', paragraph.elements[ 0 ].getAttribute( 'alignment' ) ?? null, second );
		}

		const rest = paragraph.elements.splice( paragraph.elements.indexOf( first ) + 1 );

		parent.children!.splice( index + 1, 0, { kind: 'paragraph', elements: [ second, ...rest ] } );
	}

	public merge( parent: Component, index: number ): void {
		const { schema } = this.writer.model;
		const first = this.childOf( parent, index );
		const [ second ] = parent.children!.splice( index + 1, 1 );
		const [ next ] = second.elements;

		if ( !this.sizeOf( first ) ) {
			this.alterElement( first.elements[ 0 ], { [ NAME ]: next.name, alignment: next.getAttribute( 'alignment' ) ?? null } );
		}

		// The deleted blocks between the two pass the break on.
		for ( let block = next; block !== first.elements.at( -1 ); ) {
			block = previousBlock( schema, block )!;

			if ( isTextBlock( schema, block ) ) {
				setMarks( this.writer, block, [ ...marksOf( block ), this.mark( 'join' ) ] );
			}
		}

		first.elements = first.elements.concat( second.elements );
	}

	public setSpan( row: Component, index: number, columns: number ): void {
		this.alterElement( this.childOf( row, index ).elements[ 0 ], { colspan: columns > 1 ? columns : null } );
	}

	private childrenOf( parent: Component ): Array<Component> {
		const { schema } = this.writer.model;

		const collect = ( holder: ModelElement, children: Array<Component> ): Array<Component> => {
			for ( const child of holder.getChildren() as Iterable<ModelElement> ) {
				const kind = ( [ 'table', 'row', 'flow' ] as const ).find( other => NAMES[ other ] === child.name ) ??
					( isTextBlock( schema, child ) ? 'paragraph' : 'other' );

				if ( !child.is( 'element' ) || isDeleted( child ) || child.hasAttribute( FILLER ) || parent.kind === 'table' && kind !== 'row' ) {
					continue;
				}

				const last = children.at( -1 )?.elements.at( -1 );

				if ( isContainer( schema, child ) ) {
					collect( child, children );
				} else if ( kind === 'paragraph' && last && marksOf( last ).some( mark => mark.type === 'join' ) ) {
					children.at( -1 )!.elements.push( child );
				} else {
					children.push( { kind, elements: [ child ] } );
				}
			}

			return children;
		};

		return parent.children ??= parent.kind === 'other' ? [] : collect( parent.elements[ 0 ], [] );
	}

	/** In front of `next`, and of the quotes that it opens. */
	private positionFor( holder: ModelElement, next: ModelElement | undefined ): ModelPosition {
		while ( next && next.parent !== holder && !next.previousSibling ) {
			next = next.parent as ModelElement;
		}

		return next ? this.writer.createPositionBefore( next ) : this.writer.createPositionAt( holder, 'end' );
	}

	/** A paragraph between two items is an item, or it would cut the list in two. */
	private continueList( element: ModelElement, previous: ModelElement, next: ModelElement ): void {
		const attributes = Object.entries( plainAttributes( next ) ).filter( ( [ key ] ) => /^list(?!ItemId)|^html(?:Ul|Ol)/.test( key ) );
		const id = next.getAttribute( 'listItemId' );
		const listItemId = id === previous.getAttribute( 'listItemId' ) ? id : uid();

		this.writer.setAttributes( { ...Object.fromEntries( attributes ), listItemId }, element );
	}

	private textOf( { elements }: Component ): ModelText {
		return new ModelText( this.writer, elements );
	}

	/** Read before any is altered, since that cuts and fuses text nodes. */
	private stretches( paragraph: Component, from: number, to: number ): Array<{ node: ModelNode; target: Target; marks: ReadonlyArray<ModelMark> }> {
		return this.textOf( paragraph ).slice( from, to )
			.map( ( { node, range } ) => ( { node, target: node.is( 'element' ) ? node : range, marks: marksOf( node ) } ) );
	}

	private targetOf( node: ModelNode ): Target {
		return node.is( 'element' ) ? node : this.writer.createRangeOn( node );
	}

	private alterElement( element: ModelElement, wanted: Record<string, unknown> ): void {
		this.alter( element, { ...plainAttributes( element ), [ NAME ]: element.name }, marksOf( element ), wanted );
	}

	private alter( target: Target, current: Record<string, unknown>, marks: ReadonlyArray<ModelMark>, wanted: Record<string, unknown> ): void {
		const before = differenceOf( current, { ...current, ...wanted } );

		for ( const key of Object.keys( before ) ) {
			if ( key === NAME ) {
				this.writer.rename( target as ModelElement, wanted[ key ] as string );
			} else {
				this.writer.setAttribute( key, wanted[ key ], target );
			}
		}

		if ( Object.keys( before ).length ) {
			setMarks( this.writer, target, [ ...marks, { type: 'format', change: this.change, before } ] );
		}
	}

	/** What an inserted element holds has that mark too. */
	private marksOfNew( parent: ModelElement ): Array<ModelMark> {
		return [ ...marksOf( parent ).filter( mark => isContentMark( mark ) && mark.change !== this.change ), this.mark( 'insert' ) ];
	}

	private mark( type: 'insert' | 'delete' | 'split' | 'join' ): ModelMark {
		return { type, change: this.change };
	}
}

function imageAttributes( { url, width, height, description }: Image ): Record<string, string> {
	return {
		src: url,
		...description && { alt: description },
		...width && { width: `${ toPixels( width ) }` },
		...height && { height: `${ toPixels( height ) }` }
	};
}
