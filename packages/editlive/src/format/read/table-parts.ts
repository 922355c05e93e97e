import { element, flatten, isBlank, isElement, nameSet, walk, withChildren, type ElementNode, type Node } from '@ckeditor5-redline/document';
import { isAnchor, type Anchor } from '../anchors.js';
import type { ChangeRecord, Records, ReportDamage } from '../records.js';

const SECTIONS = nameSet( 'thead tbody tfoot' );
const CELLS = nameSet( 'td th' );

export function isTablePart( { name }: ElementNode ): boolean {
	return name === 'table' || name === 'tr' || SECTIONS.has( name );
}

/** Rows or cells that were removed with their table need one around them. */
export function inTable( content: ReadonlyArray<Node> ): ReadonlyArray<Node> {
	const name = content.find( isElement )?.name ?? '';
	const rows = CELLS.has( name ) ? [ element( 'tr', {}, content ) ] : content;

	return CELLS.has( name ) || name === 'tr' ? [ element( 'table', {}, [ element( 'tbody', {}, rows ) ] ) ] : content;
}

/** No cell can have stood amid the text of another. One that is anchored there only wraps removed text, and is taken off its record. */
export function unwrapCells( page: ReadonlyArray<Node>, records: Records ): Records {
	const unwrapped = new Map<string, ChangeRecord>();

	walk( page, cell => {
		const nodes = isElement( cell ) && CELLS.has( cell.name ) ?
				flatten( cell.children, node => node.name === 'table' ? undefined : node.children ).map( leaf => leaf.node ) :
				[];

		const inner = nodes.slice( nodes.findIndex( node => !isBlank( node ) ) + 1, nodes.findLastIndex( node => !isBlank( node ) ) + 1 );

		for ( const record of inner.filter( isAnchor ).map( anchor => records.get( anchor.record )! ) ) {
			const [ wrapper, ...others ] = record.content?.filter( node => !isBlank( node ) ) ?? [];

			if ( isElement( wrapper ) && CELLS.has( wrapper.name ) && !others.length ) {
				unwrapped.set( record.id, { ...record, content: record.content!.flatMap( node => node === wrapper ? wrapper.children : node ) } );
			}
		}
	} );

	return unwrapped.size ? new Map( [ ...records, ...unwrapped ] ) : records;
}

/**
 * Moves the anchor of a removed row or cell to where such a part can stand. From inside a cell it goes before that cell or
 * row when no text precedes it there, and else after. One that a browser pushed out of its table goes to that table's end.
 */
export function settleTableParts(
	page: ReadonlyArray<Node>,
	removalAt: ( node: Node ) => ChangeRecord | undefined,
	report: ReportDamage
): ReadonlyArray<Node> {
	const partAt = ( node: Node ): 'cell' | 'row' | undefined => {
		const name = removalAt( node )?.content?.find( isElement )?.name ?? '';

		return CELLS.has( name ) ? 'cell' : name === 'tr' ? 'row' : undefined;
	};

	let seen = 0;

	/** @param lifted Collects the anchors that must leave these nodes, each with the amount of content before it. */
	const visit = ( nodes: ReadonlyArray<Node>, parent: string, lifted?: Array<[Anchor, number]> ): Array<Node> => {
		const strays: Array<Anchor> = [];

		const fits = ( anchor: Node ): boolean => partAt( anchor ) === 'cell' ? parent === 'tr' : parent === 'table' || SECTIONS.has( parent );

		return nodes.flatMap( ( node, index ): Node | Array<Node> => {
			if ( isAnchor( node ) && partAt( node ) && !fits( node ) ) {
				if ( lifted ) {
					lifted.push( [ node, seen ] );

					return [];
				}

				if ( precedesTable( nodes, index ) ) {
					report( node.record, 'stands outside its table, so its place there is lost. It was put at the end.', node.offset );
					strays.push( node );

					return [];
				}

				return node;
			}

			if ( !isElement( node ) ) {
				seen += Number( !isBlank( node ) );

				return node;
			}

			if ( !CELLS.has( node.name ) && node.name !== 'tr' ) {
				const filled = withChildren( node, visit( node.children, node.name, lifted ) );

				return strays.length ? append(
					filled,
					strays.splice( 0 ).map( anchor => partAt( anchor ) === 'row' ? anchor : element( 'tr', {}, [ anchor ] ) )
				) : filled;
			}

			const inner: Array<[Anchor, number]> = [];
			const start = seen;
			const filled = withChildren( node, visit( node.children, node.name, inner ) );
			const stays = ( [ anchor ]: [Anchor, number] ): boolean => fits( anchor ) || !lifted;

			seen++;
			inner.filter( entry => !stays( entry ) ).forEach( entry => lifted!.push( entry ) );

			const side = ( isBefore: boolean ): Array<Node> =>
				inner.filter( entry => stays( entry ) && entry[ 1 ] === start === isBefore ).map( ( [ anchor ] ) => anchor );

			return [ ...side( true ), filled, ...side( false ) ];
		} );
	};

	return visit( page, '' );
}

function precedesTable( nodes: ReadonlyArray<Node>, index: number ): boolean {
	let next = index;

	while ( next < nodes.length && isBlank( nodes[ next ] ) ) {
		next++;
	}

	return ( nodes[ next ] as ElementNode | undefined )?.name === 'table';
}

function append( table: ElementNode, rows: ReadonlyArray<Node> ): ElementNode {
	const body = table.children.findLast( child => isElement( child ) && child.name === 'tbody' );

	return withChildren(
		table,
		body ? table.children.map( child => child === body ? append( child as ElementNode, rows ) : child ) : [ ...table.children, ...rows ]
	);
}
