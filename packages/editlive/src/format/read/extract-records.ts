import {
	isBlank, isElement, isSafeName, nameSet, walk, withChildren, type ElementNode, type Node, type RawNode
} from '@ckeditor5-redline/document';
import { unshield } from '../inert.js';
import { isManifest } from '../manifest.js';
import type { Property } from '../records.js';

const KNOWN = nameSet( 'insert remove setproperties multiplepropertychange' );
const SECTIONS = nameSet( 'removedcontent closetags opentags' );

/** A record as it stands in the page. */
export interface Entry {
	readonly node: ElementNode;
	readonly isKnown: boolean;

	/** The `multiplepropertychange` around it. */
	readonly group?: ElementNode;

	/** What it holds, by the name of the section. What stands directly in it is under `''`. */
	readonly sections: Map<string, Array<Node>>;
}

/** Takes every hidden block out of a page, and also the parts of one that has lost its outer tags. */
export function extractRecords( page: ReadonlyArray<Node> ): { content: Array<Node>; entries: Array<Entry>; manifest?: RawNode } {
	const collector = new Collector();

	const strip = ( nodes: ReadonlyArray<Node> ): Array<Node> => nodes.flatMap( node => {
		if ( !isElement( node ) ) {
			return collector.takesManifest( node ) ? [] : node;
		}

		if ( node.name === 'trackchanges' || SECTIONS.has( node.name ) || KNOWN.has( node.name ) && 'id' in node.attributes ) {
			collector.collect( node );

			return [];
		}

		const count = collector.blocks;
		const children = strip( node.children );

		// An emptied wrapper that is not hidden is the page's own, and may be styled.
		const isWrapper = count < collector.blocks && children.every( isBlank ) &&
			( isHidden( node ) || node.name === 'div' && !Object.keys( node.attributes ).length && children.length < node.children.length );

		return isWrapper ? [] : withChildren( node, children );
	} );

	const content = strip( page );

	return { content, entries: collector.entries, manifest: collector.manifest };
}

export function propertiesOf( { sections }: Entry ): Array<Property> {
	const properties: Array<Property> = [];

	walk( sections.get( '' )!, node => {
		if ( isElement( node ) && node.name === 'propertychange' && isSafeName( node.attributes.name ?? '' ) ) {
			const { name, tag, original, new: value } = node.attributes;

			properties.push( { name: name.toLowerCase(), tag, original, new: value } );
		}
	} );

	return properties;
}

function isHidden( { name, attributes }: ElementNode ): boolean {
	return name !== 'body' && name !== 'html' &&
		( 'hidden' in attributes || /display\s*:\s*none|visibility\s*:\s*hidden/i.test( attributes.style ?? '' ) );
}

/**
 * A browser leaves `<insert/>` and `<p/>` open, so records end up inside one another, and their content beside them. Only the
 * order survives. So each node belongs to the record and the section that began last.
 */
class Collector {
	public readonly entries: Array<Entry> = [];
	public manifest?: RawNode;
	public blocks = 0;

	private section: Array<Node> = [];
	private isIntact = false;

	/** The elements that have a record, a section or the manifest inside them. */
	private readonly holders = new Set<Node>();

	public collect( block: ElementNode ): void {
		const nodes = unshield( [ block ] );

		this.blocks++;
		this.isIntact = false;
		this.section = [];

		walk( nodes, node => {
			this.isIntact ||= isElement( node ) && /^<(?:insert|propertychange|p|li)\b[^]*\/>$|^<removedContent/.test( node.source?.open ?? '' );
		} );

		this.findHolders( nodes );
		this.visit( block.name === 'trackchanges' ? ( nodes[ 0 ] as ElementNode ).children : nodes, undefined, block.name === 'trackchanges' );
	}

	public takesManifest( node: Node ): boolean {
		const takes = node.type === 'comment' && isManifest( node.raw );

		this.manifest ??= takes ? node : undefined;

		return takes;
	}

	private isStructure( node: Node ): boolean {
		return isElement( node ) ? SECTIONS.has( node.name ) || this.isRecord( node ) : node.type === 'comment' && isManifest( node.raw );
	}

	private isRecord( { name, attributes }: ElementNode ): boolean {
		return KNOWN.has( name ) || !this.isIntact && 'id' in attributes && 'author' in attributes && 'time' in attributes;
	}

	private findHolders( nodes: ReadonlyArray<Node> ): boolean {
		return nodes.filter( node => {
			if ( isElement( node ) && this.findHolders( node.children ) ) {
				this.holders.add( node );
			}

			return this.holders.has( node ) || this.isStructure( node );
		} ).length > 0;
	}

	private visit( nodes: ReadonlyArray<Node>, group: ElementNode | undefined, isTop: boolean ): void {
		for ( const node of nodes ) {
			if ( !isElement( node ) ) {
				if ( !this.takesManifest( node ) && !isTop ) {
					this.section.push( node );
				}
			} else if ( SECTIONS.has( node.name ) ) {
				this.section = [];
				this.entries.at( -1 )?.sections.set( node.name, this.section );
				this.visit( node.children, group, false );
				this.section = this.isIntact ? [] : this.section;
			} else if ( node.name === 'multiplepropertychange' ) {
				this.visit( node.children, node, true );
			} else if ( this.isRecord( node ) || isTop && ( this.isIntact || 'id' in node.attributes ) ) {
				this.addRecord( node, group );
			} else {
				const [ own, rest ] = this.cut( node );

				this.section.push( own );
				this.visit( rest, group, false );
			}
		}
	}

	private addRecord( node: ElementNode, group: ElementNode | undefined ): void {
		const isKnown = KNOWN.has( node.name );
		const [ own, rest ] = isKnown ? [ node, node.children ] : this.isIntact ?
				[ node, [] ] :
				this.cut( node, child => !isElement( child ) || !SECTIONS.has( child.name ) );

		this.section = [];
		this.entries.push( { node: own, isKnown, group: isKnown ? group : undefined, sections: new Map( [ [ '', this.section ] ] ) } );
		this.visit( rest, group, false );
	}

	/** Splits an element where it begins to hold what it has swallowed. */
	private cut( node: ElementNode, counts: ( child: Node ) => boolean = () => true ): [ElementNode, ReadonlyArray<Node>] {
		const index = node.children.findIndex( child => counts( child ) && ( this.holders.has( child ) || this.isStructure( child ) ) );

		if ( index < 0 ) {
			return [ node, [] ];
		}

		const child = node.children[ index ];
		const [ inner, rest ] = this.isStructure( child ) ? [ undefined, [ child ] ] : this.cut( child as ElementNode );

		return [
			withChildren( node, [ ...node.children.slice( 0, index ), ...inner ? [ inner ] : [] ] ),
			[ ...rest, ...node.children.slice( index + 1 ) ]
		];
	}
}
