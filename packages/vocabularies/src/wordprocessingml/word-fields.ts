import { hasMark, type Mark, type Tag } from '@ckeditor5-redline/document';
import { as } from '../vocabulary.js';

/** The link around a field's result, before and after the change that altered the field. */
export interface FieldLink {
	readonly before: ReadonlyArray<Tag>;
	readonly after: ReadonlyArray<Tag>;
	readonly change?: string;
}

interface Field {

	/** The insertions and deletions of its first character. */
	readonly marks: ReadonlyArray<Mark>;
	readonly code: Array<{ value: string; marks: ReadonlyArray<Mark> }>;

	/** Known once the instruction is whole. */
	isLink?: boolean;
}

/** The link that a `HYPERLINK` instruction makes. */
export function linkOfInstruction( instruction: string ): ReadonlyArray<Tag> {
	const [ isLink, quoted, bare ] = /^\s*HYPERLINK\s+(?:"([^"]*)"|([^\s\\]\S*))?/i.exec( instruction ) ?? [];

	return isLink ? linkTo( quoted ?? bare, /\\l\s+"([^"]*)"/.exec( instruction )?.[ 1 ] ) : [];
}

export function linkTo( address: string | undefined, anchor: string | undefined ): ReadonlyArray<Tag> {
	const href = ( address ?? '' ) + ( anchor ? `#${ anchor }` : '' );

	return href ? as( 'a', { href } ).tags : [];
}

function linkOfField( field: Field, shared: ReadonlyArray<Mark> ): FieldLink {
	const code = field.code.map( ( { value, marks } ) => ( { value, marks: marks.filter( mark => !hasMark( shared, mark ) ) } ) );
	const linkWithout = ( absent: Mark[ 'type' ] ): ReadonlyArray<Tag> => linkOfInstruction(
		code.filter( part => !part.marks.some( mark => mark.type === absent ) ).map( part => part.value ).join( '' )
	);

	return { before: linkWithout( 'insert' ), after: linkWithout( 'delete' ), change: code.flatMap( part => part.marks )[ 0 ]?.change };
}

/** Follows the fields of a text, which are runs in a row: a start, the instruction, a separator, the result and an end. */
export class Fields {
	private readonly open: Array<Field> = [];

	/**
	 * The link that the text here is in. An old field may stand around the one that replaces it.
	 *
	 * @param marks Those of the text. What came or went with the text is there whenever the text is.
	 */
	public linkFor( marks: ReadonlyArray<Mark> ): FieldLink | undefined {
		const links = this.open.filter( field => field.isLink ).map( field => linkOfField( field, marks ) );
		const [ before, after ] = ( [ 'before', 'after' ] as const ).map( side => links.findLast( link => link[ side ].length ) );

		return before && after ? { before: before.before, after: after.after, change: after.change ?? before.change } : before ?? after;
	}

	public readCharacter( type: string | undefined, marks: ReadonlyArray<Mark> ): void {
		const index = this.open.findLastIndex( field => marks.every( mark => field.marks.some( own => own.type === mark.type ) ) );
		const field = this.open.at( index );

		if ( type === 'begin' ) {
			this.open.push( { marks, code: [] } );
		} else if ( type === 'end' ) {
			this.open.splice( index, 1 );
		} else if ( field ) {
			field.isLink = /HYPERLINK/i.test( field.code.map( part => part.value ).join( '' ) );
		}
	}

	public readInstruction( value: string, marks: ReadonlyArray<Mark> ): void {
		this.open.at( -1 )?.code.push( { value, marks } );
	}
}
