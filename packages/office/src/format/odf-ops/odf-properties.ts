import { localOf } from '@ckeditor5-redline/document';
import type { Properties } from './operation.js';

type Value = Properties[ string ];

export interface OdfProperty {
	readonly name: string;
	readonly prefix: 'fo' | 'style';

	/** ODF's attribute without its prefix, which is also its name in an operation. */
	readonly attribute: string;

	/** Gives nothing for a value that it does not know. */
	read( value: string ): Value | undefined;
	write( value: Value ): string;
}

const HUNDREDTHS_OF_MM = new Map( [ [ '', 1 ], [ 'mm', 100 ], [ 'cm', 1000 ], [ 'in', 2540 ], [ 'inch', 2540 ], [ 'pt', 2540 / 72 ],
	[ 'pc', 2540 / 6 ], [ 'px', 2540 / 96 ] ] );

/** ODF has no colour names, but the specification's examples use them. */
const COLORS = new Map( Object.entries( {
	black: '000000', silver: 'c0c0c0', gray: '808080', grey: '808080', white: 'ffffff', maroon: '800000', red: 'ff0000', purple: '800080',
	fuchsia: 'ff00ff', magenta: 'ff00ff', green: '008000', lime: '00ff00', olive: '808000', yellow: 'ffff00', navy: '000080', blue: '0000ff',
	teal: '008080', aqua: '00ffff', cyan: '00ffff', orange: 'ffa500'
} ) );

/** A length with a unit, or a number of hundredths of a millimetre, in hundredths of a millimetre. */
export function toLength( value: unknown ): number | undefined {
	const [ , number, unit ] = /^(\d+(?:\.\d*)?|\.\d+) ?([a-z]*)$/.exec( `${ value }`.trim().toLowerCase() ) ?? [];

	return HUNDREDTHS_OF_MM.has( unit ) ? Math.round( Number( number ) * HUNDREDTHS_OF_MM.get( unit )! ) : undefined;
}

export function toPixels( length: number ): number {
	return Math.round( length / HUNDREDTHS_OF_MM.get( 'px' )! );
}

export function toColor( value: string ): string | null | undefined {
	const color = value.trim().toLowerCase();
	const digits = COLORS.get( color ) ?? /^#?([\da-f]{6})$/.exec( color.replace( /^#(\w)(\w)(\w)$/, '$1$1$2$2$3$3' ) )?.[ 1 ];

	return digits ? `#${ digits }` : /^(?:transparent|auto)$/.test( color ) ? null : undefined;
}

export function toPoints( value: string ): number | undefined {
	const length = toLength( /\d$/.test( value ) ? `${ value }pt` : value );

	return length && Math.round( length / HUNDREDTHS_OF_MM.get( 'pt' )! * 10 ) / 10;
}

function toggle( name: string, prefix: OdfProperty[ 'prefix' ], attribute: string, on: string, off: string, isOn: RegExp ): OdfProperty {
	return { name, prefix, attribute, read: value => isOn.test( value ), write: value => value ? on : off };
}

export const CHARACTER: ReadonlyArray<OdfProperty> = [
	toggle( 'bold', 'fo', 'font-weight', 'bold', 'normal', /^(?:bold|[6-9]00)$/ ),
	toggle( 'italic', 'fo', 'font-style', 'italic', 'normal', /^(?:italic|oblique)$/ ),
	toggle( 'underline', 'style', 'text-underline-style', 'solid', 'none', /^(?!none)/ ),
	toggle( 'strike', 'style', 'text-line-through-style', 'solid', 'none', /^(?!none)/ ),
	{
		name: 'vertAlign',
		prefix: 'style',
		attribute: 'text-position',
		read: value => /^(?:super|\+?0*[1-9])/.test( value ) ? 'super' : /^(?:sub|-0*[1-9])/.test( value ) ? 'sub' : null,
		write: value => `${ value } 58%`
	},
	{ name: 'color', prefix: 'fo', attribute: 'color', read: toColor, write: String },
	{ name: 'fillColor', prefix: 'fo', attribute: 'background-color', read: toColor, write: String },
	{ name: 'fontName', prefix: 'fo', attribute: 'font-family', read: String, write: String },
	{ name: 'fontSize', prefix: 'fo', attribute: 'font-size', read: toPoints, write: value => `${ value }pt` }
];

const ALIGNMENTS = new Map( Object.entries( { start: 'left', left: 'left', end: 'right', right: 'right', center: 'center', justify: 'justify' } ) );

export const PARAGRAPH: ReadonlyArray<OdfProperty> = [
	{ name: 'alignment', prefix: 'fo', attribute: 'text-align', read: value => ALIGNMENTS.get( value ), write: String },
	{ name: 'fillColor', prefix: 'fo', attribute: 'background-color', read: toColor, write: String }
];

/** Reads attributes, whatever their prefixes. An empty value removes the property. */
export function readProperties(
	table: ReadonlyArray<OdfProperty>,
	attributes: Readonly<Record<string, string>>,
	onUnknown?: ( attribute: string ) => void
): Properties {
	return Object.fromEntries( Object.entries( attributes ).flatMap( ( [ attribute, spelled ] ) => {
		const property = table.find( other => other.attribute === localOf( attribute ) );
		const value = property && ( spelled ? property.read( spelled.trim() ) : null );

		if ( value === undefined ) {
			onUnknown?.( attribute );
		}

		return value === undefined ? [] : [ [ property!.name, value ] ];
	} ) );
}

export function writeProperties(
	table: ReadonlyArray<OdfProperty>,
	properties: Properties,
	nameOf: ( property: OdfProperty ) => string = property => property.attribute
): Record<string, string> {
	return Object.fromEntries( table.filter( ( { name } ) => name in properties ).map(
		property => [ nameOf( property ), properties[ property.name ] === null ? '' : property.write( properties[ property.name ] ) ]
	) );
}
