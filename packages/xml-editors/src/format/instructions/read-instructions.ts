import {
	NO_MARKS, RedlineError, attributeOf, isBlank, isElement, isSafeName, parse, serialize, text, toIsoTime, withChildren, withMarks,
	type ChangeInit, type ElementNode, type Mark, type Node, type TrackedDocument
} from '@ckeditor5-redline/document';
import { ChangeList } from '../change-list.js';
import { pairComments } from './comment-pairs.js';
import type { Dialect } from './dialects.js';
import { InsertionRanges, MAX_NESTING, isSurround, type Range } from './insertion-ranges.js';
import { spellingOf, valuesOf, type Instruction, type Spelling } from './instruction.js';

/** An `&` or `<` that starts no reference or markup, which some exports leave in deleted text. */
const LOOSE_CHARACTER = /<!\[CDATA\[[^]*?(?:\]\]>|$)|<!--[^]*?(?:-->|$)|<\?[^]*?(?:\?>|$)|(&(?!#?[\w.:-]+;)|<(?![\p{L}_:/]))/gu;

const MARKUP = /[<&]/;

export function readInstructions( source: string, dialect: Dialect ): TrackedDocument {
	const list = new ChangeList<Spelling>( dialect.name, source );

	return list.toDocument( pairComments( new Reader( source, dialect, list, [] ).read() ) );
}

/** Reads a document, or the markup inside a deletion. */
class Reader {
	private readonly nodes: ReadonlyArray<Node>;
	private readonly found: InsertionRanges;
	private readonly ids = new Map<Range, string>();

	/** @param holders The deletions that the source was taken from, outermost first. */
	constructor(
		private readonly source: string,
		private readonly dialect: Dialect,
		private readonly list: ChangeList<Spelling>,
		private readonly holders: ReadonlyArray<Instruction>
	) {
		this.nodes = parse( source, 'xml' );
		this.found = new InsertionRanges( this.nodes, dialect, at => this.failTooDeep( at ) );
	}

	public read(): Array<Node> {
		return this.readAll( this.nodes, new Set() );
	}

	/** @param inherited The insertions that are on an ancestor already. */
	private readAll( nodes: ReadonlyArray<Node>, inherited: ReadonlySet<string> ): Array<Node> {
		const { dialect, found } = this;
		const result: Array<Node> = [];
		const attributeChanges: Array<Instruction> = [];
		let unclosed: string | undefined;

		const dropAttributeChanges = (): void => attributeChanges.splice( 0 ).forEach(
			instruction => this.warn( `No element follows <?${ instruction.target }?>. The instruction was dropped.`, instruction )
		);

		for ( const node of nodes ) {
			const instruction = found.instructions.get( node );
			const range = found.ranges.get( node );
			const target = instruction?.target ?? '';
			const insertions = this.insertionsOn( node, inherited );
			const start = result.length;

			if ( range ) {
				if ( target === dialect.start ) {
					this.startRange( range, result );
				}
			} else if ( target === dialect.start ) {
				unclosed = this.startUnclosed( instruction! );
				result.push( text( '' ) );
			} else if ( target === dialect.end ) {
				this.warn( `<?${ target }?> has no start. It was dropped.`, instruction! );
			} else if ( target === dialect.deletion ) {
				this.readDeletion( instruction!, !found.around( node ).length ).forEach( part => result.push( withMarks( part, insertions ) ) );
			} else if ( target === dialect.attributes ) {
				attributeChanges.push( instruction! );
			} else if ( isElement( node ) ) {
				result.push( this.readElement( node, attributeChanges.splice( 0 ), insertions, inherited ) );
			} else {
				if ( attributeChanges.length && !isBlank( node ) ) {
					dropAttributeChanges();
				}

				if ( dialect.unread?.test( target ) ) {
					this.warn( `<?${ target }?> tracks an edit in a comment or CDATA section. It is kept, but cannot be decided.`, instruction! );
				}

				const isComment = dialect.comment?.test( target );

				result.push( withMarks( node, isComment ? insertions.map( ( { change } ) => ( { type: 'note', change } ) ) : insertions ) );
			}

			for ( let index = start; unclosed && index < result.length; index++ ) {
				result[ index ] = withMarks( result[ index ], [ { type: 'note', change: unclosed } ] );
			}
		}

		dropAttributeChanges();

		// A grown array has spare room, which would live as long as the document.
		return result.slice();
	}

	private insertionsOn( node: Node, inherited: ReadonlySet<string> ): ReadonlyArray<Mark> {
		const ranges = this.found.around( node );

		return !ranges.length ? NO_MARKS : ranges.filter( range => !isSurround( range ) || !this.surroundsElement( range ) )
			.map( ( range ): Mark => ( { type: 'insert', change: this.idOf( range ) } ) )
			.filter( mark => !inherited.has( mark.change ) );
	}

	private surroundsElement( range: Range ): boolean {
		return !!this.list.spellings.get( this.idOf( range ) )!.holdsElement;
	}

	private readElement( node: ElementNode, changes: Array<Instruction>, insertions: ReadonlyArray<Mark>, inherited: ReadonlySet<string> ): Node {
		let marks = [ ...insertions ];

		for ( const range of this.found.around( node ).filter( isSurround ) ) {
			const change = this.idOf( range );

			if ( !this.surroundsElement( range ) && !range.starting.length ) {
				this.list.spellings.get( change )!.holdsElement = true;
				marks = marks.map( mark => mark.change === change ? { type: 'wrap', change } : mark );
			}
		}

		for ( const { type, range } of this.found.roles.get( node ) ?? [] ) {
			const change = this.idOf( range );

			if ( type === 'start-tag' || type === 'end-tag' ) {
				( this.list.spellings.get( change )![ type === 'start-tag' ? 'startTags' : 'endTags' ] ??= new Set() ).add( node.source );
			} else if ( type !== 'insert' || !inherited.has( change ) ) {
				marks.push( { type, change } );
			}
		}

		const inserted = marks.filter( mark => mark.type === 'insert' ).map( mark => mark.change );
		const history = changes.flatMap( instruction => this.readAttributeChanges( instruction, node ) );
		const children = this.readAll( node.children, inserted.length ? new Set( [ ...inherited, ...inserted ] ) : inherited );

		return withMarks( withChildren( node, children ), [ ...marks, ...history ] );
	}

	private idOf( range: Range ): string {
		if ( !this.ids.has( range ) ) {
			const { start: instruction, continues, sample = '' } = range;
			const spelling = { instruction, stretches: [], standsAlone: range.chain.length === 1 };
			const change = { ...this.describe( valuesOf( instruction ) ), kind: isSurround( range ) ? 'format' : 'insertion' } as const;

			this.ids.set( range, continues ? this.idOf( continues ) : this.list.add( instruction.raw + sample, change, spelling ) );
		}

		return this.ids.get( range )!;
	}

	private startRange( range: Range, result: Array<Node> ): void {
		const change = this.idOf( range );
		const spelling = this.list.spellings.get( change )!;

		spelling.stretches = spelling.stretches!.concat( { start: range.start.raw, end: range.end.raw } );

		if ( range.isEmpty ) {
			result.push( text( '', [ { type: 'insert', change } ] ) );
		}
	}

	/** To guess where it ends could reject words that were always there. */
	private startUnclosed( instruction: Instruction ): string {
		const change = { ...this.describe( valuesOf( instruction ) ), kind: 'insertion', irreversible: true } as const;
		const id = this.list.add( instruction.raw, change, { instruction, stretches: [ { start: instruction.raw, end: '' } ] } );

		this.warn( `<?${ instruction.target }?> has no end, so what it inserted is not known. Rejecting it leaves the text.`, instruction, id );

		return id;
	}

	private readDeletion( instruction: Instruction, standsAlone: boolean ): Array<Node> {
		const values = valuesOf( instruction );
		const stored = values.get( this.dialect.content );
		let content = ( stored ?? '' ).replace( LOOSE_CHARACTER, ( all, loose ) => loose ? loose === '&' ? '&amp;' : '&lt;' : all );
		let reader: Reader | undefined;
		const isPlain = !MARKUP.test( content );

		if ( this.holders.length >= MAX_NESTING ) {
			this.failTooDeep( instruction );
		}

		try {
			reader = isPlain ? undefined : new Reader( content, this.dialect, this.list, [ ...this.holders, instruction ] );
		} catch ( error ) {
			if ( !( error instanceof RedlineError ) || error.code !== 'malformed-xml' ) {
				throw error;
			}

			content = serialize( [ text( stored! ) ], 'xml' );
		}

		const change = { ...this.describe( values ), kind: 'deletion', irreversible: stored === undefined } as const;
		const id = this.list.add( instruction.raw, change, { instruction, content, standsAlone } );
		const nodes: Array<Node> = reader?.read() ?? [ isPlain ? { type: 'text', value: content, raw: content, marks: NO_MARKS } : text( stored! ) ];

		if ( !reader && !isPlain || stored === undefined ) {
			const fault = stored === undefined ? 'does not say what was deleted' : 'holds markup that is not well-formed, which was read as text';

			this.warn( `<?${ instruction.target }?> ${ fault }.`, instruction, id );
		}

		return ( nodes.length ? nodes : [ text( '' ) ] ).map( node => withMarks( node, [ { type: 'delete', change: id } ] ) );
	}

	private readAttributeChanges( instruction: Instruction, node: ElementNode ): Array<Mark> {
		const { offset, raw } = instruction;
		const values = valuesOf( instruction );
		const gap = this.source.slice( offset! + raw.length, node.source!.offset );

		// Older guides give one change's fields as pseudo-attributes of the instruction itself.
		const isFlat = /^(?:inserted|modified|removed)$/.test( values.get( 'type' ) ?? '' );
		const entries = isFlat ?
				[ [ values.get( 'name' ) ?? values.get( 'id' ) ?? '', values ] as const ] :
				[ ...values ].map( ( [ name, value ] ) => [ name, descriptorOf( value ) ] as const );

		return entries.map( ( [ name, fields ] ): Mark => {
			const old = fields.get( 'type' ) === 'inserted' ? null : fields.get( 'oldValue' );
			const irreversible = old === undefined || !isSafeName( name );
			const change = this.list.add(
				`${ isFlat ? raw : spellingOf( instruction, name ) }${ attributeOf( node, name ) }`,
				{ ...this.describe( fields ), ...isFlat && { id: undefined }, kind: 'format', irreversible },
				{ instruction, gap, attribute: isFlat ? '' : name }
			);

			if ( !fields.size ) {
				this.warn( `The change of the attribute "${ name }" cannot be read. Rejecting it leaves the value.`, instruction, change );
			}

			return { type: 'format', change, attributes: irreversible ? {} : { [ name ]: old } };
		} );
	}

	private describe( values: ReadonlyMap<string, string> ): Partial<ChangeInit> {
		return {
			id: values.get( 'id' ),
			author: values.get( 'author' ),
			time: toIsoTime( values.get( this.dialect.time ) ),
			description: values.get( 'comment' )
		};
	}

	private warn( message: string, instruction: Instruction, id?: string ): void {
		this.list.warn( message, ( this.holders[ 0 ] ?? instruction ).offset, id );
	}

	private failTooDeep( instruction: Instruction ): never {
		this.list.fail( 'limit-exceeded', `Changes are nested more than ${ MAX_NESTING } levels deep.`, ( this.holders[ 0 ] ?? instruction ).offset );
	}
}

/** The attributes of an escaped `<change/>`, or none when it is damaged. */
function descriptorOf( markup: string ): ReadonlyMap<string, string> {
	try {
		return new Map( Object.entries( parse( markup, 'xml' ).find( isElement )?.attributes ?? {} ) );
	} catch {
		return new Map();
	}
}
