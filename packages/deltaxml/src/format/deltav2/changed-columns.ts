import type { ElementNode, Mark, Node } from '@ckeditor5-redline/document';

type Scope = ReadonlyArray<string>;

const localOf = ( { name }: ElementNode ): string => name.slice( name.indexOf( ':' ) + 1 );

/**
 * A delta marks an added or removed column of a CALS table on its `colspec` and on each cell, with nothing to link them.
 * They are made one change, since a cell that is decided alone shifts the rest of its row under other headings.
 */
export class ChangedColumns {
	/** Of the table that is being read, by column name. */
	private columns = new Map<string | undefined, { scope: Scope; marks: Array<Mark> }>();

	/** The marks of the column that a cell comes or goes with. */
	public marksOf( node: ElementNode, scope: Scope, row: Scope ): Array<Mark> | undefined {
		const column = localOf( node ) === 'entry' ? this.columns.get( node.attributes.colname ) : undefined;

		return column && scope.join() === row.filter( version => column.scope.includes( version ) ).join() ? column.marks : undefined;
	}

	/** Takes note of an element, and reads its content. */
	public inside( node: ElementNode, scope: Scope, marks: Array<Mark>, read: () => ReadonlyArray<Node> ): ReadonlyArray<Node> {
		const outer = this.columns;

		if ( localOf( node ) === 'colspec' && marks.length && 'colname' in node.attributes ) {
			outer.set( node.attributes.colname, { scope, marks } );
		} else if ( localOf( node ) === 'tgroup' || localOf( node ) === 'entrytbl' ) {
			this.columns = new Map();
		}

		const content = read();

		this.columns = outer;

		return content;
	}
}
