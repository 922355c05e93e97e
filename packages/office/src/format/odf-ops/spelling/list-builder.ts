import { toIsoTime, type Problem } from '@ckeditor5-redline/document';
import { toLength } from '../odf-properties.js';
import { refuse, type Action, type Image, type Operation, type OperationList, type Origin, type Stamp, type Style } from '../operation.js';

/** Characters that no XML document can hold. */
const FORBIDDEN = /[^\t\n\r\x20-\uD7FF\uE000-\uFFFD\u{10000}-\u{10FFFF}]/u;

/** What the readers of the two spellings have in common. */
export class ListBuilder {
	private readonly styles: Array<Style> = [];
	private readonly operations: Array<Operation> = [];
	private readonly ignored = new Map<string, Origin>();

	public add( action: Action, fields: Readonly<Record<string, unknown>>, origin: Origin ): void {
		const string = ( name: string ): string | undefined => typeof fields[ name ] === 'string' && fields[ name ] || undefined;
		const kind = string( 'kind' );
		const stamp: Stamp = {
			change: string( 'change' ),
			author: string( 'author' ),
			time: toIsoTime( string( 'time' ) ?? string( 'date' ) ),
			kind: kind === 'move' || kind === 'conflict' ? kind : undefined,
			order: /^\d+$/.test( `${ fields.order }` ) ? Number( fields.order ) : undefined,
			accepted: `${ fields.accepted }` === 'true'
		};

		expectWritable( action, origin );
		this.operations.push( { ...action, ...action.type === 'text' && { text: action.text.replace( /\r\n?/g, '\n' ) }, stamp, origin } );
	}

	public addStyle( style: Style, origin: Origin ): void {
		expectWritable( style, origin );
		this.styles.push( style );
	}

	/** Notes something that alters no text and no path, and that is not applied. */
	public ignore( name: string, origin: Origin ): void {
		this.ignored.set( name, this.ignored.get( name ) ?? origin );
	}

	public toImage( url: unknown, { width, height, description }: Readonly<Record<string, unknown>>, origin: Origin ): Image {
		const length = ( value: unknown ): number | undefined => value === undefined || value === null ?
			undefined :
			toLength( value ) ?? refuse( 'bad-operation', origin, `${ JSON.stringify( value ) } is not a length` );

		return {
			url: typeof url === 'string' && url || refuse( 'bad-operation', origin, 'the image has no address' ),
			width: length( width ),
			height: length( height ),
			description: typeof description === 'string' ? description : undefined
		};
	}

	public toList( spelling: OperationList[ 'spelling' ], standalone: boolean ): OperationList {
		const [ first ] = this.ignored.values();
		const warnings: Array<Problem> = !first ? [] : [ {
			code: 'property-ignored',
			message: `These are not applied, from operation ${ first.number } on: ${ [ ...this.ignored.keys() ].join( ', ' ) }.`,
			...first.line && { line: first.line, column: first.column }
		} ];

		return { spelling, standalone, operations: this.operations, styles: this.styles, warnings };
	}
}

function expectWritable( value: unknown, origin: Origin ): void {
	if ( typeof value === 'object' && value ) {
		Object.values( value ).forEach( part => expectWritable( part, origin ) );
	} else if ( typeof value === 'string' && FORBIDDEN.test( value ) ) {
		refuse( 'bad-operation', origin, 'the text has a control character or half a surrogate pair' );
	}
}
