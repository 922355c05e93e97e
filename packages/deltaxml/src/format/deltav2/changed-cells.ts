import { isElement, localOf, walk, type ElementNode, type Mark, type Node } from '@ckeditor5-redline/document';

type Scope = ReadonlyArray<string>;

interface Column {
	readonly scope: Scope;
	readonly marks: Array<Mark>;
}

interface Table {

	/** The columns that only some versions have, by name. */
	readonly changed: Map<string | undefined, Column>;

	/** For a column, the one before it, if a cell spans both. */
	readonly tied: ReadonlyMap<string | undefined, string>;
}

/**
 * A delta marks an added or removed column of a CALS table on its `colspec` and on each cell, and a row that a tall cell reaches
 * into on each other cell, with nothing to link them. They are made one change, since a cell that is decided alone shifts the rest
 * of its row under other headings.
 */
export class ChangedCells {
	private table?: Table;

	/** Of the row that is being read: the marks of its cells that belong to no changed column, by their versions. */
	private row?: Map<string, Array<Mark>>;

	/** The marks of what a cell or column comes or goes with. */
	public marksOf( node: ElementNode, scope: Scope, outer: Scope ): Array<Mark> | undefined {
		const { changed, tied } = this.table ?? {};
		const isCell = localOf( node.name ) === 'entry';
		const column = isCell ? changed?.get( node.attributes.colname ) :
			localOf( node.name ) === 'colspec' ? changed?.get( tied!.get( node.attributes.colname ) ) : undefined;

		if ( column && scope.join() === outer.filter( version => column.scope.includes( version ) ).join() ) {
			return column.marks;
		}

		return isCell ? this.row?.get( scope.join() ) : undefined;
	}

	/** Takes note of an element, and reads its content. */
	public inside( node: ElementNode, scope: Scope, marks: Array<Mark>, read: () => ReadonlyArray<Node> ): ReadonlyArray<Node> {
		const { table, row } = this;
		const local = localOf( node.name );

		if ( local === 'colspec' && marks.length && 'colname' in node.attributes ) {
			table?.changed.set( node.attributes.colname, { scope, marks } );
		} else if ( local === 'tgroup' || local === 'entrytbl' ) {
			this.table = { changed: new Map(), tied: tiedColumns( node ) };
		} else if ( local === 'entry' && marks.length && table?.changed.get( node.attributes.colname )?.marks !== marks ) {
			row?.set( scope.join(), marks );
		}

		// An `entry` outside a table, as in a feed, stands alone.
		this.row = local === 'row' && table ? new Map() : undefined;

		const content = read();

		Object.assign( this, { table, row } );

		return content;
	}
}

function tiedColumns( group: ElementNode ): Map<string, string> {
	const names = group.children.filter( isElement ).filter( node => localOf( node.name ) === 'colspec' ).map( node => node.attributes.colname );
	const positions = new Map( names.map( ( name, index ) => [ name ?? '', index ] ) );
	const reach = names.map( () => 0 );
	let end = 0;

	walk( group.children, node => {
		const { namest, nameend } = isElement( node ) ? node.attributes : {} as ElementNode[ 'attributes' ];
		const start = positions.get( namest );

		if ( start !== undefined ) {
			reach[ start ] = Math.max( reach[ start ], positions.get( nameend ) ?? 0 );
		}

		return isElement( node ) && !localOf( node.name ).startsWith( 'entry' );
	} );

	return new Map( names.flatMap( ( name, index ) => ( end = Math.max( end, reach[ index ] ) ) > index ? [ [ names[ index + 1 ], name ] ] : [] ) );
}
