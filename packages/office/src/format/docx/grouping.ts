import { isElement, walk, type ElementNode, type Node } from '@ckeditor5-redline/document';
import type { Prefixes } from '@ckeditor5-redline/vocabularies';
import type { ChangeList, Offers } from './change-list.js';
import { CONTENT_REVISIONS } from './revisions.js';
import type { Scope } from './scope.js';

const TABLE_REVISION = /^w:(?:cell|tbl|t[rc]PrChange)/;

/** Follows a document in reading order, and tells for each revision which change it is part of. */
export class Grouping {
	/** The revisions on what was read last. */
	private adjacent: Offers = new Map();

	/** The moves whose ranges are open. */
	private readonly moving: Offers = new Map();
	private readonly moves = new Map<string, { change: string; side: string }>();

	/** For each open field, the revisions on its first character. Half a field would damage the file. */
	private fields: Array<Offers> = [];

	constructor( public readonly changes: ChangeList, public readonly names: Prefixes ) {}

	public changeOf( revision: ElementNode, scope: Scope ): string {
		const { changes } = this;
		const name = this.names.of( revision );
		const type = CONTENT_REVISIONS.get( name );

		if ( TABLE_REVISION.test( name ) ) {
			return this.changeOfTable( revision, scope );
		}

		if ( !type && name !== 'w:rPrChange' ) {
			return changes.add( revision );
		}

		const change = this.moving.get( name ) ??
			changes.byAuthor( type && scope.owners.get( type ), revision ) ??
			changes.byAuthor( type && this.fieldOf( revision, type )?.get( type ), revision ) ??
			changes.byStamp( this.adjacent.get( name ), revision ) ??
			changes.add( revision );

		this.adjacent.set( name, change );

		return change;
	}

	/** Reads a run, paragraph mark or row. A change ends at one that does not have it. */
	public pass( changes: ReadonlyArray<string> ): void {
		this.adjacent.forEach( ( change, name ) => changes.includes( change ) || this.adjacent.delete( name ) );
	}

	/** Reads a cell or text box, whose text is next to nothing outside it. */
	public apart<T>( read: () => T ): T {
		const outer = this.adjacent;

		this.adjacent = new Map();

		const result = read();

		this.adjacent = outer;

		return result;
	}

	/** Reads each of the ways in which Word stores one thing, such as a text box, as if it alone stood there. */
	public alternatives( choices: ReadonlyArray<Node>, read: ( choice: ElementNode ) => ElementNode ): Array<Node> {
		const { adjacent, fields } = this;
		const results = new Map<Node, Node>();

		this.changes.readCopies( choices.filter( isElement ), choice => {
			this.adjacent = new Map( adjacent );
			this.fields = [ ...fields ];
			results.set( choice, read( choice ) );
		} );

		return choices.map( choice => results.get( choice ) ?? choice );
	}

	public readFieldCharacter( node: ElementNode, revisions: Offers ): void {
		const type = this.names.attribute( node, 'w:fldCharType' );

		if ( type === 'begin' ) {
			this.fields.push( revisions );
		} else if ( type === 'end' ) {
			this.fields.splice( this.fieldFor( [ ...revisions.keys() ].at( -1 ) ), 1 );
		}
	}

	/** A moved row is flagged as deleted and as inserted. Decided apart from the move, it would take the only copy of its text along. */
	public moveOfRow( flag: ElementNode ): string | undefined {
		const side = { 'w:del': 'w:moveFrom', 'w:ins': 'w:moveTo' }[ this.names.of( flag ) ];

		return this.changes.byAuthor( side && this.moving.get( side ), flag );
	}

	/** @param side `w:moveFrom` or `w:moveTo`. The two sides of a move have one name. */
	public startMove( marker: ElementNode, side: string ): string {
		const name = this.names.attribute( marker, 'w:name' );
		const other = name === undefined ? undefined : this.moves.get( name );
		const change = other?.change ?? this.changes.add( marker );

		if ( other && other.side !== side ) {
			this.changes.amend( change, { kind: 'move' } );
		} else if ( name !== undefined ) {
			this.moves.set( name, { change, side } );
		}

		this.moving.set( side, change );

		return change;
	}

	public endMove( side: string ): void {
		this.moving.delete( side );
	}

	/** A column is a revision in each row. The grid's revision has no author, and goes with that of the table. */
	private changeOfTable( revision: ElementNode, { owners, table }: Scope ): string {
		const { changes } = this;
		const name = this.names.of( revision );
		const kind = CONTENT_REVISIONS.get( name ) ?? 'format';
		const key = `${ kind } ${ JSON.stringify( changes.stampOf( revision ) ) }`;
		const change = changes.byAuthor( owners.get( kind ), revision ) ?? table.get( name === 'w:tblGridChange' ? kind : key ) ??
			changes.add( revision );

		table.set( key, change ).set( kind, change );

		return change;
	}

	/** The open field whose separator or end the revision holds. */
	private fieldOf( revision: ElementNode, type: string ): Offers | undefined {
		let depth = 0;
		let continues = false;

		walk( this.fields.length ? revision.children : [], node => {
			const role = this.names.of( node ) === 'w:fldChar' && this.names.attribute( node as ElementNode, 'w:fldCharType' );

			continues ||= depth === 0 && ( role === 'separate' || role === 'end' );
			depth += role === 'begin' ? 1 : role === 'end' ? -1 : 0;
		} );

		return continues ? this.fields.at( this.fieldFor( type ) ) : undefined;
	}

	/** An old field and the one that replaces it need not nest. Without one that has this type of revision, the last is meant. */
	private fieldFor( type: string | undefined ): number {
		return this.fields.findLastIndex( revisions => type === undefined || revisions.has( type ) );
	}
}
