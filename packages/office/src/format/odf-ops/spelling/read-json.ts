import { RedlineError, createLocator, nameSet } from '@ckeditor5-redline/document';
import { toColor } from '../odf-properties.js';
import { refuse, toCount, type Action, type Formatting, type OperationList, type Origin, type Path, type Properties } from '../operation.js';
import { ListBuilder } from './list-builder.js';

type Fields = Readonly<Record<string, unknown>>;
type ValueReader = ( value: unknown ) => Properties[ string ] | undefined;

/** They set up a page or declare what no text shows. */
const WITHOUT_EFFECT = nameSet( 'noOp documentLayout addFontDecl' );

const flag: ValueReader = value => value !== false && value !== 'none';
const string: ValueReader = value => typeof value === 'string' ? value || null : undefined;
const color: ValueReader = value => {
	const { type, value: rgb, fallbackValue } = fieldsOf( value );

	return toColor( `${ typeof value === 'string' ? value : type === 'auto' ? type : type === 'rgb' ? rgb : fallbackValue }` );
};

const READERS = new Map<string, ValueReader>( Object.entries( {
	'character.bold': flag,
	'character.italic': flag,
	'character.underline': flag,
	'character.strike': flag,
	'character.vertAlign': value => value === 'sub' || value === 'super' ? value : null,
	'character.color': color,
	'character.fillColor': color,
	'character.fontName': string,
	'character.fontSize': value => typeof value === 'number' && value > 0 ? value : undefined,
	'character.url': string,
	'character.style': string,
	'paragraph.style': string,
	'paragraph.fillColor': color,
	'paragraph.alignment': value => [ 'left', 'right', 'center', 'justify' ].find( name => name === value ),
	'paragraph.outlineLevel': value => Number.isInteger( value ) ? Math.max( value as number, 0 ) || null : undefined
} satisfies Record<string, ValueReader> ) );

/** Reads ODF Toolkit's spelling: `{ "changes": [ … ] }`, or the array alone. */
export function readJsonOperations( source: string ): OperationList {
	const parsed = parseJson( source );
	const entries = Array.isArray( parsed ) ? parsed : fieldsOf( parsed ).changes ?? fieldsOf( parsed ).operations;
	const builder = new ListBuilder();

	if ( !Array.isArray( entries ) ) {
		throw new RedlineError( 'bad-operation', 'The JSON has no array "changes".' );
	}

	entries.map( fieldsOf ).forEach( ( fields, index ) => {
		const origin = { number: index + 1, label: `${ fields.name } ${ JSON.stringify( fields.start ) ?? '' }`.trim().slice( 0, 100 ) };
		const action = toAction( fields, origin, builder );

		if ( action ) {
			builder.add( action, fields, origin );
		}
	} );

	return builder.toList( 'json', fieldsOf( parsed ).standalone === true );
}

function parseJson( source: string ): unknown {
	try {
		return JSON.parse( source.replace( /^\uFEFF/, ' ' ) );
	} catch ( cause ) {
		const { message } = cause as Error;
		const offset = Number( /position (\d+)/.exec( message )?.[ 1 ] ) || undefined;

		throw new RedlineError( 'bad-operation', `The list is not valid JSON: ${ message }.`, { ...createLocator( source )( offset ), cause } );
	}
}

function fieldsOf( value: unknown ): Fields {
	return typeof value === 'object' && value ? value as Fields : {};
}

function toAction( fields: Fields, origin: Origin, builder: ListBuilder ): Action | undefined {
	const { name, text } = fields;
	const attrs = fieldsOf( fields.attrs );

	if ( typeof name !== 'string' ) {
		refuse( 'bad-operation', origin, 'it has no name' );
	}

	if ( WITHOUT_EFFECT.has( name ) ) {
		return undefined;
	}

	if ( name === 'addStyle' && ( fields.type === 'paragraph' || fields.type === 'character' ) ) {
		const parent = typeof fields.parent === 'string' && !fields.parent.startsWith( 'default_' ) ? fields.parent : undefined;

		builder.addStyle( { family: fields.type, name: `${ fields.styleId }`, parent, ...toFormatting( attrs, origin, builder ) }, origin );

		return undefined;
	}

	if ( /Style$|Theme$/.test( name ) ) {
		builder.ignore( name, origin );

		return undefined;
	}

	const start = toPath( fields.start, origin );
	const end = fields.end === undefined || fields.end === null ? undefined : toPath( fields.end, origin );
	const count = ( value: unknown, least = 1 ): number => toCount( value, least, origin );

	if ( name === 'addDrawing' ) {
		const drawing = { ...fieldsOf( attrs.drawing ), ...fieldsOf( attrs.image ) };

		return { type: 'image', start, image: builder.toImage( drawing.imageUrl, drawing, origin ) };
	}

	const formatting = toFormatting( attrs, origin, builder );

	switch ( name ) {
		case 'addParagraph':
			return { type: 'paragraph', start, ...formatting };
		case 'addText':
			return typeof text === 'string' ? { type: 'text', start, text, ...formatting } : refuse( 'bad-operation', origin, 'it has no text' );
		case 'addTab':
		case 'addLineBreak':
			return { type: 'text', start, text: name === 'addTab' ? '\t' : '\n', ...formatting };
		case 'format':
			// The toolkit itself writes an `end` that is one past the last character.
			return { type: 'format', start, end, mayOverrun: true, ...formatting };
		case 'delete':
			return { type: 'delete', start, end };
		case 'splitParagraph':
			return { type: 'split', start };
		case 'mergeParagraph':
			return { type: 'merge', start };
		case 'addTable':
			return { type: 'table', start };
		case 'addRows':
			return {
				type: 'rows',
				start,
				count: count( fields.count ),
				like: fields.referenceRow === undefined ? undefined : count( fields.referenceRow, 0 ),
				withCells: fields.insertDefaultCells === true
			};
		case 'addCells':
			return { type: 'cells', start, count: count( fields.count ), span: count( fieldsOf( attrs.cell ).gridSpan ) };
		case 'addColumn':
			return { type: 'add-column', start, column: count( fields.gridPosition, 0 ) + ( fields.insertMode === 'before' ? 0 : 1 ) };
		case 'deleteColumns':
			return { type: 'delete-columns', start, first: count( fields.startGrid, 0 ), last: count( fields.endGrid ?? fields.startGrid, 0 ) };
		default:
			return refuse( 'bad-operation', origin, 'it is not supported, and the paths after it would be wrong without it' );
	}
}

function toPath( value: unknown, origin: Origin ): Path {
	return Array.isArray( value ) && value.length && value.every( Number.isInteger ) ?
		value :
			refuse( 'bad-path', origin, value === undefined ? 'it has no path' : `${ JSON.stringify( value ).slice( 0, 40 ) } is not a path` );
}

function toFormatting( attrs: Fields, origin: Origin, builder: ListBuilder ): Formatting {
	const found: Record<string, Record<string, Properties[ string ]>> = { character: {}, paragraph: {} };

	for ( const [ group, properties ] of Object.entries( attrs ) ) {
		for ( const [ name, spelled ] of Object.entries( fieldsOf( properties ) ) ) {
			const reader = READERS.get( `${ group }.${ name }` );
			const value = reader && ( spelled === null ? null : reader( spelled ) );

			if ( value !== undefined ) {
				found[ group ][ name ] = value;
			} else if ( spelled !== null && name !== 'gridSpan' ) {
				builder.ignore( `${ group }.${ name }`, origin );
			}
		}
	}

	return found;
}
