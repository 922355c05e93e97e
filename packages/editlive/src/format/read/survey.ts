import {
	LINE, attributeOf, isBlank, isElement, roleOf, sameTag, type ElementNode, type Mark, type Node
} from '@ckeditor5-redline/document';
import { isAnchor } from '../anchors.js';
import type { ChangeRecord, Property, Records } from '../records.js';

/** What lies between a start and an end. Positions count the nodes and end tags before them. */
export interface Range {
	readonly record: ChangeRecord;
	readonly start: number;
	end: number;

	/** The elements around the start, outermost first. */
	readonly ancestors: ReadonlyArray<ElementNode>;

	/** For a property record: the elements that begin in the range. */
	readonly entered: Array<ElementNode>;

	/** The root or cell in whose text the range ends. Nothing when it ends between blocks. */
	endsInTextOf?: unknown;

	/** The rows that it starts or ends in. They keep their cells. */
	readonly rows: Set<ElementNode | undefined>;

	/** The text block at whose very beginning it starts, after the elements around that. */
	readonly opening?: ReadonlyArray<ElementNode>;

	/** That block, when older text follows the range in a block of another kind. The older text keeps its own block. */
	addedBlock?: ElementNode;
}

/** Stands for the text outside all cells. */
export const ROOT = {};

/** Finds where each range ends, and the elements that each property record is about. */
export class Survey {
	/** By start anchor: the complete ranges that mark content. */
	public readonly ranges = new Map<Node, Range>();
	public readonly spans = new Map<ElementNode, [number, number]>();
	public readonly formats = new Map<ElementNode, Array<Mark>>();

	private readonly open = new Map<string, [Node, Range]>();
	private readonly openProperties = new Set<Range>();
	private readonly stack: Array<ElementNode> = [];
	private position = 0;

	/** The text block that the latest content stood in. */
	private filled?: ElementNode;

	/** The ranges that began a block of one kind and have just ended in one of another kind, with that block. */
	private readonly crossed: Array<[Range, ElementNode]> = [];

	constructor( private readonly records: Records ) {}

	public visit( nodes: ReadonlyArray<Node> ): void {
		for ( const node of nodes ) {
			const start = ++this.position;

			if ( !isBlank( node ) && !( isElement( node ) && node.children.length ) ) {
				this.meetContent();
			}

			if ( isAnchor( node ) ) {
				if ( node.anchor !== 'end' ) {
					this.start( node, this.records.get( node.record )! );
				}

				if ( node.anchor !== 'start' ) {
					this.end( node.record );
				}
			} else if ( isElement( node ) ) {
				this.openProperties.forEach( range => node.name !== LINE && range.entered.push( node ) );
				this.stack.push( node );
				this.visit( node.children );
				this.stack.pop();
				this.spans.set( node, [ start, ++this.position ] );
			}
		}
	}

	private get row(): ElementNode | undefined {
		return this.stack.at( -1 )?.name === 'tr' ? undefined : this.stack.findLast( node => node.name === 'tr' );
	}

	private get block(): ElementNode | undefined {
		return this.stack.findLast( node => roleOf( node ) !== 'inline' );
	}

	/** The current block, after the elements around it. */
	private get blockPath(): Array<ElementNode> {
		return this.stack.filter( node => roleOf( node ) !== 'inline' );
	}

	private meetContent(): void {
		this.filled = this.block;

		for ( const [ range, block ] of this.crossed.splice( 0 ) ) {
			range.addedBlock = block === this.filled ? range.opening!.at( -1 ) : undefined;
		}
	}

	private start( anchor: Node, record: ChangeRecord ): void {
		const isProperty = record.type === 'setproperties';
		const range = {
			record,
			start: this.position,
			end: 0,
			ancestors: isProperty ? [ ...this.stack ] : [],
			entered: [],
			rows: new Set( [ this.row ] ),
			opening: this.block === this.filled ? undefined : this.blockPath
		};

		this.open.set( record.id, [ anchor, range ] );

		if ( isProperty ) {
			this.openProperties.add( range );
		}
	}

	private end( id: string ): void {
		const [ anchor, range ] = this.open.get( id ) ?? [];

		if ( !anchor || !range ) {
			return;
		}

		const { block } = this;

		if ( block && range.opening && !isSameKind( range.opening, this.blockPath ) ) {
			this.crossed.push( [ range, block ] );
		}

		range.end = this.position;
		range.endsInTextOf = block && roleOf( block ) === 'text' ? this.stack.findLast( node => roleOf( node ) === 'box' ) ?? ROOT : undefined;
		range.rows.add( this.row );
		this.open.delete( id );

		if ( this.openProperties.delete( range ) ) {
			this.addFormats( range );
		} else if ( range.end > range.start ) {
			this.ranges.set( anchor, range );
		}
	}

	private addFormats( range: Range ): void {
		const { change, properties = [] } = range.record;

		for ( const property of properties.length ? properties : [ undefined ] ) {
			for ( const target of this.targetsOf( range, property ) ) {
				const marks = this.formats.get( target ) ?? [];
				const known = marks.find( mark => mark.change === change );
				const alters = property && property.original !== attributeOf( target, property.name );
				const before = known?.type === 'format' ? known.attributes : {};
				const mark: Mark = alters ?
						{ type: 'format', change, attributes: { [ property.name ]: property.original ?? null, ...before } } :
					known ?? { type: 'note', change };

				this.formats.set( target, [ ...marks.filter( other => other !== known ), mark ] );
			}
		}
	}

	/** The outermost elements in the range that the property fits; with none, the nearest one around its start. */
	private targetsOf( { entered, ancestors }: Range, property: Property | undefined ): Array<ElementNode> {
		const isNamed = ( node: ElementNode ): boolean => node.name !== LINE && ( !property?.tag || node.name === property.tag.toLowerCase() );
		const hasValue = ( node: ElementNode ): boolean => isNamed( node ) && ( !property || attributeOf( node, property.name ) === property.new );
		const tests = property?.new === undefined ? [ isNamed ] : [ hasValue, isNamed ];

		for ( const test of tests ) {
			let reached = 0;

			const inside = entered.filter( test ).filter( node => {
				const [ start, end ] = this.spans.get( node ) ?? [ Infinity, Infinity ];
				const isOutermost = start > reached;

				reached = Math.max( reached, end );

				return isOutermost;
			} );

			const found = inside.length ? inside : ancestors.filter( test ).slice( -1 );

			if ( found.length ) {
				return found;
			}
		}

		return [];
	}
}

function isSameKind( a: ReadonlyArray<ElementNode>, b: ReadonlyArray<ElementNode> ): boolean {
	return a.length === b.length && a.every( ( node, depth ) => depth < a.length - 1 ? node.name === b[ depth ].name : sameTag( node, b[ depth ] ) );
}
